#pragma once

#include "udg/io/read/unit.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <utility>
#include <variant>
#include <vector>

#include "udg/io/read/detail/exact_plane.hpp"
#include "udg/io/read/detail/point_rows.hpp"

namespace udg {
namespace detail {

inline plane_points plane_of(const input_graph& input) {
  if (const auto* plane = std::get_if<plane_points>(&input.content)) return *plane;
  const auto* points = std::get_if<graph>(&input.content);
  if (points == nullptr) return {positions_of(input)};
  const exact_basis& basis = points->lattice().internals().basis;
  std::vector<algebraic> numbers;
  for (const lattice_vector& point : points->points()) numbers.push_back(basis.combine(point));
  return plane_of_numbers(numbers, basis);
}

inline std::optional<std::string> exact_distance(const plane_points& plane, const edge& pair) {
  if (plane.expressions.empty()) return std::nullopt;
  try {
    const algebraic squared = squared_distance(plane, pair);
    const auto root = std::llround(std::sqrt(std::min(squared.approximate().real(), 1e18L)));
    return squared == algebraic(root * root) ? std::to_string(root)
                                             : "sqrt(" + real_text(squared, notation::plain) + ')';
  } catch (const input_error&) {
    return std::nullopt;
  }
}

}  // namespace detail

UDG_DETAIL_ONCE std::optional<popular_unit> most_popular_unit(const input_graph& input) {
  const plane_points plane = detail::plane_of(input);
  // Relative to the size, since the points may be at any scale.
  const double tolerance =
      std::max(3 * plane.rounding, (plane.expressions.empty() ? 1e-10 : 1e-13) *
                                       detail::largest_coordinate(plane.positions));
  const std::optional<popular_distance> found = most_popular_distance(plane.positions, tolerance);
  if (!found) return std::nullopt;
  std::pair<double, edge> nearest{HUGE_VAL, {0, 0}};
  if (!plane.expressions.empty()) {
    detail::for_each_pair_at(plane.positions, found->length, tolerance,
                             [&](std::uint32_t a, std::uint32_t b, double error) {
                               nearest = std::min(nearest, {error, {a, b}});
                             });
  }
  const std::optional<std::string> exact =
      nearest.first < 1 ? detail::exact_distance(plane, nearest.second) : std::nullopt;
  return popular_unit{*found, exact.value_or(fmt::format("{:#.15g}", found->length))};
}

UDG_DETAIL_ONCE input_graph with_unit(const input_graph& input, std::string length) {
  if (length == "auto") {
    const std::optional<popular_unit> found = most_popular_unit(input);
    if (!found) return input;
    input_graph scaled = with_unit(input, found->length);
    scaled.reading += found->distance.is_certain ? ", the most popular distance"
                                                 : ", the most popular distance in a sample";
    return scaled;
  }
  length = detail::plain_arithmetic(detail::trimmed(length));
  const double unit =
      with_error_place([] { return "the unit"; }, [&] { return detail::evaluate(length); });
  if (!(unit > 0 && std::isfinite(unit)))
    throw input_error("the unit is {}, and must be more than 0", quote_input(length));
  plane_points plane = detail::plane_of(input);
  detail::rounding_estimate digits;
  digits.add(length);
  // Three digits or fewer, as in 0.25, are a chosen length, and not a rounded one.
  const double doubt = digits.rounding() < 1e-3 * unit ? digits.rounding() : 0;
  if (doubt > 0) plane.expressions.clear();
  for (std::complex<double>& p : plane.positions) p /= unit;
  plane.rounding = (plane.rounding + doubt / 3) / unit;
  plane.unit_squared = fmt::format("({})*{}", plane.unit_squared, detail::squared_text(length));
  input_graph scaled = input;
  scaled.content = std::move(plane);
  scaled.lattice_assumed = false;
  scaled.reading += ", in units of " + printable_text(length);
  return scaled;
}

}  // namespace udg
