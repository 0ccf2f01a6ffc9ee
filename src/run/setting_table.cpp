// To add a setting to a search, give search_job a member, and add a row to setting_table().

#include "run/setting_table.hpp"

#include <algorithm>
#include <array>
#include <concepts>
#include <optional>
#include <string>
#include <string_view>

#include "udg/io/formats/lattice_file.hpp"

namespace udg::detail {
namespace {

// How run.json holds each type of setting.

template <std::convertible_to<json> Value>
json stored_form(const Value& value) {
  return value;
}
template <std::convertible_to<json> Value>
void restore(Value& value, const json& stored) {
  stored.get_to(value);
}

template <std::convertible_to<json> Number>
json stored_form(const std::optional<Number>& value) {
  return value ? json(*value) : json();
}
template <std::convertible_to<json> Number>
void restore(std::optional<Number>& value, const json& stored) {
  value = stored.is_null() ? std::nullopt : std::optional(stored.get<Number>());
}

json stored_form(const std::optional<std::string>& text) { return text.value_or(""); }
void restore(std::optional<std::string>& text, const json& stored) {
  text = stored.get<std::string>();
  if (text->empty()) text.reset();
}

json stored_form(const std::vector<std::size_t>& sizes) { return sizes_to_text(sizes); }
void restore(std::vector<std::size_t>& sizes, const json& stored) {
  sizes = stored == "" ? std::vector<std::size_t>{} : parse_sizes(stored);
}

json stored_form(const any_strategy& strategy) { return strategy.name(); }
void restore(any_strategy& strategy, const json& stored) {
  // A user's strategy of this name keeps its code.
  if (stored != strategy.name()) strategy = stored.get<std::string>();
}

constexpr std::array<std::string_view, 3> choice_names{"in_turn", "race", "shortlist"};
json stored_form(lattice_choice choice) {
  return choice_names.at(static_cast<std::size_t>(choice));
}
void restore(lattice_choice& choice, const json& stored) {
  const auto* found = std::ranges::find(choice_names, stored.get<std::string>());
  if (found == choice_names.end()) throw input_error("there is no such choice");
  choice = static_cast<lattice_choice>(found - choice_names.begin());
}

template <std::copyable Value, std::destructible Owner>
setting member_row(const char* key, int kind, Value Owner::* member) {
  return {key, kind, [=](const search_settings& from) { return stored_form(from.*member); },
          [=](search_settings& to, const json& stored) { restore(to.*member, stored); }};
}

/// A row for a setting that search_options have too.
template <std::copyable Value, std::destructible Owner>
setting member_row(const char* key, int kind, Value Owner::* member,
                   Value search_options::* option) {
  setting row = member_row(key, kind, member);
  row.pass_on = [=](const search_settings& from, search_options& to) { to.*option = from.*member; };
  return row;
}

// The rows that are more than a plain member.

setting lattices_row(const char* key, int kind) {
  return {key, kind, [](const search_settings& from) { return json(from.stored_lattices); },
          [](search_settings& to, const json& stored) {
            const auto names = stored.get<std::vector<json>>();
            if (names.empty()) throw input_error("it names no lattice");
            std::vector<any_lattice> lattices;
            for (const json& name : names) lattices.push_back(lattice_from_json(name));
            to.set_lattices(lattices);
            to.stored_lattices = names;  // another release may have spelt them otherwise
          }};
}

setting seed_row(const char* key, int kind) {
  setting row = member_row(key, kind, &search_job::seed);
  row.pass_on = [](const search_settings& from, search_options& to) {
    to.seed = from.seed.value_or(to.seed);
  };
  return row;
}

setting width_row(const char* key, int kind) {
  return {key, kind, [](const search_settings& from) { return json(from.width(0)); },
          [](search_settings& to, const json& stored) { to.width = stored.get<std::size_t>(); },
          [](const search_settings& from, search_options& to) { to.width = from.width(0); }};
}

/// This row must come after the width's.
setting width_changes_row(const char* key, int kind) {
  return {key, kind, [](const search_settings& from) { return json(from.width.changes()); },
          [](search_settings& to, const json& stored) {
            if (stored != "")
              to.width =
                  width_schedule(fmt::format("{},{}", to.width(0), stored.get<std::string>()));
          },
          [](const search_settings& from, search_options& to) {
            if (!from.width.changes().empty()) to.width_at = from.width;
          }};
}

setting constraint_row(const char* key, int kind) {
  return {key, kind, [](const search_settings& from) { return json(from.asked.constraint.text()); },
          [](search_settings& to, const json& stored) {
            to.asked.constraint = constraint_list::from_text(stored.get<std::string>());
          }};
}

setting objective_row(const char* key, int kind) {
  return {key, kind, [](const search_settings& from) { return json(from.asked.objective); },
          [](search_settings& to, const json& stored) { stored.get_to(to.asked.objective); },
          [](const search_settings& from, search_options& to) { to.objective = from.objective; }};
}

}  // namespace

const std::vector<setting>& setting_table() {
  using enum setting::kind_flags;
  using job = search_job;
  using options = search_options;
  // The order decides the fingerprint in stored checkpoints, so a new row goes last.
  static const std::vector<setting> table{
      lattices_row("lattices", steers),
      member_row("strategy", steers, &job::strategy),
      member_row("max_vertices", steers, &job::max_vertices, &options::max_vertices),
      seed_row("seed", steers),
      width_row("width", steers),
      member_row("batch", steers, &job::batch, &options::batch),
      member_row("keep_ties", steers, &job::keep_ties, &options::keep_ties),
      member_row("visitation_bits", steers, &job::visitation_bits, &options::visitation_bits),
      member_row("max_classes", steers, &job::max_classes),
      member_row("memory", steers, &job::memory_bytes),
      member_row("start", steers, &search_settings::start_digest),
      member_row("time", may_change, &job::time),
      member_row("runs", may_change, &job::runs),
      member_row("until", may_change, &job::until),
      member_row("database", may_change, &job::database),
      member_row("command", may_change, &job::command),
      member_row("at", steers | added_later, &job::at, &options::at),
      member_row("choice", steers | added_later, &search_settings::choice, &options::choice),
      width_changes_row("width_changes", steers | added_later),
      constraint_row("constraint", steers | added_later),
      objective_row("objective", steers | added_later),
      member_row("evaluations", may_change | added_later, &job::evaluations),
      member_row("compact", may_change | added_later, &job::compact),
      member_row("started_in", may_change | added_later, &search_settings::started_in),
      member_row("choice_cut_after", may_change | added_later, &search_settings::choice_cut_after),
  };
  return table;
}

}  // namespace udg::detail
