#pragma once

// Counts the unit distances among points that are known only as floating-point numbers. Such a
// count proves nothing, so it comes with margins that say how far it can be trusted.

#include <algorithm>
#include <cmath>
#include <complex>
#include <concepts>
#include <cstdint>
#include <span>
#include <utility>

#include "udg/graph/abstract_graph.hpp"
#include "udg/graph/detail/close_points.hpp"
#include "udg/graph/rounding.hpp"
#include "udg/graph/upper_bound.hpp"
#include "udg/limits.hpp"

namespace udg {

/// How clearly a count in floating point separates edges from non-edges. The error of a pair of
/// points is |distance − 1|.
struct numerical_margins {
  double tolerance = 0;             ///< a pair is an edge if its error is at most this
  double worst_edge = 0;            ///< the largest error of an edge
  double gap = 0;                   ///< the smallest error of a non-edge
  bool gap_is_lower_bound = false;  ///< true if no non-edge was found with an error up to `gap`
  std::size_t points = 0;           ///< the number of points

  /// Whether the error of some non-edge is so near the tolerance that another reasonable tolerance
  /// would change the count. Among more than 100,000 points, some pair comes that near by chance.
  /// There the gap need only be far larger than the worst error of an edge.
  bool ambiguous() const {
    const double doubtful = std::min(1000 * tolerance, 1e-6);
    return gap < std::max(4 * tolerance,
                          points > 100'000 ? std::min(doubtful, 1000 * worst_edge) : doubtful);
  }
};

/// The result of count_numerically().
struct numerical_count {
  abstract_graph edges;
  numerical_margins margins;
};

namespace detail {

inline void add_edge(abstract_graph& g, std::uint32_t a, std::uint32_t b) {
  require_at_most(g.edges.size() + 1, limits::edges, "the number of edges");
  g.edges.emplace_back(a, b);
}

/// The largest absolute value of a coordinate. Throws limit_error if a coordinate is beyond
/// limits::coordinate, or is not a number.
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

/// Does the work of count_numerically(), but calls join(a, b) for each edge instead of storing it.
template <std::invocable<std::uint32_t, std::uint32_t> Join>
numerical_margins measure_pairs(std::span<const std::complex<double>> points, double tolerance,
                                Join join) {
  if (!(tolerance > 0 && tolerance <= 0.1)) {
    throw input_error(
        "a tolerance of {:.2g} cannot tell unit distances: it must be above 0 and at "
        "most 0.1, so give more digits or a tolerance",
        tolerance);
  }
  largest_coordinate(points);  // called only to check the range
  close_point_check(points, tolerance).run();
  const double horizon = points.size() <= 3000 ? 1 : std::max(0.01, 5 * tolerance);
  numerical_margins margins{tolerance, 0, horizon, true, points.size()};
  std::size_t edges = 0;
  // A pair whose error exceeds the gap so far changes nothing. So the finder reads margins.gap by
  // reference, and skips more pairs as the gap shrinks.
  pair_finder(points).for_each_pair(1, margins.gap,
                                    [&](std::uint32_t a, std::uint32_t b, double distance) {
                                      const double error = std::abs(distance - 1);
                                      if (error <= tolerance) {
                                        join(a, b);
                                        ++edges;
                                        margins.worst_edge = std::max(margins.worst_edge, error);
                                      } else {
                                        margins.gap = error;
                                        margins.gap_is_lower_bound = false;
                                      }
                                    });
  if (const proven_bound most = upper_bound_at(points.size()); edges > most.edges) {
    throw check_error(
        "impossible count: {} pairs are within {:.2g} of distance 1, but {} points have at most {} "
        "unit distances ({})",
        edges, tolerance, points.size(), most.edges, most.source);
  }
  return margins;
}

}  // namespace detail

/// The tolerance to give count_numerically() if each coordinate may be off by `rounding`, as
/// rounding_of() estimates it. The tolerance is at least 10⁻⁹, because even coordinates with all
/// their digits carry the errors of the arithmetic that produced them.
inline double tolerance_for(std::span<const std::complex<double>> points, double rounding) {
  return std::max(3 * rounding, 1e-9 + 1e-15 * detail::largest_coordinate(points));
}

/// Finds the pairs of points whose distance is within `tolerance` of 1. Throws check_error if two
/// points are too close together for that tolerance, or if there are more edges than
/// upper_bound_at() allows.
inline numerical_count count_numerically(std::span<const std::complex<double>> points,
                                         double tolerance) {
  numerical_count count{{points.size()}, {}};
  count.margins = detail::measure_pairs(points, tolerance, [&](std::uint32_t a, std::uint32_t b) {
    detail::add_edge(count.edges, a, b);
  });
  std::ranges::sort(count.edges.edges);
  return count;
}

}  // namespace udg
