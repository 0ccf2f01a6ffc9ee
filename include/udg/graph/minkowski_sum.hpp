#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "udg/detail/order.hpp"
#include "udg/graph/graph.hpp"

namespace udg {

/// {p + q : p in a, q in b}, sorted. The sum is disjoint if it has a.size()·b.size() points.
inline graph minkowski_sum(const graph& a, const graph& b) {
  if (a.lattice() != b.lattice()) throw input_error("a Minkowski sum needs a common lattice");
  require_at_most(a.size() * b.size(), limits::points, "the size of a Minkowski sum");
  std::vector<lattice_vector> sums;
  for (const lattice_vector& q : b.points()) {
    for (std::size_t i = 0; i < a.size(); ++i) sums.push_back(a[i] + q);
  }
  detail::sort_by(sums, std::identity{});
  sums.erase(std::unique(sums.begin(), sums.end()), sums.end());
  return graph(a.lattice(), sums);
}

}  // namespace udg
