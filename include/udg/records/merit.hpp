#pragma once

#include <compare>
#include <cstddef>
#include <string>

namespace udg {

/// What an objective said of a graph.
struct objective_value {
  std::string objective;  ///< its name
  double value = 0;
};

/// How good a graph is among those of its size. Whatever keeps the better of two graphs compares
/// these.
struct graph_merit {
  std::size_t edges = 0;
  double value = 0;  ///< of the objective, if there is one. It comes first, and is never NaN.

  bool operator==(const graph_merit&) const = default;
  std::strong_ordering operator<=>(const graph_merit& other) const {
    if (value == other.value) return edges <=> other.edges;
    return value < other.value ? std::strong_ordering::less : std::strong_ordering::greater;
  }
};

}  // namespace udg
