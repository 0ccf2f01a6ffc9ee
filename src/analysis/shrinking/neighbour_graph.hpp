#pragma once

// The edges among keyed points, and subgraphs given by a mask.

#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "analysis/shrinking/context.hpp"
#include "udg/graph/abstract_graph.hpp"

namespace udg::detail {

/// Has a nonzero entry for each vertex of a subgraph.
using vertex_mask = std::vector<std::uint8_t>;

inline std::vector<std::uint32_t> vertices_in(const vertex_mask& mask) {
  std::vector<std::uint32_t> vertices;
  for (std::uint32_t v = 0; v < mask.size(); ++v) {
    if (mask[v] != 0) vertices.push_back(v);
  }
  return vertices;
}

template <std::copyable Value>
std::vector<Value> values_at(const std::vector<Value>& values,
                             const std::vector<std::uint32_t>& vertices) {
  std::vector<Value> chosen;
  chosen.reserve(vertices.size());
  for (const std::uint32_t v : vertices) chosen.push_back(values[v]);
  return chosen;
}

/// The lists of neighbours, one after the other.
class neighbour_graph {
 public:
  explicit neighbour_graph(const abstract_graph& g)
      : starts_(g.vertices + 2), neighbours_(2 * g.edges.size()) {
    for (const auto& [a, b] : g.edges) {
      ++starts_[a + 2];
      ++starts_[b + 2];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (const auto& [a, b] : g.edges) {
      neighbours_[starts_[a + 1]++] = b;
      neighbours_[starts_[b + 1]++] = a;
    }
    starts_.pop_back();
  }

  std::uint32_t size() const { return static_cast<std::uint32_t>(starts_.size() - 1); }

  std::span<const std::uint32_t> operator[](std::size_t v) const {
    return {neighbours_.data() + starts_[v], neighbours_.data() + starts_[v + 1]};
  }

  std::uint32_t degree_in(const vertex_mask& present, std::uint32_t v) const {
    std::uint32_t degree = 0;
    for (const std::uint32_t w : (*this)[v]) degree += present[w];
    return degree;
  }

  /// The induced subgraph, with its vertices numbered by their places in the list.
  neighbour_graph subgraph(const std::vector<std::uint32_t>& vertices) const {
    std::vector<std::uint32_t> number(size(), 0);
    for (std::uint32_t i = 0; i < vertices.size(); ++i) number[vertices[i]] = i;
    abstract_graph part{vertices.size()};
    for (std::uint32_t i = 0; i < vertices.size(); ++i) {
      for (const std::uint32_t w : (*this)[vertices[i]]) {
        if (number[w] > i) part.edges.emplace_back(i, number[w]);
      }
    }
    return neighbour_graph(part);
  }

  /// Removes vertices with fewer neighbours than there are colours, again and again, and returns
  /// them in that order. A colouring of the rest extends to them in the reverse order.
  std::vector<std::uint32_t> peel(vertex_mask& present, std::uint32_t colours) const {
    std::vector<std::uint32_t> degree(size());
    std::vector<std::uint32_t> removed;
    for (const std::uint32_t v : vertices_in(present)) {
      degree[v] = degree_in(present, v);
      if (degree[v] < colours) removed.push_back(v);
    }
    for (std::size_t next = 0; next < removed.size(); ++next) {
      present[removed[next]] = 0;
      for (const std::uint32_t w : (*this)[removed[next]]) {
        if (present[w] != 0 && degree[w]-- == colours) removed.push_back(w);
      }
    }
    return removed;
  }

  /// The vertices that peel() leaves of the whole graph.
  std::vector<std::uint32_t> core(std::uint32_t colours) const {
    vertex_mask present(size(), 1);
    peel(present, colours);
    return vertices_in(present);
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> neighbours_;
};

/// Finds the pairs of points that differ by one of the goal's unit vectors.
inline neighbour_graph graph_of(const keyed_points& points, const step_context& context) {
  const keyed_points& units = context.goal.units;
  const int bits = static_cast<int>(std::bit_width(points.size())) + 1;
  const std::size_t last_slot = (std::size_t{1} << bits) - 1;
  std::vector<std::uint32_t> table(last_slot + 1, UINT32_MAX);
  // Nearly every lookup fails, and a sparse table of bits says so without a mispredicted branch.
  const int filter_bits = bits + 5;
  std::vector<bool> filter(std::size_t{1} << filter_bits);
  for (std::uint32_t v = 0; v < points.size(); ++v) {
    std::size_t slot = slot_of_key(points.key(v), bits);
    while (table[slot] != UINT32_MAX) slot = (slot + 1) & last_slot;
    table[slot] = v;
    filter[slot_of_key(points.key(v), filter_bits)] = true;
  }
  abstract_graph g{points.size()};
  for (std::uint32_t u = 0; u < units.size(); ++u) {
    // One of each two opposite vectors finds every edge.
    if (*std::ranges::find_if(units.row(u), [](std::int64_t x) { return x != 0; }) < 0) continue;
    context.poll();
    for (std::uint32_t v = 0; v < points.size(); ++v) {
      const std::uint64_t key = points.key(v) + units.key(u);
      if (!filter[slot_of_key(key, filter_bits)]) continue;
      for (std::size_t slot = slot_of_key(key, bits); table[slot] != UINT32_MAX;
           slot = (slot + 1) & last_slot) {
        const std::uint32_t w = table[slot];
        if (points.key(w) == key && points.is_sum(w, v, units.row(u))) g.edges.emplace_back(v, w);
      }
    }
  }
  return neighbour_graph(g);
}

}  // namespace udg::detail
