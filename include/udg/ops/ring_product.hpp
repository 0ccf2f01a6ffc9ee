#pragma once

#include <cstdint>

#include "udg/lattice/moser_ring.hpp"
#include "udg/ops/completions.hpp"

namespace udg {

/// An operation that turns edges, for moser_ring<D> and moser_lattice only. For each edge from p to
/// q, it proposes p + (q − p)·g for g = ω₁^±1 and ω₃^±1. It skips a product that is not in the
/// lattice, because its denominator is beyond 3^D.
struct ring_product {
  using promised_by_ = ring_product;
  static constexpr bool within_frontier = true;

  UDG_KERNEL void operator()(parent_graph& parent) const {
    const lattice_view& lattice = parent.lattice();
    const moser_number factors[] = {{0, 1, 0, 0}, {1, -1, 0, 0}, {0, 0, 1, 0}, {5, 0, -3, 0, 1}};
    for (std::uint32_t u = 0; u < lattice.unit_count() && lattice.rank() == 4; ++u) {
      const packed_point unit = lattice.unit(u);
      // The coordinates are numerators over 3^D. Multiplication is linear, so 3^D can be left out.
      const moser_number numerator{lattice.coordinate(unit, 0), lattice.coordinate(unit, 1),
                                   lattice.coordinate(unit, 2), lattice.coordinate(unit, 3)};
      for (const moser_number& factor : factors) {
        const moser_number product = numerator * factor;
        const std::int64_t coordinates[limits::rank] = {product.a, product.b, product.c, product.d};
        const packed_point step = lattice.pack(coordinates);
        if (product.k != 0 || !lattice.is_unit(step)) continue;
        for (std::uint32_t v = 0; v < parent.size(); ++v) {
          if (parent.contains(parent[v] + unit)) parent.propose(parent[v] + step);
        }
      }
    }
  }
};

}  // namespace udg
