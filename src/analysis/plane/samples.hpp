#pragma once

// Finds the small sets of edges whose vectors seem to be linearly dependent, in floats.

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <concepts>
#include <cstddef>
#include <tuple>
#include <vector>

#include "analysis/plane/position_space.hpp"
#include "analysis/stop_test.hpp"

namespace udg::detail {

/// The sample of the vector along each pair of vertices.
inline std::vector<vector_sample> samples_along(const std::vector<edge>& pairs,
                                                const std::vector<vector_sample>& positions) {
  std::vector<vector_sample> all(pairs.size());
  for (std::size_t k = 0; k < pairs.size(); ++k) {
    for (std::size_t i = 0; i < 4; ++i)
      all[k][i] = positions[pairs[k].second][i] - positions[pairs[k].first][i];
  }
  return all;
}

/// A point of a sphere, which is the same for all multiples of the vector (a, b).
inline std::complex<double> slope_of(std::complex<double> a, std::complex<double> b) {
  return a * std::conj(b) / (std::norm(a) + std::norm(b));
}

inline bool seem_parallel(std::complex<double> slope, std::complex<double> other) {
  return std::norm(slope - other) < sample_tolerance * sample_tolerance;
}

/// Calls visit(i, j), with first <= i < j, for each two samples that seem parallel and not 0.
template <std::invocable<std::size_t, std::size_t> Visit>
void for_each_parallel_pair(const std::vector<vector_sample>& samples, std::size_t first,
                            Visit visit) {
  std::vector<std::tuple<double, double, std::size_t>> slopes;
  slopes.reserve(samples.size());
  for (std::size_t k = first; k < samples.size(); ++k) {
    if (std::norm(samples[k][0]) + std::norm(samples[k][1]) < sample_tolerance) continue;
    const std::complex<double> slope = slope_of(samples[k][0], samples[k][1]);
    slopes.emplace_back(slope.real(), slope.imag(), k);
  }
  std::ranges::sort(slopes);
  for (std::size_t a = 0; a < slopes.size(); ++a) {
    const auto [x, y, i] = slopes[a];
    for (std::size_t b = a + 1; b < slopes.size(); ++b) {
      const auto [other_x, other_y, j] = slopes[b];
      if (other_x - x > sample_tolerance) break;
      if (seem_parallel({x, y}, {other_x, other_y})) visit(std::min(i, j), std::max(i, j));
    }
  }
}

/// Calls visit() with the places, in rising order, of each `Size` samples that seem dependent,
/// although no fewer of them do. It takes one sample at a time out of the later ones, until the
/// last two are parallel.
template <std::size_t Size, std::size_t Taken = 0,
          std::invocable<const std::array<std::size_t, Size>&> Visit>
void for_each_dependent_set(const std::vector<vector_sample>& samples, stop_test& stop, Visit visit,
                            std::array<std::size_t, Size> places = {}) {
  const std::size_t first = Taken == 0 ? 0 : places[Taken - 1] + 1;
  if constexpr (Taken + 2 == Size) {
    if (!stop.go_on_after(10 * samples.size())) throw stop_test::stopped{};
    for_each_parallel_pair(samples, first, [&](std::size_t i, std::size_t j) {
      places[Taken] = i;
      places[Taken + 1] = j;
      visit(places);
    });
  } else {
    constexpr std::size_t last = 3 - Taken;
    std::vector<vector_sample> rest(samples.size());
    for (std::size_t k = first; k < samples.size(); ++k) {
      if (std::norm(samples[k][last]) < sample_tolerance) continue;
      const std::complex<double> inverse = 1.0 / samples[k][last];
      for (std::size_t later = k + 1; later < samples.size(); ++later) {
        const std::complex<double> factor = samples[later][last] * inverse;
        for (std::size_t i = 0; i < last; ++i)
          rest[later][i] = samples[later][i] - factor * samples[k][i];
      }
      places[Taken] = k;
      for_each_dependent_set<Size, Taken + 1>(rest, stop, visit, places);
    }
  }
}

}  // namespace udg::detail
