#pragma once

// A search's settings. settings_json.hpp has the form in which run.json keeps them.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include "io/text/json_values.hpp"
#include "udg/io/formats/lattice_file.hpp"
#include "udg/run/option_text.hpp"
#include "udg/search/options.hpp"

namespace udg::detail {

/// A zero or an empty text leaves the choice to the search.
struct search_settings {
  std::vector<json> lattices{"moser", "sqrt2"};  // each a name or a definition
  std::string strategy = "auto";
  std::size_t max_vertices = 100;
  std::string at{};
  lattice_choice choice = lattice_choice::in_turn;
  std::uint64_t seed = 1;
  std::size_t width = 0;
  std::string width_changes{};
  std::size_t batch = 0;
  bool keep_ties = false;
  std::size_t visitation_bits = 0;
  std::size_t max_classes = 0;
  std::size_t memory = 0;
  std::string start{};  // a digest of start.jsonl
  std::string constraint{};
  std::string objective{};

  // These may change when a search is resumed.
  std::optional<double> time{};
  std::optional<std::uint64_t> runs{};
  std::optional<std::uint64_t> evaluations{};
  std::string until{};
  std::string database{};
  std::string command{};
  bool compact = false;
  std::string started_in{};                  // the working directory, from that of the results
  std::optional<double> choice_cut_after{};  // in seconds, if `lattices` is an unfinished choice

  std::vector<any_lattice> built{};  // `lattices`, if set_lattices() has had them

  void set_lattices(const std::vector<any_lattice>& list) {
    lattices.clear();
    for (const any_lattice& lattice : list) lattices.push_back(lattice_to_json(lattice));
    built = list;
  }

  std::vector<any_lattice> distinct_lattices() const {
    std::vector<any_lattice> list;
    for (std::size_t i = 0; i < lattices.size(); ++i) {
      const any_lattice lattice = built.empty() ? lattice_from_json(lattices[i]) : built[i];
      if (std::ranges::count(list, lattice) == 0) list.push_back(lattice);
    }
    if (list.empty()) throw input_error("run.json is damaged: it names no lattice");
    return list;
  }

  /// For settings that have width_changes.
  width_schedule widths() const {
    return width_schedule(fmt::format("{},{}", width, width_changes));
  }

  /// Only the sizes are set.
  search_options sizes() const {
    search_options result{.max_vertices = max_vertices};
    if (!at.empty()) result.at = parse_sizes(at);
    return result;
  }

  /// In one graph of each size.
  std::size_t points() const {
    const std::vector<std::size_t> all = sizes_of(sizes());
    return std::accumulate(all.begin(), all.end(), std::size_t{0});
  }
};

}  // namespace udg::detail
