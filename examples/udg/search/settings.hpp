#pragma once

// A search's settings, in the form that run.json keeps them.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <vector>

#include "../command.hpp"
#include "../results.hpp"
#include "size_list.hpp"
#include "udg/io/lattice_file.hpp"
#include "udg/search/options.hpp"

namespace udg::program {

/// "512M", "2G" or "1.5GiB"; a bare number counts MiB.
inline std::uint64_t parse_bytes(const std::string& text) {
  const std::size_t end = std::min(text.find_first_not_of("0123456789."), text.size());
  const std::string unit = detail::lowercase(detail::trimmed(text.substr(end)));
  const std::size_t power = unit.empty() ? 2 : std::string_view("bkmgt").find(unit[0]);
  if (end == 0 || power == std::string_view::npos ||
      (unit.size() > 1 && unit.substr(1) != "b" && unit.substr(1) != "ib")) {
    throw input_error("{} is not a size such as 512M or 2G", detail::excerpt(text));
  }
  const double bytes =
      parse_number<double>(text.substr(0, end)) * std::pow(1024.0, static_cast<double>(power));
  if (bytes < 1) throw input_error("the size must be more than 0");
  return static_cast<std::uint64_t>(std::min(bytes, 1e18));
}

class search_settings {
 public:
  /// `given` holds the options of the command line, and `stored` the run.json being resumed, if
  /// any.
  search_settings(const detail::json& given, const detail::json& stored)
      : values_(identity_defaults()) {
    values_.update({{"time", nullptr},
                    {"runs", nullptr},
                    {"until", ""},
                    {"database", ""},
                    {"command", command_line()}});
    values_.update(later_defaults());
    if (!stored.is_null()) adopt(given, stored);
    if (given.contains("time") || given.contains("runs"))
      values_.update({{"time", nullptr}, {"runs", nullptr}});
    values_.update(given);
    if (values_["time"].is_null() && values_["runs"].is_null()) values_["time"] = 10.0;
  }

  explicit search_settings(detail::json complete) : values_(std::move(complete)) {}

  const detail::json& values() const { return values_; }
  void set(const std::string& key, detail::json value) { values_[key] = std::move(value); }

  template <std::default_initializable T>
  T get(const std::string& key) const {
    try {
      return values_.at(key).get<T>();
    } catch (const detail::json::exception&) {
      throw input_error("run.json is damaged: \"{}\" has the wrong type", key);
    }
  }

  template <std::default_initializable T>
  std::optional<T> get_optional(const std::string& key) const {
    return values_.at(key).is_null() ? std::nullopt : std::optional(get<T>(key));
  }

  std::vector<any_lattice> lattices() const {
    std::vector<any_lattice> list;
    for (const detail::json& value : values_.at("lattices")) {
      const any_lattice lattice = detail::lattice_from_json(value);
      if (std::ranges::count(list, lattice) == 0) list.push_back(lattice);
    }
    if (list.empty()) throw input_error("run.json is damaged: it names no lattice");
    return list;
  }

  /// Only the sizes are set.
  search_options sizes() const {
    search_options result{.max_vertices = get<std::size_t>("max_vertices")};
    if (const auto at = get<std::string>("at"); !at.empty()) result.at = parse_sizes(at);
    return result;
  }

  /// In one graph of each size.
  std::size_t points() const {
    const std::vector<std::size_t> all = sizes_of(sizes());
    return std::accumulate(all.begin(), all.end(), std::size_t{0});
  }

  search_options options(const std::vector<any_lattice>& lattices) const {
    search_options result{.width = get<std::size_t>("width"),
                          .max_vertices = get<std::size_t>("max_vertices"),
                          .seed = get<std::uint64_t>("seed"),
                          .batch = get<std::size_t>("batch"),
                          .keep_ties = get<bool>("keep_ties"),
                          .visitation_bits = get<std::size_t>("visitation_bits"),
                          .classes = classes_with_cap(get<std::size_t>("max_classes")),
                          .at = sizes().at,
                          .choice = choice()};
    detail::validate(result);
    if (!get<bool>("compact"))
      detail::require_at_most(points(), most_plain_points,
                              "without --compact, the number of points in all");
    const auto total = get<std::size_t>("memory");
    if (total != 0) {
      const std::size_t reserved = reserved_bytes(result, lattices);
      detail::require_memory(reserved + (std::size_t{8} << 20), total,
                             "the program with its records");
      result.memory_bytes = total - reserved;
    }
    result.memory_bytes /= sharers(lattices.size());
    return result;
  }

