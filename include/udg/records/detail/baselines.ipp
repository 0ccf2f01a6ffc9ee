#pragma once

#include "udg/records/baselines.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>
#include "udg/graph/detail/ellipsoid.hpp"
#include "udg/lattice/detail/popular_norms.hpp"

namespace udg {

UDG_DETAIL_ONCE std::size_t erdos_grid_edges(std::size_t side) {
  require_at_most(side, 2000, "the side of the grid");
  std::vector<std::size_t> pairs(2 * side * side + 1);
  for (std::size_t x = 1; x < side; ++x) {
    // The steps (x, y) and (−y, x) fit equally often, and reach each direction once.
    for (std::size_t y = 0; y < side; ++y) pairs[x * x + y * y] += 2 * (side - x) * (side - y);
  }
  return std::ranges::max(pairs);
}

UDG_DETAIL_ONCE graph plain_disc(std::size_t n) {
  require_at_most(n, limits::points, "the number of points");
  static const std::vector<detail::popular_norm> norms = detail::eisenstein_norms();
  const auto best = std::ranges::max_element(norms, {}, [&](const detail::popular_norm& each) {
    return estimated_edges(n, detail::outline_with_legs(each, {}));
  });
  const any_lattice lattice = make_eisenstein_lattice(best->norm);
  const detail::ellipsoid disc = detail::ellipsoid::ball(lattice);
  return disc.points(lattice, disc.bound_for(n), static_cast<std::int64_t>(n)).expand();
}

}  // namespace udg
