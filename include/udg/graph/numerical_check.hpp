#pragma once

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

/// How safely a count in floating point separates edges from non-edges.
struct numerical_margins {
  double tolerance = 0;
  double worst_edge = 0;  ///< the largest |distance − 1| of an edge
  double gap = 0;         ///< the smallest |distance − 1| of a non-edge
  bool gap_is_lower_bound = false;
  std::size_t points = 0;

  /// Whether a non-edge lies so near the tolerance that another choice would change the count.
  /// Among very many points some pair comes close by chance, and is judged against the edges.
  bool ambiguous() const {
    const double doubtful = std::min(1000 * tolerance, 1e-6);
    return gap < std::max(4 * tolerance,
                          points > 100'000 ? std::min(doubtful, 1000 * worst_edge) : doubtful);
  }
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

/// Calls join(a, b) for each edge of count_numerically(), which need not be kept.
template <std::invocable<std::uint32_t, std::uint32_t> Join>
numerical_margins measure_pairs(std::span<const std::complex<double>> points, double tolerance,
                                Join join) {
  if (!(tolerance > 0 && tolerance <= 0.1)) {
    throw input_error(
        "a tolerance of {:.2g} cannot tell unit distances: it must be above 0 and at "
        "most 0.1, so give more digits or a tolerance",
        tolerance);
  }
  largest_coordinate(points);
  close_point_check(points, tolerance).run();
  const double horizon = points.size() <= 3000 ? 1 : std::max(0.01, 5 * tolerance);
  numerical_margins margins{tolerance, 0, horizon, true, points.size()};
  std::size_t edges = 0;
  // A pair that misses by more than the gap so far changes nothing.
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

/// The tolerance for points whose coordinates may each be off by `rounding`. The floor of 10⁻⁹
/// allows for the arithmetic that produced coordinates given in full.
inline double tolerance_for(std::span<const std::complex<double>> points, double rounding) {
  return std::max(3 * rounding, 1e-9 + 1e-15 * detail::largest_coordinate(points));
}

/// Joins the points within `tolerance` of distance 1. Throws check_error for points that are too
/// close for that tolerance, and for more edges than upper_bound_at() allows.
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
