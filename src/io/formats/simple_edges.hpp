#pragma once

#include <algorithm>

#include "udg/error.hpp"
#include "udg/graph/abstract_graph.hpp"

namespace udg::detail {

inline void sort_simple_edges(abstract_graph& g) {
  std::ranges::sort(g.edges);
  g.edges.erase(std::unique(g.edges.begin(), g.edges.end()), g.edges.end());
  if (std::ranges::any_of(g.edges, [](const edge& e) { return e.first == e.second; }))
    throw input_error("the graph has a loop");
}

}  // namespace udg::detail
