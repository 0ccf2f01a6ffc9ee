#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace udg {

/// The two ends of an edge, the smaller first. Vertices are numbered from 0.
using edge = std::pair<std::uint32_t, std::uint32_t>;

/// A graph without coordinates. In each one that the library returns, the edges are sorted.
struct abstract_graph {
  std::size_t vertices = 0;
  std::vector<edge> edges{};

  friend bool operator==(const abstract_graph&, const abstract_graph&) = default;
};

inline std::vector<std::vector<std::uint32_t>> neighbour_lists(const abstract_graph& g) {
  std::vector<std::vector<std::uint32_t>> lists(g.vertices);
  for (const auto& [a, b] : g.edges) {
    lists[a].push_back(b);
    lists[b].push_back(a);
  }
  return lists;
}

inline std::vector<std::size_t> degrees(const abstract_graph& g) {
  std::vector<std::size_t> counts(g.vertices);
  for (const auto& [a, b] : g.edges) {
    ++counts[a];
    ++counts[b];
  }
  return counts;
}

}  // namespace udg
