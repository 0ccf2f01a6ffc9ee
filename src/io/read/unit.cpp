#include "udg/io/read/unit.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <utility>
#include <variant>
#include <vector>

#include "io/read/exact_plane.hpp"
#include "io/read/scaling.hpp"

namespace udg {
namespace detail {

/// The distance of a pair by Pythagoras' formula, if the exact arithmetic can take that expression.
std::optional<std::string> distance_with_roots(const plane_points& plane, const edge& pair) {
  const auto &a = plane.expressions[pair.first], &b = plane.expressions[pair.second];
  const std::string length = fmt::format("sqrt((({}-({}))^2+({}-({}))^2)/({}))", a[0], b[0], a[1],
                                         b[1], plane.unit_squared);
  // A length cannot use the x of a field, and it must leave room for the unit that it multiplies.
  if (!plane.field.polynomial.empty() || 2 * length.size() > limits::expression_bytes) return {};
  if (!with_roots(plane).compare_distance(pair, "0")) return {};
  return length;
}

/// Returns the distance of a pair as an expression, or nothing if it cannot be written exactly.
std::optional<std::string> exact_distance(const plane_points& plane, const edge& pair) {
  if (plane.expressions.empty()) return std::nullopt;
  try {
    const algebraic squared = squared_distance(plane, pair);
    const auto root = std::llround(std::sqrt(std::min(squared.approximate().real(), 1e18L)));
    return squared == algebraic(root * root) ? std::to_string(root)
                                             : "sqrt(" + real_text(squared, notation::plain) + ')';
  } catch (const input_error&) {
    return distance_with_roots(plane, pair);
  }
}

}  // namespace detail

std::optional<popular_unit> most_popular_unit(const input_graph& input) {
  const plane_points plane = detail::plane_of(input);
  // The noise is relative to the coordinates, since the points may be at any scale.
  const double noise =
      (plane.expressions.empty() ? 1e-10 : 1e-13) * detail::largest_coordinate(plane.positions);
  // The rounding depends on the unit, which is not known yet. So the first look assumes a large
  // unit, and a second look follows if the unit that was found implies less rounding.
  double tolerance = std::max(3 * detail::rounding_for_unit(plane, HUGE_VAL), noise);
  std::optional<popular_distance> found = most_popular_distance(plane.positions, tolerance);
  const double own =
      std::max(3 * detail::rounding_for_unit(plane, found ? found->length : 0), noise);
  if (own < tolerance) found = most_popular_distance(plane.positions, tolerance = own);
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

input_graph with_unit(const input_graph& input, std::string length) {
  if (length == "auto") {
    const std::optional<popular_unit> found = most_popular_unit(input);
    if (!found) return input;
    input_graph scaled = with_unit(input, found->length);
    scaled.reading += found->distance.is_certain ? ", the most popular distance"
                                                 : ", the most popular distance in a sample";
    return scaled;
  }
  length = detail::plain_arithmetic(detail::trimmed(length));
  plane_points plane = detail::in_units_of(length, detail::plane_of(input));
  input_graph scaled = input;
  scaled.content = std::move(plane);
  scaled.lattice_assumed = false;
  scaled.lattice_name.clear();
  scaled.wide_lattice.reset();
  scaled.reading += ", in units of " + printable_text(length);
  return scaled;
}

}  // namespace udg
