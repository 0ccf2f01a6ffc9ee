#pragma once

// The form in which the analysis takes exact points, whether they come from a lattice of any rank
// or from expressions. It needs no list of unit vectors, which may be long or infinite.

#include <complex>
#include <cstddef>
#include <optional>
#include <vector>

#include "udg/analysis/isometries.hpp"
#include "udg/analysis/layers.hpp"
#include "udg/graph/abstract_graph.hpp"

namespace udg::detail {

struct points_in_basis {
  exact_basis basis;
  std::vector<wide_vector> points;  // coefficients in the basis
  /// Where the user has the points, up to rounding. That may be a rigid motion away from `points`.
  std::vector<std::complex<double>> positions;

  /// Writes points[to] − points[from] into `step`, so that a loop need not allocate.
  void subtract(std::size_t to, std::size_t from, wide_vector& step) const {
    step.resize(basis.rank());
    for (std::size_t i = 0; i < step.size(); ++i)
      step[i] = narrow(int128{points[to][i]} - points[from][i]);
  }
};

inline points_in_basis in_own_basis(const graph& g) {
  points_in_basis result{g.lattice().internals().basis, {}, positions_of(g)};
  for (std::size_t v = 0; v < g.size(); ++v)
    result.points.emplace_back(g.row(v).begin(), g.row(v).end());
  return result;
}

layer_decomposition find_layers(const points_in_basis& g, const abstract_graph& edges);
std::optional<point_isometries> find_isometries(const points_in_basis& g);

}  // namespace udg::detail
