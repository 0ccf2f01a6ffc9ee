#pragma once

// Finds the pairs of points at about a given distance. The points are sorted into square cells.
// For a point at α from the centre of one cell and a point at β from that of another, D away, the
// squared distance is |D − α|² + (2D·β + |β|²) − 2α·β. The last term is tiny, so sorting the second
// cell by the middle one leaves each α few candidates. The time grows as n·∛density.

#include <algorithm>
#include <cmath>
#include <complex>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "udg/detail/build.hpp"

namespace udg::detail {

class pair_finder {
 public:
  /// It is fastest at about this radius, and right at any.
  explicit pair_finder(std::span<const std::complex<double>> points, double radius = 1);

  /// Calls visit(i, j, distance), with i < j, for each pair within `margin` of `radius`. It may
  /// lower the margin as it goes.
  void for_each_pair(double radius, const double& margin,
                     const std::function<void(std::uint32_t, std::uint32_t, double)>& visit) const;

  /// Calls visit(i) for each point that is within `reach` of the centre along both axes.
  void for_each_near(std::complex<double> centre, double reach,
                     const std::function<void(std::uint32_t)>& visit) const;

 private:
  struct spot {
    double x;
    double y;
    std::uint32_t index;

    double square_to(const spot& q) const { return (q.x - x) * (q.x - x) + (q.y - y) * (q.y - y); }
  };
  using spot_pair = std::pair<const spot*, const spot*>;

  struct cell {
    std::pair<std::int64_t, std::int64_t> place;  // row and column
    std::uint32_t first;
    std::uint32_t size;
  };

  struct span_of_cells {
    std::int64_t first;
    std::int64_t last;
  };

  /// Squared distances, with room for rounding.
  struct ring {
    double least;
    double most;

    ring(double radius, double margin)
        : least(std::pow(std::max(radius - margin, 0.0), 2) * (1 - 1e-9)),
          most(std::pow(radius + margin, 2) * (1 + 1e-9)) {}

    bool holds(double square) const {
      return std::abs(square - (least + most) / 2) <= (most - least) * 0.500001;
    }
  };

  /// The spots of a cell in buckets.
  struct sorted_cell {
    std::vector<spot> spots;
    std::vector<std::uint32_t> buckets;  // of each, before sorting
    std::vector<std::uint32_t> starts;
  };

  std::int64_t number_of(double coordinate) const {
    return std::llround(std::floor(coordinate / side_));
  }
  std::span<const spot> spots_of(const cell& own) const { return {&spots_[own.first], own.size}; }

  auto first_from(std::int64_t row, std::int64_t column) const {
    return std::ranges::lower_bound(cells_, std::pair(row, column), {}, &cell::place);
  }

  /// Those that have a cell.
  template <std::invocable<std::int64_t> Visit>
  void for_each_row(span_of_cells rows, Visit visit) const {
    for (auto next = first_from(rows.first, INT64_MIN);
         next != cells_.end() && next->place.first <= rows.last;
         next = first_from(next->place.first + 1, INT64_MIN))
      visit(next->place.first);
  }

  template <std::invocable<const cell&> Visit>
  void for_each_cell(std::int64_t row, span_of_cells columns, Visit visit) const {
    for (auto next = first_from(row, columns.first);
         next != cells_.end() && next->place <= std::pair(row, columns.last); ++next)
      visit(*next);
  }

  /// The cells from `own` on that the ring round one of its points may cross.
  template <std::invocable<const cell&> Visit>
  void for_each_cell_in(const ring& wanted, const cell& own, Visit visit) const {
    constexpr double slack = 1.001;  // a cell's side, and the rounding in number_of()
    const auto [own_row, own_column] = own.place;
    const auto cells_across = [&](double square, double rise) {
      return std::sqrt(std::max(square / (side_ * side_) - rise * rise, 0.0));
    };
    const auto most_across = [&](double rise) {
      return static_cast<std::int64_t>(cells_across(wanted.most, rise) + slack);
    };
    for_each_row(
        {own_row, own_row + most_across(0)}, [&, y = own_row, x = own_column](std::int64_t row) {
          const auto rise = static_cast<double>(row - y);
          const std::int64_t widest = most_across(std::max(rise - slack, 0.0));
          const auto narrowest = static_cast<std::int64_t>(
              std::ceil(std::max(cells_across(wanted.least, rise + slack) - slack, 0.0)));
          if (row != y)
            for_each_cell(row, {x - widest, x - std::max<std::int64_t>(narrowest, 1)}, visit);
          for_each_cell(row, {x + narrowest, x + widest}, visit);
        });
  }

