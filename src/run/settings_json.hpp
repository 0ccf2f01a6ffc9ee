#pragma once

// The settings as run.json keeps them, and what a resumed search may not change.

#include <array>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "run/settings.hpp"
#include "udg/random.hpp"

namespace udg::detail {

struct setting_role {
  bool steers;       // the records depend on it
  bool is_optional;  // an earlier release did not write it
};

/// Calls visit(key, member, role) for each setting, in the order of the file.
template <std::invocable<const char*, bool search_settings::*, setting_role> Visit>
void for_each_setting(Visit visit) {
  constexpr setting_role steering{.steers = true, .is_optional = false};
  constexpr setting_role changeable{.steers = false, .is_optional = false};
  constexpr setting_role later_steering{.steers = true, .is_optional = true};
  constexpr setting_role later_changeable{.steers = false, .is_optional = true};
  visit("lattices", &search_settings::lattices, steering);
  visit("strategy", &search_settings::strategy, steering);
  visit("max_vertices", &search_settings::max_vertices, steering);
  visit("seed", &search_settings::seed, steering);
  visit("width", &search_settings::width, steering);
  visit("batch", &search_settings::batch, steering);
  visit("keep_ties", &search_settings::keep_ties, steering);
  visit("visitation_bits", &search_settings::visitation_bits, steering);
  visit("max_classes", &search_settings::max_classes, steering);
  visit("memory", &search_settings::memory, steering);
  visit("start", &search_settings::start, steering);
  visit("time", &search_settings::time, changeable);
  visit("runs", &search_settings::runs, changeable);
  visit("until", &search_settings::until, changeable);
  visit("database", &search_settings::database, changeable);
  visit("command", &search_settings::command, changeable);
  visit("at", &search_settings::at, later_steering);
  visit("choice", &search_settings::choice, later_steering);
  visit("width_changes", &search_settings::width_changes, later_steering);
  visit("constraint", &search_settings::constraint, later_steering);
  visit("objective", &search_settings::objective, later_steering);
  visit("evaluations", &search_settings::evaluations, later_changeable);
  visit("compact", &search_settings::compact, later_changeable);
  visit("started_in", &search_settings::started_in, later_changeable);
  visit("choice_cut_after", &search_settings::choice_cut_after, later_changeable);
}

inline constexpr std::array<std::string_view, 3> choice_names{"in_turn", "race", "shortlist"};

template <std::convertible_to<json> Value>
json setting_to_json(const Value& value) {
  return value;
}

template <std::convertible_to<json> Value>
json setting_to_json(const std::optional<Value>& value) {
  return value ? json(*value) : json();
}

inline json setting_to_json(lattice_choice choice) {
  return choice_names.at(static_cast<std::size_t>(choice));
}

template <std::default_initializable Value>
void read_setting(const json& given, Value& value) {
  given.get_to(value);
}

template <std::default_initializable Value>
void read_setting(const json& given, std::optional<Value>& value) {
  if (!given.is_null()) value = given.get<Value>();
}

inline void read_setting(const json& given, lattice_choice& choice) {
  const auto name = given.get<std::string>();
  const auto* found = std::ranges::find(choice_names, name);
  if (found == choice_names.end())
    throw input_error("run.json is damaged: \"choice\" is {}", quote_input(name));
  choice = static_cast<lattice_choice>(found - choice_names.begin());
}

inline json settings_to_json(const search_settings& settings) {
  json object;
  for_each_setting([&](const char* key, auto member, setting_role) {
    object[key] = setting_to_json(settings.*member);
  });
  return object;
}

inline search_settings settings_from_json(const json& object) {
  require_version(object, 3, "run.json");
  search_settings settings;
  for_each_setting([&](const char* key, auto member, setting_role role) {
    if (!object.contains(key) && role.is_optional) return;
    if (!object.contains(key)) throw input_error("run.json is damaged: it has no \"{}\"", key);
    try {
      read_setting(object[key], settings.*member);
    } catch (const json::exception&) {
      throw input_error("run.json is damaged: \"{}\" has the wrong type", key);
    }
  });
  return settings;
}

inline void require_same_search(const search_settings& stored, const search_settings& given) {
  for_each_setting([&](const char* key, auto member, setting_role role) {
    if (!role.steers || stored.*member == given.*member) return;
    throw input_error(
        "the settings do not match the search being resumed: \"{}\" is {} there, and {} here", key,
        dump(setting_to_json(stored.*member)), dump(setting_to_json(given.*member)));
  });
}

/// Stands in the checkpoint for every setting that steers the search. A later setting that has its
/// default is left out, so that earlier checkpoints still match.
inline std::uint64_t fingerprint_of(const search_settings& settings) {
  const search_settings defaults{};
  std::uint64_t print = 0;
  for_each_setting([&](const char*, auto member, setting_role role) {
    if (!role.steers || (role.is_optional && settings.*member == defaults.*member)) return;
    for (const char c : dump(setting_to_json(settings.*member)))
      print = mix(print, static_cast<unsigned char>(c));
  });
  return print;
}

}  // namespace udg::detail
