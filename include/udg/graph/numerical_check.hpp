#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <span>
#include <utility>

#include "udg/graph/abstract_graph.hpp"
#include "udg/graph/detail/annulus.hpp"
#include "udg/limits.hpp"

namespace udg {

/// How safely a count in floating point separates edges from non-edges.
struct numerical_margins {
  double tolerance = 0;
  double worst_edge = 0;  ///< the largest |distance − 1| of an edge
  double gap = 0;         ///< the smallest |distance − 1| of a non-edge
  bool gap_is_lower_bound = false;

  /// Whether a non-edge lies so near the tolerance that another choice would change the count.
  bool ambiguous() const { return gap < std::max(4 * tolerance, std::min(1000 * tolerance, 1e-6)); }
};

struct numerical_count {
  abstract_graph edges;
  numerical_margins margins;
};

namespace detail {

inline void add_edge(abstract_graph& g, std::uint32_t a, std::uint32_t b) {
  require_at_most(g.edges.size() + 1, limits::edges, "the number of edges");
  g.edges.emplace_back(a, b);
}

inline double largest_coordinate(std::span<const std::complex<double>> points) {
  double largest = 0;
  for (const std::complex<double>& p : points) {
    for (const double coordinate : {p.real(), p.imag()}) {
      if (!(std::abs(coordinate) <= limits::coordinate)) {
        throw limit_error("coordinate overflow: {} is not within the limit of {}", coordinate,
                          limits::coordinate);
      }
      largest = std::max(largest, std::abs(coordinate));
    }
  }
  return largest;
}

}  // namespace detail

/// The tolerance for points whose coordinates may each be off by `rounding`. The floor of 10⁻⁹
/// allows for the arithmetic that produced coordinates given in full.
inline double tolerance_for(std::span<const std::complex<double>> points, double rounding) {
  return std::max(3 * rounding, 1e-9 + 1e-15 * detail::largest_coordinate(points));
}

/// Joins the points within `tolerance` of distance 1. Throws check_error if two are that close.
inline numerical_count count_numerically(std::span<const std::complex<double>> points,
                                         double tolerance) {
  if (!(tolerance > 0 && tolerance <= 0.1)) {
    throw input_error(
        "a tolerance of {:.2g} cannot tell unit distances: it must be above 0 and at "
        "most 0.1, so give more digits or a tolerance",
        tolerance);
  }
  detail::largest_coordinate(points);
  const detail::pair_finder finder(points);
  finder.for_each_pair(0, tolerance, [&](std::uint32_t a, std::uint32_t b, double) {
    throw check_error("repeated point: points {} and {} coincide within {:.2g}", a + 1, b + 1,
                      tolerance);
  });
  const double horizon = points.size() <= 3000 ? 1 : std::max(0.01, 5 * tolerance);
  numerical_count count{{points.size()}, {tolerance, 0, horizon, true}};
  numerical_margins& margins = count.margins;
  finder.for_each_pair(1, horizon, [&](std::uint32_t a, std::uint32_t b, double distance) {
    const double error = std::abs(distance - 1);
    if (error <= tolerance) {
      detail::add_edge(count.edges, a, b);
      margins.worst_edge = std::max(margins.worst_edge, error);
    } else {
      margins.gap = std::min(margins.gap, error);
      margins.gap_is_lower_bound = false;
    }
  });
  std::ranges::sort(count.edges.edges);
  return count;
}

}  // namespace udg
