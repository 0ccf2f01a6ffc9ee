#pragma once

// Finds the distance that occurs most often among some points. That is the likely unit of a drawing
// whose scale is unknown.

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

/// The result of most_popular_distance().
struct popular_distance {
  double length;
  std::uint64_t pairs;  ///< the number of pairs of points at this distance
  bool is_certain;      ///< false if only the distances that were frequent in a sample were counted
};

namespace detail {

/// Groups the lengths that agree within the tolerance, and returns the `wanted` groups that have
/// the most pairs, in falling order. Of two groups with equally many pairs, the shorter is first.
inline std::vector<weighted_length> most_frequent_lengths(std::vector<weighted_length> all,
                                                          double tolerance, std::size_t wanted) {
  std::ranges::sort(all, {}, &weighted_length::length);
  std::vector<weighted_length> best;
  for (std::size_t first = 0, end = 0; first < all.size(); first = end) {
    std::uint64_t pairs = 0;
    for (; end < all.size() && all[end].length <= all[first].length + 2 * tolerance; ++end)
      pairs += all[end].pairs;
    if (all[first].length <= tolerance || (best.size() == wanted && pairs <= best.back().pairs))
      continue;
    const auto rarer =
        std::ranges::find_if(best, [&](const weighted_length& each) { return each.pairs < pairs; });
    best.insert(rarer, {all[(first + end) / 2].length, pairs});
    best.resize(std::min(best.size(), wanted));
  }
  return best;
}

/// Calls visit(i, j, error) for each pair of points whose distance is within `tolerance` of
/// `length`. The error is |distance / length − 1|.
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

/// The most distances that are listed and sorted at once. All the pairs of 3000 points fit.
inline constexpr std::size_t most_sorted_pairs = 4'500'000;

/// Finds the most frequent distances in a random sample of the pairs, counts each of them in full,
/// and returns the best.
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
  for (const weighted_length& each :
       most_frequent_lengths(std::move(sample), tolerance, recounted)) {
    popular_distance own{each.length, 0, false};
    for_each_pair_at(points, each.length, tolerance,
                     [&](std::uint32_t, std::uint32_t, double) { ++own.pairs; });
    if (!best || own.pairs > best->pairs) best = own;
  }
  return best;
}

}  // namespace detail

/// Finds the distance that the most pairs of points have, within the tolerance. The answer is
/// certain for up to 3000 points, and for points that fill part of a grid parallel to the axes.
/// Otherwise it rests on a sample. Returns nothing if no two points differ.
inline std::optional<popular_distance> most_popular_distance(
    std::span<const std::complex<double>> points, double tolerance) {
  detail::largest_coordinate(points);  // called only to check the range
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
      detail::most_frequent_lengths(std::move(*all), tolerance, 1);
  if (best.empty()) return std::nullopt;
  return popular_distance{best[0].length, best[0].pairs, true};
}

}  // namespace udg
