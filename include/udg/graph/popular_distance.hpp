#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "udg/graph/detail/grid_distances.hpp"
#include "udg/graph/numerical_check.hpp"
#include "udg/random.hpp"

namespace udg {

struct popular_distance {
  double length;
  std::uint64_t pairs;
  bool is_certain;  ///< or else it is the best of those that a sample of the pairs suggests
};

namespace detail {

/// Up to `wanted` groups of lengths that agree within the tolerance: the heaviest first, and among
/// equals the shortest.
inline std::vector<weighted_length> heaviest_lengths(std::vector<weighted_length> all,
                                                     double tolerance, std::size_t wanted) {
  std::ranges::sort(all, {}, &weighted_length::length);
  std::vector<weighted_length> best;
  for (std::size_t first = 0, end = 0; first < all.size(); first = end) {
    std::uint64_t pairs = 0;
    for (; end < all.size() && all[end].length <= all[first].length + 2 * tolerance; ++end)
      pairs += all[end].pairs;
    if (all[first].length <= tolerance || (best.size() == wanted && pairs <= best.back().pairs))
      continue;
    const auto lighter =
        std::ranges::find_if(best, [&](const weighted_length& each) { return each.pairs < pairs; });
    best.insert(lighter, {all[(first + end) / 2].length, pairs});
    best.resize(std::min(best.size(), wanted));
  }
  return best;
}

/// Calls visit(i, j, error) for each pair within the tolerance of this distance.
template <std::invocable<std::uint32_t, std::uint32_t, double> Visit>
void for_each_pair_at(std::span<const std::complex<double>> points, double length, double tolerance,
                      Visit visit) {
  std::vector<std::complex<double>> scaled(points.begin(), points.end());
  for (std::complex<double>& p : scaled) p /= length;
  pair_finder(scaled).for_each_pair(1, tolerance / length,
                                    [&](std::uint32_t a, std::uint32_t b, double distance) {
                                      visit(a, b, std::abs(distance - 1));
                                    });
}

inline constexpr std::size_t most_sorted_pairs = 4'500'000;

inline std::optional<popular_distance> popular_in_sample(
    std::span<const std::complex<double>> points, double tolerance) {
  constexpr std::size_t recounted = 6;
  random_stream random(1);
  std::vector<weighted_length> sample(most_sorted_pairs);
  for (weighted_length& each : sample) {
    const std::complex<double> from = points[random.below(points.size())];
    each = {std::sqrt(std::norm(from - points[random.below(points.size())])), 1};
  }
  std::optional<popular_distance> best;
  for (const weighted_length& each : heaviest_lengths(std::move(sample), tolerance, recounted)) {
    popular_distance own{each.length, 0, false};
    for_each_pair_at(points, each.length, tolerance,
                     [&](std::uint32_t, std::uint32_t, double) { ++own.pairs; });
    if (!best || own.pairs > best->pairs) best = own;
  }
  return best;
}

}  // namespace detail

/// The distance that the most pairs have, within the tolerance. It is certain up to 3000 points,
/// and on an upright grid. Nothing if no two points differ.
inline std::optional<popular_distance> most_popular_distance(
    std::span<const std::complex<double>> points, double tolerance) {
  detail::largest_coordinate(points);
  std::optional<std::vector<detail::weighted_length>> all;
  if (points.size() * (points.size() - 1) / 2 <= detail::most_sorted_pairs) {
    all.emplace();
    for (std::size_t b = 0; b < points.size(); ++b) {
      for (std::size_t a = 0; a < b; ++a)
        all->push_back({std::sqrt(std::norm(points[a] - points[b])), 1});
    }
  } else {
    all = detail::grid_distances(points, tolerance);
  }
  if (!all) return detail::popular_in_sample(points, tolerance);
  const std::vector<detail::weighted_length> best =
      detail::heaviest_lengths(std::move(*all), tolerance, 1);
  if (best.empty()) return std::nullopt;
  return popular_distance{best[0].length, best[0].pairs, true};
}

}  // namespace udg
