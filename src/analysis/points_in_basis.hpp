#pragma once

// The form in which the analysis takes exact points, whether they come from a lattice of any rank
// or from expressions. It needs no list of unit vectors, which may be long or infinite.

#include <cstddef>
#include <utility>
#include <vector>

#include "udg/analysis/layers.hpp"
#include "udg/graph/abstract_graph.hpp"

namespace udg::detail {

struct points_in_basis {
  exact_basis basis;
  std::vector<wide_vector> points;  // coefficients in the basis

  points_in_basis(exact_basis numbers, std::vector<wide_vector> rows)
      : basis(std::move(numbers)), points(std::move(rows)) {}

  explicit points_in_basis(const graph& g) : basis(g.lattice().internals().basis) {
    for (std::size_t v = 0; v < g.size(); ++v)
      points.emplace_back(g.row(v).begin(), g.row(v).end());
  }
};

layer_decomposition find_layers(const points_in_basis& g, const abstract_graph& edges);

}  // namespace udg::detail
