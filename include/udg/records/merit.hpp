#pragma once

#include <compare>
#include <cstddef>

namespace udg {

/// How good a graph is among the graphs of its size: the higher value wins, and then the more
/// edges. All code that keeps the better of two graphs compares their merits.
struct graph_merit {
  std::size_t edges = 0;
  double value = 0;  ///< of the objective, or 0 if there is none; never NaN

  bool operator==(const graph_merit&) const = default;
  std::strong_ordering operator<=>(const graph_merit& other) const {
    if (value == other.value) return edges <=> other.edges;
    return value < other.value ? std::strong_ordering::less : std::strong_ordering::greater;
  }
};

}  // namespace udg
