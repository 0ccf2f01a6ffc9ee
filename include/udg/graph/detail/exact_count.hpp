#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <vector>

#include "udg/graph/numerical_check.hpp"
#include "udg/lattice/detail/algebraic.hpp"

namespace udg::detail {

/// Complex numbers over one generator. Divided by the root of `unit_squared`, they are points.
template <exact_fraction Q>
struct exact_points {
  std::vector<basic_algebraic<Q>> numbers;
  basic_algebraic<Q> unit_squared;
};

/// Floats only discard the pairs that miss distance 1 by far more than their rounding error.
template <exact_fraction Q>
abstract_graph count_exactly(const exact_points<Q>& given) {
  const std::vector<basic_algebraic<Q>>& zs = given.numbers;
  const long double unit = std::sqrt(given.unit_squared.approximate().real());
  if (!(unit > 0)) throw input_error("the unit must be more than 0");
  std::vector<std::complex<double>> points;
  long double largest_term = 1;
  std::size_t largest_power = 0;
  for (const basic_algebraic<Q>& z : zs) {
    points.emplace_back(z.approximate() / unit);
    for (const auto& term : z.terms()) {
      largest_term = std::max(largest_term, std::abs(z.approximate(term)) / unit);
      largest_power = std::max(largest_power, term.power);
    }
  }
  require_at_most(std::llround(std::min(largest_term, 1e18L)), limits::coordinate,
                  "coordinate overflow: a term of a coordinate");
  const double margin =
      1e-12 * static_cast<double>(largest_term * (1 + largest_power * largest_power));
  pair_finder(points, 0).for_each_pair(0, margin, [&](std::uint32_t a, std::uint32_t b, double) {
    if (zs[a] == zs[b]) {
      throw check_error("repeated point: points {} and {} coincide", a + 1, b + 1);
    }
  });

  // Edges repeat a few directions, and comparing with a proven one is cheaper than squaring.
  std::vector<basic_algebraic<Q>> proven(4096);
  abstract_graph result{zs.size()};
  pair_finder(points).for_each_pair(1, margin, [&](std::uint32_t a, std::uint32_t b, double) {
    basic_algebraic<Q> along = zs[a] - zs[b];
    const std::complex<double> direction = points[a] - points[b];
    basic_algebraic<Q>& known =
        proven[static_cast<std::size_t>(1e6 * (4 + direction.real() + 0.7 * direction.imag())) %
               proven.size()];
    if (along != known) {
      if (along * conj(along) != given.unit_squared) return;
      known = std::move(along);
    }
    add_edge(result, a, b);
  });
  std::ranges::sort(result.edges);
  return result;
}

}  // namespace udg::detail
