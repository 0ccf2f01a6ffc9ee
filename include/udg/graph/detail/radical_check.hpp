#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <vector>

#include "udg/graph/numerical_check.hpp"
#include "udg/lattice/detail/radical.hpp"

namespace udg::detail {

/// The exact unit distances among points x + iy written in square roots. Floats only discard the
/// pairs that miss distance 1 by far more than their rounding error.
template <exact_fraction Q>
abstract_graph count_exactly(const std::vector<basic_radical<Q>>& xs,
                             const std::vector<basic_radical<Q>>& ys,
                             const basic_radical<Q>& unit_squared = 1) {
  const long double unit = std::sqrt(unit_squared.approximate().real());
  if (!(unit > 0)) throw input_error("the unit must be more than 0");
  std::vector<std::complex<double>> points;
  long double largest_term = 1;
  for (std::size_t i = 0; i < xs.size(); ++i) {
    points.emplace_back(xs[i].approximate().real() / unit, ys[i].approximate().real() / unit);
    for (const basic_radical<Q>* number : {&xs[i], &ys[i]}) {
      for (const auto& [radicand, factor] : number->terms()) {
        largest_term =
            std::max(largest_term, std::abs(factor.approximate()) *
                                       std::sqrt(static_cast<long double>(radicand)) / unit);
      }
    }
  }
  require_at_most(std::llround(std::min(largest_term, 1e18L)), limits::coordinate,
                  "coordinate overflow: a term of a coordinate");
  const double margin = 1e-12 * static_cast<double>(largest_term);
  const pair_finder finder(points);
  finder.for_each_pair(0, margin, [&](std::uint32_t a, std::uint32_t b, double) {
    if (xs[a] == xs[b] && ys[a] == ys[b]) {
      throw check_error("repeated point: points {} and {} coincide", a + 1, b + 1);
    }
  });

  // Edges repeat a few directions, and comparing with a proven one is cheaper than squaring.
  struct step {
    basic_radical<Q> x;
    basic_radical<Q> y;
  };
  std::vector<step> proven(4096);
  abstract_graph result{xs.size()};
  finder.for_each_pair(1, margin, [&](std::uint32_t a, std::uint32_t b, double) {
    step along{xs[a] - xs[b], ys[a] - ys[b]};
    const std::complex<double> direction = points[a] - points[b];
    step& known =
        proven[static_cast<std::size_t>(1e6 * (4 + direction.real() + 0.7 * direction.imag())) %
               proven.size()];
    if (along.x != known.x || along.y != known.y) {
      if (along.x * along.x + along.y * along.y != unit_squared) return;
      known = std::move(along);
    }
    add_edge(result, a, b);
  });
  std::ranges::sort(result.edges);
  return result;
}

}  // namespace udg::detail
