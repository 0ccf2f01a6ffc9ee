#pragma once

// Operation 1 of the paper, which adds a point one unit away from a vertex. operation.hpp explains
// the members promised_by_, within_frontier, whole_frontier and proposes().

#include <cstdint>

#include "udg/ops/operation.hpp"

namespace udg {

/// Proposes v + u for every vertex v and every unit vector u.
struct unit_step {
  using promised_by_ = unit_step;
  static constexpr bool within_frontier = true;
  static constexpr bool whole_frontier = true;

  UDG_KERNEL void operator()(parent_graph& parent) const {
    for (std::uint32_t v = 0; v < parent.size(); ++v) {
      for (std::uint32_t u = 0; u < parent.lattice().unit_count(); ++u) {
        parent.propose(parent[v] + parent.lattice().unit(u));
      }
    }
  }
};

/// Proposes v + u and v − u for every vertex v, but only for the first linearly independent unit
/// vectors u in the lattice's list. On the Moser lattice these are the paper's eight steps.
struct basis_step {
  using promised_by_ = basis_step;
  static constexpr bool within_frontier = true;

  UDG_KERNEL void operator()(parent_graph& parent) const {
    const detail::lattice_tables& tables = *parent.lattice().tables_;
    for (std::uint32_t i = 0; i < tables.basis_unit_count; ++i) {
      const packed_point step = tables.units[tables.basis_units[i]];
      for (std::uint32_t v = 0; v < parent.size(); ++v) {
        parent.propose(parent[v] + step);
        parent.propose(parent[v] - step);
      }
    }
  }

  UDG_INLINE bool proposes(const detail::frontier_site& site) const {
    const detail::lattice_tables& tables = *site.lattice.tables_;
    bool found = false;
    for (std::uint32_t k = 0; k < site.degree && !found; ++k) {
      const packed_point step = site.point - site.neighbour(k);
      for (std::uint32_t i = 0; i < tables.basis_unit_count; ++i) {
        const packed_point unit = tables.units[tables.basis_units[i]];
        found |= (step == unit) | (step == -unit);
      }
    }
    return found;
  }
};

}  // namespace udg
