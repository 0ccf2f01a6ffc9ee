#pragma once

// Operations 2 and 3 of the paper, which add the point that completes a triangle or a rhombus.
// operation.hpp explains the members promised_by_, within_frontier and proposes().

#include <cstdint>

#include "udg/ops/operation.hpp"

namespace udg {
namespace detail {

/// Writes to `directions` the numbers of the unit vectors that lead from a vertex to its
/// neighbours, and returns how many there are.
UDG_INLINE std::uint32_t edge_directions(const parent_graph& parent, std::uint32_t vertex,
                                         std::uint8_t* directions) {
  std::uint32_t count = 0;
  for (std::uint32_t u = 0; u < parent.lattice().unit_count(); ++u) {
    directions[count] = u;
    count += parent.contains(parent[vertex] + parent.lattice().unit(u));
  }
  return count;
}

}  // namespace detail

/// Proposes the third vertex of a unit triangle on each edge. It does so on both sides of the edge,
/// wherever that point is in the lattice.
struct triangle {
  using promised_by_ = triangle;
  static constexpr bool within_frontier = true;

  UDG_KERNEL void operator()(parent_graph& parent) const {
    const detail::lattice_tables& tables = *parent.lattice().tables_;
    std::uint8_t directions[limits::unit_vectors];
    for (std::uint32_t v = 0; v < parent.size(); ++v) {
      const std::uint32_t degree = detail::edge_directions(parent, v, directions);
      for (std::uint32_t i = 0; i < degree; ++i) {
        for (const std::uint8_t apex : tables.apexes[directions[i]]) {
          if (apex != detail::lattice_tables::no_unit)
            parent.propose(parent[v] + tables.units[apex]);
        }
      }
    }
  }
  UDG_INLINE bool proposes(const detail::frontier_site& site) const {
    return site.any_two_neighbours(
        [&](packed_point a, packed_point b) { return site.lattice.is_unit(a - b); });
  }
};

/// For each two edges that share a vertex, proposes the fourth vertex of the rhombus that they
/// span.
struct parallelogram {
  using promised_by_ = parallelogram;
  static constexpr bool within_frontier = true;

  UDG_KERNEL void operator()(parent_graph& parent) const {
    std::uint8_t directions[limits::unit_vectors];
    for (std::uint32_t v = 0; v < parent.size(); ++v) {
      const std::uint32_t degree = detail::edge_directions(parent, v, directions);
      for (std::uint32_t i = 1; i < degree; ++i) {
        const packed_point side = parent[v] + parent.lattice().unit(directions[i]);
        for (std::uint32_t j = 0; j < i; ++j)
          parent.propose(side + parent.lattice().unit(directions[j]));
      }
    }
  }
  UDG_INLINE bool proposes(const detail::frontier_site& site) const {
    return site.any_two_neighbours([&](packed_point a, packed_point b) {
      std::uint64_t found = 0;
      for (std::size_t v = 0; v < site.parent.size(); ++v)
        found += site.parent[v] == a + b - site.point;
      return found != 0;
    });
  }
};

}  // namespace udg
