#pragma once

// The directory of a search for many colours, and the settings that a job takes from it.

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/read/placed_points.hpp"
#include "run/colour/state.hpp"
#include "run/directory.hpp"
#include "udg/io/read/question.hpp"
#include "udg/io/storage/checkpoint.hpp"
#include "udg/io/write/write.hpp"
#include "udg/run/colour.hpp"
#include "udg/version.hpp"

namespace udg::detail {

/// Writes the points in the basis of another lattice.
inline wide_graph in_basis_of(const wide_lattice& lattice, const wide_graph& g) {
  if (g.lattice == lattice) return g;
  input_graph input = as_input(g);
  input.wide_lattice = lattice.definition();
  std::optional<placed_points> placed = in_given_lattice(input);
  if (!placed) {
    throw input_error("the start graph is not on the lattice {}, or has another unit length",
                      quote_input(lattice.name()));
  }
  return {lattice, std::move(placed->rows)};
}

/// The settings that a job gives, completed from those of the search that it resumes.
inline colour_settings settings_of(const colour_job& job, const colour_settings* stored) {
  const auto require_match = [&](bool matches, const char* what) {
    if (!matches) throw input_error("{} does not match the search being resumed", what);
  };
  const char* const nothing_stored = job.resume ? "there is no search to resume; " : "";
  std::vector<std::string> distances =
      job.distances.empty() && stored != nullptr ? stored->goal.lattice.distances() : job.distances;
  std::optional<wide_graph> start;
  if (job.start) start = to_wide_graph(at_distances(*job.start, distances));
  if (start && distances.empty()) distances = start->lattice.distances();
  std::optional<wide_lattice> lattice = job.lattice;
  if (!lattice && (start || stored != nullptr))
    lattice = stored != nullptr ? stored->goal.lattice : start->lattice;
  if (!lattice)
    throw input_error("{}name a lattice, or give a graph to start from", nothing_stored);
  if (!distances.empty()) lattice = with_distances(*lattice, distances);
  if (job.chromatic == 0 && stored == nullptr)
    throw input_error("{}name the number of colours: --chromatic K", nothing_stored);

  colour_settings given{
      {*lattice, job.chromatic != 0 ? job.chromatic : stored->goal.chromatic(), job.constraints},
      job.seed.value_or(1)};
  if (start) {
    start = in_basis_of(*lattice, *start);
    given.start = checked_points(*start, {given.goal, random_stream(0), {}, {}});
  }
  if (stored == nullptr) return given;
  require_match(given.goal.lattice == stored->goal.lattice, "the lattice or a distance");
  require_match(given.goal.colours == stored->goal.colours, "the number of colours");
  require_match(job.constraints.empty() || job.constraints == stored->goal.constraints,
                "a constraint");
  require_match(!job.seed || *job.seed == stored->seed, "the seed");
  require_match(!start || (stored->start && stored->start->rows() == start->points),
                "the start graph");
  return *stored;
}

class colour_files {
 public:
  /// Changes nothing yet.
  explicit colour_files(const colour_job& job) : job_(job), directory_(job.out) {
    if (job.resume && job.out.empty()) throw input_error("--resume needs the directory: --out DIR");
    if (!directory_.holds_results()) {
      const std::filesystem::path picture = directory_ / "graph.svg";
      if (!job.out.empty() && std::filesystem::exists(picture))
        throw input_error("{} is in the way, and is not replaced", picture.string());
      return;
    }
    if (!job.resume) {
      throw input_error("{} already holds results; give another directory, or --resume",
                        job.out.string());
    }
    const std::filesystem::path path = directory_ / "checkpoint.bin";
    if (!std::filesystem::exists(path)) {
      throw input_error("{} has no checkpoint; --start takes its graph to another directory",
                        job.out.string());
    }
    const std::string bytes = read_checkpoint(path);
    stored = with_error_place([&] { return path.string(); },
                              [&] { return colour_checkpoint::from_bytes(bytes); });
  }

  const std::filesystem::path& path() const { return directory_.path(); }

  /// The checkpoint is written first, since all the other files follow from it.
  void save(const colour_checkpoint& state, const colour_result& result) {
    directory_.claim();
    write_checkpoint(directory_ / "checkpoint.bin", state.bytes());
    const refutation_goal& goal = state.settings.goal;
    if (result.best && result.best->points != written_) {
      write_atomically(
          directory_ / "records.jsonl",
          to_json_line(*result.best, result.edges, {{goal.lattice.distances(), goal.constraints}}));
      write_atomically(directory_ / "graph.svg",
                       to_format(as_input(*result.best), {.format = "svg"}));
      written_ = result.best->points;
    }
    const json summary{{"version", 1},
                       {"udg_version", version},
                       {"command", job_.command},
                       {"lattice", goal.lattice.name()},
                       {"chromatic", goal.chromatic()},
                       {"constraint", goal.constraints.text()},
                       {"distances", goal.lattice.distances()},
                       {"seed", state.settings.seed},
                       {"runs", result.runs},
                       {"seconds", result.seconds},
                       {"stop_reason", to_string(result.reason)},
                       {"n", result.best ? json(result.best->points.size()) : json()},
                       {"edges", result.best ? json(result.edges) : json()}};
    write_atomically(directory_ / "colour.json", dump(summary, 1) + '\n');
  }

  std::optional<colour_checkpoint> stored;

 private:
  const colour_job& job_;
  job_directory directory_;
  std::vector<wide_vector> written_;
};

}  // namespace udg::detail
