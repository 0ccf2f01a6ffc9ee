#pragma once

// In a plane lattice, a disc gains edges from teeth on its rim that are one unit apart.

#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <numbers>

#include "udg/graph/compact_graph.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg::detail {

/// The points within radius + height·cos(teeth·(angle − phase)) of the centre, in units.
struct gear {
  std::complex<double> centre;
  double radius;
  double height;
  int teeth;
  double phase;

  /// How many chords of length 1 go round a circle.
  static double unit_chords(double radius) {
    return std::numbers::pi / std::asin(std::min(1 / (2 * radius), 1.0));
  }

  bool contains(std::complex<double> p) const {
    const double distance = std::sqrt(std::norm(p - centre));
    if (std::abs(distance - radius) > height) return distance < radius;
    return distance < radius + height * std::cos(teeth * (std::arg(p - centre) - phase));
  }

  /// Those of the points of a graph of rank 2.
  compact_graph cut_from(const compact_graph& g) const {
    const auto& axes = g.lattice().internals().reduced_positions;
    run_builder runs(g.lattice());
    g.for_each_reduced_run_([&](lattice_vector p, std::int64_t length) {
      for (; length > 0; --length, ++p[0]) {
        if (contains(static_cast<double>(p[0]) * axes[0] + static_cast<double>(p[1]) * axes[1]))
          runs.add(p, 1);
      }
    });
    return runs.finish();
  }
};

}  // namespace udg::detail
UDG_DETAIL_END_UNFUSED
