#pragma once

#include <algorithm>
#include <utility>

#include "udg/error.hpp"
#include "udg/graph/abstract_graph.hpp"

namespace udg::detail {

/// Puts the smaller end of each edge first, sorts the edges, and drops repeats.
inline void sort_simple_edges(abstract_graph& g) {
  for (auto& [a, b] : g.edges) {
    if (a > b) std::swap(a, b);
    if (a == b) throw input_error("the graph has a loop");
    if (b >= g.vertices) throw input_error("an edge is listed, but there is no vertex {}", b);
  }
  std::ranges::sort(g.edges);
  g.edges.erase(std::unique(g.edges.begin(), g.edges.end()), g.edges.end());
}

}  // namespace udg::detail
