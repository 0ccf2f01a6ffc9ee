#pragma once

#include <compare>
#include <cstddef>

namespace udg {

/// How good a graph is among those of its size. Whatever keeps the better of two graphs compares
/// these.
struct graph_merit {
  std::size_t edges = 0;

  std::strong_ordering operator<=>(const graph_merit&) const = default;
};

}  // namespace udg
