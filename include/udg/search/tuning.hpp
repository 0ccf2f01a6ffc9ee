#pragma once

// The options that only one strategy reads. A later release may change their defaults. Every other
// number that steers a strategy is a constant beside the code that uses it.

#include <cstddef>
#include <optional>

namespace udg {

/// Options for annealing that moves the whole graph, as it does at small sizes and under a
/// constraint. A swap adds one vertex and removes another.
struct window_tuning {
  /// How long an episode cools, from 0 to 100,000. A search under a constraint does not use this,
  /// as its episodes grow longer with each run.
  std::size_t cooling_swaps_per_vertex = 14;
};

/// Options for annealing that moves only the boundary of a large graph.
struct shell_tuning {
  /// The longest that an episode cools, from 1 to 100,000. The first episodes at a size are
  /// shorter, and their length doubles with each run until it reaches this.
  std::size_t most_cooling_swaps_per_site = 64;
};

struct sweep_tuning {
  /// A parent offers only this many candidates, those with the most edges. With 0 it offers all.
  std::size_t candidates_per_parent = 8;
};

struct paper_tuning {
  /// Backtracking goes down to no graph with fewer vertices than this. It must be at least 1.
  std::size_t smallest_parent = 5;
  /// Whether each kept graph is put in canonical form. That turns the graph, and so lets an
  /// operation that prefers some directions reach the others. By default it is done only for the
  /// library's own operations.
  std::optional<bool> canonizes{};
};

struct search_tuning {
  window_tuning window{};
  shell_tuning shell{};
  sweep_tuning sweep{};
  paper_tuning paper{};
};

}  // namespace udg
