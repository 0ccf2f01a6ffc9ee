#pragma once

#include "udg/graph/detail/annulus.hpp"

#include <tuple>

namespace udg::detail {

UDG_DETAIL_ONCE pair_finder::pair_finder(std::span<const std::complex<double>> points,
                                         double radius)
    : side_(side_for(points, radius)) {
  std::vector<std::tuple<std::int64_t, std::int64_t, std::uint32_t>> order;
  order.reserve(points.size());
  for (std::uint32_t i = 0; i < points.size(); ++i)
    order.emplace_back(number_of(points[i].imag()), number_of(points[i].real()), i);
  std::ranges::sort(order);
  spots_.reserve(points.size());
  for (const auto& [row, column, i] : order) {
    if (cells_.empty() || cells_.back().place != std::pair(row, column))
      cells_.push_back({{row, column}, static_cast<std::uint32_t>(spots_.size()), 0});
    ++cells_.back().size;
    spots_.push_back({points[i].real(), points[i].imag(), i});
  }
}

UDG_DETAIL_ONCE void pair_finder::for_each_pair(
    double radius, const double& margin,
    const std::function<void(std::uint32_t, std::uint32_t, double)>& visit) const {
  sorted_cell sorted;
  std::vector<spot_pair> noted;
  const auto test = [&](const spot& p, const spot& q) {
    const double distance = std::sqrt(p.square_to(q));
    if (std::abs(distance - radius) <= margin)
      visit(std::min(p.index, q.index), std::max(p.index, q.index), distance);
  };
  for (const cell& own : cells_) {
    const ring wanted(radius, margin);
    for_each_cell_in(wanted, own, [&](const cell& other) {
      pair_up(own, other, ring(radius, margin), sorted, noted, test);
    });
  }
}

UDG_DETAIL_ONCE void pair_finder::for_each_near(
    std::complex<double> centre, double reach,
    const std::function<void(std::uint32_t)>& visit) const {
  const span_of_cells columns{number_of(centre.real() - reach), number_of(centre.real() + reach)};
  for_each_row(
      {number_of(centre.imag() - reach), number_of(centre.imag() + reach)}, [&](std::int64_t row) {
        for_each_cell(row, columns, [&](const cell& near) {
          for (const spot& q : spots_of(near)) {
            if (std::max(std::abs(q.x - centre.real()), std::abs(q.y - centre.imag())) <= reach)
              visit(q.index);
          }
        });
      });
}

UDG_DETAIL_ONCE double pair_finder::side_for(std::span<const std::complex<double>> points,
                                             double radius) {
  if (points.size() < 64) return 1;
  const auto spread = [&](auto coordinate) {
    std::vector<double> values;
    for (const std::complex<double>& p : points) values.push_back(coordinate(p));
    const auto quartile = [&](std::size_t k) {
      std::ranges::nth_element(values, values.begin() + values.size() * k / 4);
      return values[values.size() * k / 4];
    };
    const double upper = quartile(3);
    return upper - quartile(1);
  };
  const double area_each = 4 * spread([](auto p) { return p.real(); }) *
                           spread([](auto p) { return p.imag(); }) /
                           static_cast<double>(points.size());
  // Below the least side, the cells of the largest coordinates would be lost in rounding.
  return std::clamp(std::max(std::cbrt(50 * radius * area_each), 4 * std::sqrt(area_each)), 0.002,
                    2.0);
}

}  // namespace udg::detail
