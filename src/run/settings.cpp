#include "run/settings.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "io/formats/question_json.hpp"
#include "run/classes.hpp"
#include "run/job_constraints.hpp"
#include "run/setting_table.hpp"
#include "udg/io/formats/lattice_file.hpp"
#include "udg/lattice/by_name.hpp"
#include "udg/random.hpp"

namespace udg {
namespace detail {
namespace {

bool is_left_out(const setting& row, const search_settings& settings) {
  return row.write(settings) == row.write({});
}

/// The value of a setting in the content of a run.json.
json value_in(const json& run, const setting& row) {
  if (run.contains(row.key)) return run[row.key];
  if ((row.kind & setting::added_later) != 0) return row.write({});
  throw input_error("run.json is damaged: it has no \"{}\"", row.key);
}

void read_setting(const setting& row, search_settings& settings, const json& value) {
  try {
    with_error_place([&] { return row.key; }, [&] { row.read(settings, value); });
  } catch (const json::exception&) {
    throw input_error("\"{}\" has the wrong type", row.key);
  }
}

/// The job's own settings, in the form in which run.json keeps them.
search_settings given_settings(const search_job& job) {
  if (!job.at.empty() && job.max_vertices != 0)
    throw input_error("give either --at or --max-vertices");
  if (job.time && !(*job.time > 0))
    throw input_error("time must be more than 0, not {}", *job.time);
  if (job.strategy.own_maker() && job.strategy.name().empty())
    throw input_error("a strategy of your own needs a name of its own, not \"\"");
  search_settings given{job, {.constraint = constraints_of(job)}};
  given.start = {};
  if (job.objective) given.asked.objective = job.objective.name;
  if (!job.at.empty()) {
    given.at = sizes_of({.at = job.at});
    given.max_vertices = given.at.back();
  }
  // A search that chooses its own lattices races them anyway.
  if (job.race && names_lattices(job)) given.choice = lattice_choice::race;
  return given;
}

/// Takes from `run` each setting that the job leaves out.
search_settings filled_in_from(const search_job& job, json run) {
  // What the job gives replaces some related settings too.
  if (job.time || job.runs || job.evaluations)
    run.update({{"time", nullptr}, {"runs", nullptr}, {"evaluations", nullptr}});
  if (job.until || !job.targets.empty()) run["until"] = "";
  if (job.database) run["database"] = "";
  if (job.width(0) != 0) run["width_changes"] = "";

  search_settings settings = given_settings(job);
  for (const setting& row : setting_table()) {
    if (!is_left_out(row, settings)) continue;
    with_error_place([] { return "run.json is damaged"; },
                     [&, value = value_in(run, row)] { read_setting(row, settings, value); });
  }
  constexpr double default_seconds = 10;
  if (!settings.time && !settings.runs && !settings.evaluations) settings.time = default_seconds;
  return settings;
}

/// Earlier releases also called the strategy `sweep` by this name, in run.json and in fingerprints.
constexpr const char* stored_name_of_sweep = "beam";

json migrated(json run, const search_job& job) {
  require_version(run, newest_result_version, "run.json");
  if (!run.is_object()) throw input_error("run.json is damaged: it holds no object");
  if (run.value("strategy", json()) == stored_name_of_sweep && !job.strategy.own_maker())
    run["strategy"] = "sweep";
  return run;
}

}  // namespace

void search_settings::set_lattices(const std::vector<any_lattice>& list) {
  std::vector<any_lattice> distinct;
  stored_lattices.clear();
  for (const any_lattice& lattice : list) {
    stored_lattices.push_back(lattice_to_json(lattice));
    if (std::ranges::count(distinct, lattice) == 0) distinct.push_back(lattice);
  }
  lattices = std::move(distinct);
  asked.distances = lattices.at(0).distances();
}

std::size_t search_settings::sum_of_sizes() const {
  const std::vector<std::size_t> all = sizes();
  return std::accumulate(all.begin(), all.end(), std::size_t{0});
}

std::vector<any_lattice> usual_lattices() {
  return {lattice_by_name("moser"), lattice_by_name("sqrt2")};
}

bool gives_settings(const search_job& job) {
  search_settings given = given_settings(job);
  given.command.clear();
  return names_lattices(job) || !job.distances.empty() || !job.targets.empty() ||
         settings_to_json(given) != settings_to_json({});
}

search_settings settings_of_new_search(const search_job& job) {
  search_settings defaults{
      {.max_vertices = 100, .strategy = "auto", .seed = 1, .max_classes = unstated_cap()}};
  defaults.set_lattices(usual_lattices());
  return filled_in_from(job, settings_to_json(defaults));
}

search_settings settings_of_resumed_search(const search_job& job, const json& run) {
  search_settings settings = filled_in_from(job, migrated(run, job));
  // run.json keeps the command that began the search.
  if (const json first = run.value("command", json()); first.is_string()) settings.command = first;
  return settings;
}

void require_same_search(const search_settings& settings, const json& run) {
  const json stored = migrated(run, settings);
  for (const setting& row : setting_table()) {
    if ((row.kind & setting::steers) == 0 || value_in(stored, row) == row.write(settings)) continue;
    throw input_error(
        "the settings do not match the search being resumed: \"{}\" is {} there, and {} here",
        row.key, dump(value_in(stored, row)), dump(row.write(settings)));
  }
}

json settings_to_json(const search_settings& settings) {
  json run;
  for (const setting& row : setting_table()) run[row.key] = row.write(settings);
  return run;
}

search_settings settings_from_json(const search_job& job, const json& run) {
  search_settings settings{job};
  settings.start = {};
  for (const setting& row : setting_table()) read_setting(row, settings, value_in(run, row));
  return settings;
}

search_options copied_options(const search_settings& settings) {
  search_options options;
  for (const setting& row : setting_table()) {
    if (row.pass_on) row.pass_on(settings, options);
  }
  return options;
}

std::uint64_t fingerprint_of(const search_settings& settings) {
  std::uint64_t hash = 0;
  for (const setting& row : setting_table()) {
    // Checkpoints from before a setting was added must still match.
    const bool is_unused = (row.kind & setting::added_later) != 0 && is_left_out(row, settings);
    if ((row.kind & setting::steers) == 0 || is_unused) continue;
    for (const unsigned char c : dump(row.write(settings))) hash = mix(hash, c);
  }
  return hash;
}

void require_fingerprint(const search_settings& settings, std::uint64_t stored) {
  search_settings as_stored = settings;
  if (settings.strategy.name() == "sweep") as_stored.strategy = stored_name_of_sweep;
  if (stored != fingerprint_of(settings) && stored != fingerprint_of(as_stored))
    throw input_error("the saved search state differs in its settings from run.json");
}

}  // namespace detail

search_job with_settings(search_job job, const nlohmann::ordered_json& values) {
  detail::search_settings settings{std::move(job)};
  const std::vector<detail::setting>& table = detail::setting_table();
  for (const auto& given : values.items()) {
    const auto row = std::ranges::find(table, given.key(), &detail::setting::key);
    if (row == table.end()) throw input_error("unknown setting {}", quote_input(given.key()));
    detail::read_setting(*row, settings, given.value());
  }
  if (!settings.asked.constraint.empty()) settings.built_in_constraints = settings.asked.constraint;
  return settings;
}

}  // namespace udg