  template <std::invocable<const spot&, const spot&> Test>
  void pair_up(const cell& own, const cell& other, const ring wanted, sorted_cell& sorted,
               std::vector<spot_pair>& noted, Test& test) const {
    constexpr std::uint32_t fewest_sorted = 8;
    // Pairs are noted without a branch, which would often be mispredicted, and are tested later.
    noted.resize(std::max<std::size_t>(noted.size(), 2 * std::size_t{other.size}));
    std::size_t count = 0;
    const auto test_noted = [&] {
      for (const auto& [p, q] : std::span(noted).first(std::exchange(count, 0))) test(*p, *q);
    };
    const auto scan = [&](const spot& p, const spot* q, const spot* end) {
      spot_pair* next = noted.data() + count;
      for (const spot from = p; q < end; ++q) {
        *next = {&p, q};
        next += wanted.holds(from.square_to(*q));
      }
      count = next - noted.data();
      if (count >= other.size) test_noted();
    };
    const spot* const others = &spots_[other.first];
    if (&own == &other || std::min(own.size, other.size) < fewest_sorted) {
      for (const spot& p : spots_of(own))
        scan(p, &own == &other ? &p + 1 : others, others + other.size);
      return test_noted();
    }
    const auto middle = [&](std::int64_t number) {
      return (static_cast<double>(number) + 0.5) * side_;
    };
    const double from_x = middle(own.place.second);
    const double from_y = middle(own.place.first);
    const double to_x = middle(other.place.second);
    const double to_y = middle(other.place.first);
    const double dx = to_x - from_x;
    const double dy = to_y - from_y;
    const double reach = (std::abs(dx) + std::abs(dy) + side_) * side_;  // of the middle term
    const double scale = other.size / (2 * reach);
    const auto bucket_of = [=, last = other.size - 1.0](double term) {
      const double place = (term + reach) * scale;
      return static_cast<std::int32_t>(place < 0 ? 0 : place > last ? last : place);
    };
    sort_cell(other, sorted, [=](const spot& q) {
      const double x = q.x - to_x;
      const double y = q.y - to_y;
      return bucket_of(x * (2 * dx + x) + y * (2 * dy + y));
    });
    for (const spot& p : spots_of(own)) {
      const double first_term = (to_x - p.x) * (to_x - p.x) + (to_y - p.y) * (to_y - p.y);
      const double last_term =
          (std::abs(p.x - from_x) + std::abs(p.y - from_y) + 0.001 * side_) * 1.01 * side_;
      const double low = wanted.least - first_term - last_term;
      const double high = wanted.most - first_term + last_term;
      if (high < -reach || low > reach) continue;
      scan(p, sorted.spots.data() + sorted.starts[bucket_of(low)],
           sorted.spots.data() + sorted.starts[bucket_of(high) + 1]);
    }
    test_noted();
  }

  /// Into as many buckets as it has spots.
  template <std::invocable<const spot&> BucketOf>
  void sort_cell(const cell& own, sorted_cell& out, BucketOf bucket_of) const {
    const std::uint32_t size = own.size;
    out.spots.resize(std::max<std::size_t>(out.spots.size(), size));
    out.buckets.resize(out.spots.size());
    out.starts.assign(size + 2, 0);
    const spot* spots = &spots_[own.first];
    std::uint32_t* buckets = out.buckets.data();
    std::uint32_t* starts = out.starts.data();
    for (std::uint32_t i = 0; i < size; ++i) ++starts[(buckets[i] = bucket_of(spots[i])) + 2];
    for (std::uint32_t i = 2, sum = 0; i < size + 2; ++i) starts[i] = sum += starts[i];
    for (std::uint32_t i = 0; i < size; ++i) out.spots[starts[buckets[i] + 1]++] = spots[i];
  }

  /// From the density in the middle half of the set, which outliers do not move.
  static double side_for(std::span<const std::complex<double>> points, double radius);

  double side_;
  std::vector<spot> spots_;
  std::vector<cell> cells_;
};

}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/graph/detail/annulus.ipp"
#endif
