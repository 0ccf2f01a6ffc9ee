#pragma once

// What the command line asks for.

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "../question.hpp"
#include "../streams.hpp"
#include "settings.hpp"

namespace udg::program {

struct search_request {
  /// One for each plain option given. They change the defaults, or the settings being resumed.
  std::vector<std::function<void(search_settings&)>> edits;
  std::optional<std::size_t> max_vertices;
  std::optional<std::vector<std::size_t>> at;
  std::optional<double> time;
  std::optional<std::uint64_t> runs;
  std::vector<std::string> lattice_names;
  graph_source start;
  question_options question;
  bool race = false;

  std::string out;
  std::size_t threads = 0;
  bool resume = false;
  bool quiet = false;

  bool names_lattices() const { return !lattice_names.empty() || !start.path.empty(); }
  bool has_settings() const {
    return !edits.empty() || max_vertices || at || time || runs || names_lattices() ||
           question.is_asked();
  }

  /// All but the lattices and the start graphs, which need files read.
  void apply_to(search_settings& settings) const {
    constexpr double default_seconds = 10;
    for (const auto& edit : edits) edit(settings);
    if (const std::string name = question.constraints.name(); !name.empty())
      settings.constraint = name;
    if (at && max_vertices) throw input_error("give either --at or --max-vertices");
    if (at) settings.at = sizes_to_text(*at);
    settings.max_vertices = at ? at->back() : max_vertices.value_or(settings.max_vertices);
    // A search that chooses its own lattices races them anyway.
    if (race && names_lattices()) settings.choice = lattice_choice::race;
    if (time || runs) {
      settings.time = time;
      settings.runs = runs;
    }
    if (!settings.time && !settings.runs) settings.time = default_seconds;
  }
};

}  // namespace udg::program