  /// Stands in the checkpoint for every setting that steers the search.
  std::uint64_t fingerprint() const {
    std::uint64_t print = 0;
    for (const detail::json defaults = identity_defaults(); const auto& item : defaults.items()) {
      for (const char c : detail::dump(values_.at(item.key())))
        print = mix(print, static_cast<unsigned char>(c));
    }
    for (const char* key : {"at", "choice"}) {
      if (values_.at(key) == later_defaults()[key]) continue;
      for (const char c : detail::dump(values_.at(key)))
        print = mix(print, static_cast<unsigned char>(c));
    }
    return print;
  }

 private:
  static constexpr std::size_t most_plain_points = 60'000'000;  // about 700 MiB at rank 4

  static detail::json identity_defaults() {
    return {{"lattices", {"moser", "sqrt2"}},
            {"strategy", "auto"},
            {"max_vertices", 100},
            {"seed", 1},
            {"width", 0},
            {"batch", 0},
            {"keep_ties", false},
            {"visitation_bits", 0},
            {"max_classes", 0},
            {"memory", 0},
            {"start", ""}};
  }

  /// Keys that the first release did not write.
  static detail::json later_defaults() {
    return {{"at", ""}, {"choice", "in_turn"}, {"compact", false}};
  }

  lattice_choice choice() const {
    const auto name = get<std::string>("choice");
    if (name == "in_turn") return lattice_choice::in_turn;
    if (name == "race") return lattice_choice::race;
    if (name == "shortlist") return lattice_choice::shortlist;
    throw input_error("run.json is damaged: \"choice\" is {}", detail::excerpt(name));
  }

  /// Beams keep their memory between runs. Annealing a large graph gives it back.
  std::size_t sharers(std::size_t lattices) const {
    if (choice() == lattice_choice::in_turn) return lattices;
    if (get<std::size_t>("memory") == 0) return get<std::string>("strategy") == "paper" ? 2 : 1;
    return lattices;
  }

  void adopt(const detail::json& given, const detail::json& earlier) {
    detail::require_version(earlier, 1, "run.json");
    detail::json stored = later_defaults();
    if (earlier.is_object()) stored.update(earlier);
    detail::json identity = identity_defaults();
    identity.update({{"at", ""}, {"choice", ""}});
    for (const auto& [key, value] : values_.items()) {
      if (!stored.contains(key)) throw input_error("run.json is damaged: it has no \"{}\"", key);
      if (identity.contains(key) && given.contains(key) && given[key] != stored[key]) {
        throw input_error(
            "the settings do not match the search being resumed: \"{}\" is {} there, and {} here",
            key, detail::dump(stored[key]), detail::dump(given[key]));
      }
      value = stored[key];
    }
  }

  /// The program itself, and the records with room for the copies that saving makes.
  std::size_t reserved_bytes(const search_options& options,
                             const std::vector<any_lattice>& lattices) const {
    constexpr std::size_t largest_plain = 256;  // larger graphs are kept as runs
    const std::size_t rank = std::ranges::max(lattices, {}, &any_lattice::rank).rank();
    std::size_t bytes = (std::size_t{32} << 20) +
                        (get<std::string>("database").empty() ? 0 : std::size_t{64} << 20) +
                        options.max_vertices * (48 + 8 * rank);
    const std::size_t copies = options.choice == lattice_choice::in_turn ? lattices.size() : 2;
    for (const std::size_t n : sizes_of(options)) {
      const std::size_t classes = n <= options.classes.max_vertices ? options.classes.cap : 0;
      bytes += n * rank * (n <= largest_plain ? 6 * copies + 8 : copies + 1) / (n <= 1000 ? 1 : 4);
      bytes += n * rank * classes * 4;
    }
    return bytes;
  }

  detail::json values_;
};

}  // namespace udg::program
