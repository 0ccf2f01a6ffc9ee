#pragma once

// The parts of colouring that need no solver: greedy colourings, greedy cliques, and setting aside
// the vertices of low degree.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "analysis/stop_test.hpp"
#include "udg/graph/abstract_graph.hpp"
#include "udg/limits.hpp"

namespace udg::detail {

/// The neighbours of each vertex, sorted and without repeats.
using sorted_neighbours = std::vector<std::vector<std::uint32_t>>;

inline constexpr std::uint32_t not_coloured = UINT32_MAX;

inline sorted_neighbours sorted_neighbours_of(const abstract_graph& g) {
  require_at_most(g.vertices, limits::points, "the number of vertices");
  for (const auto& [a, b] : g.edges) {
    if (std::max(a, b) >= g.vertices)
      throw input_error("an edge is listed, but there is no vertex {}", std::max(a, b));
    if (a == b) throw input_error("the graph has a loop, so it has no colouring");
  }
  sorted_neighbours lists = neighbour_lists(g);
  for (std::vector<std::uint32_t>& list : lists) {
    if (!std::ranges::is_sorted(list)) std::ranges::sort(list);
    list.erase(std::unique(list.begin(), list.end()), list.end());
  }
  return lists;
}

/// The lowest colour that none of these vertices has.
inline std::uint32_t lowest_free_colour(const std::vector<std::uint32_t>& vertices,
                                        const std::vector<std::uint32_t>& colouring) {
  std::vector<bool> taken(vertices.size() + 1);
  for (const std::uint32_t v : vertices) {
    if (colouring[v] < taken.size()) taken[colouring[v]] = true;
  }
  return static_cast<std::uint32_t>(std::find(taken.begin(), taken.end(), false) - taken.begin());
}

/// Brélaz's DSATUR: the next vertex is the one whose neighbours have the most colours. Only the
/// first 64 colours are counted. After a stop, the remaining vertices are simply taken in order.
inline std::vector<std::uint32_t> greedy_colouring(const sorted_neighbours& neighbours,
                                                   stop_test& stop) {
  std::vector<std::uint32_t> colouring(neighbours.size(), not_coloured);
  std::vector<std::uint64_t> colours_nearby(neighbours.size());
  // A vertex enters the queue again each time that it sees a new colour.
  std::priority_queue<std::tuple<int, std::uint32_t, std::uint32_t>> queue;
  const auto enter = [&](std::uint32_t v) {
    queue.emplace(std::popcount(colours_nearby[v]), neighbours[v].size(), v);
  };
  for (std::uint32_t v = 0; v < neighbours.size(); ++v) enter(v);
  while (!queue.empty() && stop.go_on_after(10)) {
    const std::uint32_t v = std::get<2>(queue.top());
    queue.pop();
    if (colouring[v] != not_coloured) continue;
    colouring[v] = lowest_free_colour(neighbours[v], colouring);
    if (colouring[v] >= 64) continue;
    const std::uint64_t bit = std::uint64_t{1} << colouring[v];
    for (const std::uint32_t w : neighbours[v]) {
      if (colouring[w] != not_coloured || (colours_nearby[w] & bit) != 0) continue;
      colours_nearby[w] |= bit;
      enter(w);
    }
  }
  for (std::uint32_t v = 0; v < neighbours.size(); ++v) {
    if (colouring[v] == not_coloured) colouring[v] = lowest_free_colour(neighbours[v], colouring);
  }
  return colouring;
}

/// Grows a clique from each of the `starts` in turn, always by the vertex of highest degree, and
/// returns the first of the largest. The starts of high degree come first, and the work is bounded.
inline std::vector<std::uint32_t> greedy_clique(const sorted_neighbours& neighbours,
                                                std::vector<std::uint32_t> starts,
                                                stop_test& stop) {
  constexpr std::size_t most_steps = 2'000'000;
  const auto high_degree_first = [&](std::uint32_t v) {
    return std::pair(SIZE_MAX - neighbours[v].size(), v);
  };
  std::ranges::sort(starts, {}, high_degree_first);
  std::vector<std::uint32_t> best;
  std::size_t steps = 0;
  for (const std::uint32_t start : starts) {
    std::vector<std::uint32_t> clique{start};
    std::vector<std::uint32_t> candidates = neighbours[start];
    std::size_t own_steps = 1;
    while (!candidates.empty() && clique.size() + candidates.size() > best.size()) {
      own_steps += candidates.size();
      clique.push_back(std::ranges::min(candidates, {}, high_degree_first));
      std::erase_if(candidates, [&](std::uint32_t v) {
        return !std::ranges::binary_search(neighbours[clique.back()], v);
      });
    }
    if (clique.size() > best.size()) best = std::move(clique);
    steps += own_steps;
    if (steps > most_steps || !stop.go_on_after(own_steps)) break;
  }
  return best;
}

/// What is left when vertices with fewer neighbours than there are colours have been set aside,
/// again and again. A colouring of the core extends to those vertices, in the reverse order.
struct colouring_core {
  colouring_core(const sorted_neighbours& whole, std::size_t colours) : neighbours(whole.size()) {
    std::vector<std::size_t> degree(whole.size());
    for (std::uint32_t v = 0; v < whole.size(); ++v) {
      degree[v] = whole[v].size();
      if (degree[v] < colours) set_aside.push_back(v);
    }
    for (std::size_t next = 0; next < set_aside.size(); ++next) {
      for (const std::uint32_t w : whole[set_aside[next]]) {
        if (degree[w]-- == colours) set_aside.push_back(w);
      }
    }
    for (std::uint32_t v = 0; v < whole.size(); ++v) {
      if (degree[v] < colours) continue;
      vertices.push_back(v);
      for (const std::uint32_t w : whole[v]) {
        if (degree[w] >= colours) neighbours[v].push_back(w);
        if (degree[w] >= colours && v < w) ++edges;
      }
    }
  }

  /// The core alone, with its vertices numbered by their places in `vertices`.
  abstract_graph renumbered() const {
    std::vector<std::uint32_t> number(neighbours.size());
    for (std::uint32_t i = 0; i < vertices.size(); ++i) number[vertices[i]] = i;
    abstract_graph g{vertices.size()};
    for (const std::uint32_t v : vertices) {
      for (const std::uint32_t w : neighbours[v]) {
        if (v < w) g.edges.emplace_back(number[v], number[w]);
      }
    }
    return g;
  }

  std::vector<std::uint32_t> vertices;
  std::size_t edges = 0;
  std::vector<std::uint32_t> set_aside;
  sorted_neighbours neighbours;  ///< within the core, but numbered as in the whole graph
};

}  // namespace udg::detail
