#pragma once

#include <algorithm>
#include <vector>

#include "udg/graph/graph.hpp"

namespace udg {

/// Returns the points p + q for all p in a and q in b, sorted and without repeats. The sum is
/// called disjoint if it has a.size()·b.size() points. Throws input_error if the lattices differ.
inline graph minkowski_sum(const graph& a, const graph& b) {
  if (a.lattice() != b.lattice()) throw input_error("a Minkowski sum needs a common lattice");
  require_at_most(a.size() * b.size(), limits::points, "the size of a Minkowski sum");
  std::vector<lattice_vector> sums;
  for (const lattice_vector& q : b.points()) {
    for (std::size_t i = 0; i < a.size(); ++i) sums.push_back(a[i] + q);
  }
  std::sort(sums.begin(), sums.end());
  sums.erase(std::unique(sums.begin(), sums.end()), sums.end());
  return graph(a.lattice(), sums);
}

}  // namespace udg
