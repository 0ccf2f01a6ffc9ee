#pragma once

#include "udg/canon/incremental.hpp"

#include <vector>

namespace udg::detail::inline UDG_DETAIL_BACKEND {

UDG_DETAIL_ONCE std::shared_ptr<const incremental_tables> make_incremental_tables(
    const any_lattice& lattice) {
  // A map that only permutes the listed unit vectors could break an edge along another one.
  const auto& maps = lattice.units_complete() ? lattice.symmetries() : lattice.isometries();
  const basis_change& change = lattice.internals().change;
  const packing layout = packing_for(lattice.rank());
  std::vector<std::uint64_t> weights(limits::rank * maps.size());
  std::vector<packed_point> images(weights.size());
  for (std::size_t s = 0; s < maps.size(); ++s) {
    const lattice_matrix matrix = change.to_given * maps[s] * change.to_reduced;
    std::uint64_t previous = 0;
    for (std::size_t axis = 0; axis < lattice.rank(); ++axis) {
      std::uint64_t weight = 0;
      for (std::size_t j = 0; j < lattice.rank(); ++j) {
        // 38 bits leave room for the matrix and the coordinates, so heights do not wrap.
        weight += matrix[axis][j] * (mix(0, j) >> 26);
        images[axis * maps.size() + s] += matrix[axis][j] * (packed_point{1} << (layout.bits * j));
      }
      weights[axis * maps.size() + s] = weight - (previous << layout.bits);
      previous = weight;
    }
  }
  const auto tables = std::make_shared<incremental_tables>();
  tables->view = {layout, static_cast<std::uint32_t>(maps.size()), tables->weights.assign(weights),
                  tables->images.assign(images), tables->faults.view()};
  return tables;
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
