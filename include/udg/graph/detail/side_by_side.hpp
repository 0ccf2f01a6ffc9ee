#pragma once

#include <algorithm>
#include <complex>
#include <vector>

#include "udg/graph/graph.hpp"

namespace udg::detail {

/// Two graphs of one lattice, so far apart that no edge or constraint within `gap` joins them.
inline graph side_by_side(graph left, const graph& right, double gap) {
  const any_lattice lattice = left.lattice();
  const lattice_vector step = lattice.units().front();
  const auto along = [&](const lattice_vector& p) {
    return (lattice.position(p) / lattice.position(step)).real();
  };
  const auto further = [&](const auto& p, const auto& q) { return along(p) < along(q); };
  const std::vector<lattice_vector> own = left.points();
  const std::vector<lattice_vector> others = right.points();
  lattice_vector shift = *std::max_element(own.begin(), own.end(), further) -
                         *std::min_element(others.begin(), others.end(), further);
  for (double apart = 0; apart <= gap; apart += std::abs(lattice.position(step)))
    shift = shift + step;
  for (const lattice_vector& p : others) left.push_back(p + shift);
  return left;
}

}  // namespace udg::detail
