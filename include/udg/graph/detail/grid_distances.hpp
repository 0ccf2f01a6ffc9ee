#pragma once

// All distances among points of an upright grid, without a pass over the pairs. Two runs of evenly
// spaced points have a trapezium of differences, which is four entries in a second difference.

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace udg::detail {

struct weighted_length {
  double length;
  std::uint64_t pairs;
};

/// The values origin + k × step, for k below `size`.
struct grid_axis {
  double origin = 0;
  double step = 1;
  std::int64_t size = 1;

  std::int64_t index(double value) const { return std::llround((value - origin) / step); }

  static std::optional<grid_axis> through(std::vector<double> values, double tolerance) {
    constexpr double longest = 100'000;
    std::ranges::sort(values);
    double gap = HUGE_VAL;
    for (std::size_t i = 1; i < values.size(); ++i) {
      if (values[i] - values[i - 1] > tolerance) gap = std::min(gap, values[i] - values[i - 1]);
    }
    const double span = values.back() - values.front();
    const double steps = std::round(span / gap);
    if (steps > longest) return std::nullopt;
    const grid_axis axis{values.front(), steps > 0 ? span / steps : 1,
                         static_cast<std::int64_t>(steps) + 1};
    const auto is_on_it = [&](double value) {
      return std::abs(axis.origin + static_cast<double>(axis.index(value)) * axis.step - value) <=
             tolerance;
    };
    return std::ranges::all_of(values, is_on_it) ? std::optional(axis) : std::nullopt;
  }
};

struct grid_runs {
  struct run {
    std::int64_t first;
    std::int64_t end;
  };

  std::int64_t stride = INT32_MAX;  // 2 on a triangular grid, whose rows use every other column
  std::vector<std::vector<run>> rows;
  std::size_t count = 0;

  grid_runs(std::span<const std::complex<double>> points, const grid_axis& x, const grid_axis& y)
      : rows(y.size) {
    std::vector<std::pair<std::int64_t, std::int64_t>> cells;
    for (const std::complex<double>& p : points)
      cells.emplace_back(y.index(p.imag()), x.index(p.real()));
    std::ranges::sort(cells);
    for (std::size_t i = 1; i < cells.size(); ++i) {
      if (cells[i].first == cells[i - 1].first)
        stride = std::min(stride, cells[i].second - cells[i - 1].second);
    }
    stride = std::clamp<std::int64_t>(stride, 1, x.size);
    for (const auto& [row, column] : cells) {
      if (rows[row].empty() || rows[row].back().end != column) {
        rows[row].push_back({column, column});
        ++count;
      }
      rows[row].back().end += stride;
    }
  }

  /// The number of pairs `rise` rows apart, at each difference of columns plus `middle`.
  std::vector<std::int64_t> pairs_by_shift(std::size_t rise, std::int64_t middle) const {
    std::vector<std::int64_t> pairs(2 * middle + 2 * stride + 1);
    std::int64_t* const centre = pairs.data() + middle + stride;
    for (std::size_t row = 0; row + rise < rows.size(); ++row) {
      for (const run& low : rows[row]) {
        for (const run& high : rows[row + rise]) {
          ++centre[high.first - low.end];
          --centre[high.end - low.end];
          --centre[high.first - low.first];
          ++centre[high.end - low.first];
        }
      }
    }
    for (int sum = 0; sum < 2; ++sum) {
      for (std::size_t i = stride; i < pairs.size(); ++i) pairs[i] += pairs[i - stride];
    }
    return pairs;
  }
};

/// Nothing if the points lie on no such grid, or are too scattered over it.
inline std::optional<std::vector<weighted_length>> grid_distances(
    std::span<const std::complex<double>> points, double tolerance) {
  constexpr std::int64_t most_cells = 10'000'000;
  constexpr std::size_t most_runs = 40'000;
  std::vector<double> xs;
  std::vector<double> ys;
  for (const std::complex<double>& p : points) {
    xs.push_back(p.real());
    ys.push_back(p.imag());
  }
  const std::optional<grid_axis> x = grid_axis::through(std::move(xs), tolerance);
  const std::optional<grid_axis> y = grid_axis::through(std::move(ys), tolerance);
  if (!x || !y || x->size * y->size > most_cells) return std::nullopt;
  const grid_runs runs(points, *x, *y);
  if (runs.count > most_runs) return std::nullopt;
  std::vector<weighted_length> lengths;
  for (std::int64_t rise = 0; rise < y->size; ++rise) {
    const std::vector<std::int64_t> pairs = runs.pairs_by_shift(rise, x->size);
    for (std::int64_t shift = rise == 0 ? 1 : 0; shift < x->size; ++shift) {
      const std::uint64_t both =
          pairs[x->size + shift] + (rise > 0 && shift > 0 ? pairs[x->size - shift] : 0);
      if (both > 0)
        lengths.push_back(
            {std::hypot(static_cast<double>(shift) * x->step, static_cast<double>(rise) * y->step),
             both});
    }
  }
  return lengths;
}

}  // namespace udg::detail
