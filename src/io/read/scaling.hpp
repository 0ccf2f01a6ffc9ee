#pragma once

// Turns any points into points of the plane, and measures them in another length.

#include <algorithm>
#include <cmath>
#include <complex>
#include <string>
#include <variant>
#include <vector>

#include "io/formats/notes.hpp"
#include "io/read/point_rows.hpp"

namespace udg::detail {

inline plane_points plane_of(const input_graph& input) {
  if (const auto* plane = std::get_if<plane_points>(&input.content)) return *plane;
  const auto* points = std::get_if<graph>(&input.content);
  if (points == nullptr) return {positions_of(input)};
  const exact_basis& basis = points->lattice().internals().basis;
  std::vector<algebraic> numbers;
  for (const lattice_vector& point : points->points()) numbers.push_back(basis.combine(point));
  plane_points plane = plane_of_numbers(numbers, basis);
  plane.distances = plain_distances(points->lattice());
  return plane;
}

/// How far a length may have been rounded. A length of three digits or fewer, such as 0.25, is
/// taken to be exact.
inline double doubt_of(const std::string& length) {
  rounding_estimate digits;
  digits.add(length);
  return digits.saw_decimals() && digits.rounding() < 1e-3 * evaluate(length) ? digits.rounding()
                                                                              : 0;
}

/// Numbers with one decimal are usually taken as they stand, as such coarse rounding would leave
/// nothing to count. But in a unit of 10 or more they are as precise as numbers with two decimals,
/// and so they are taken to be rounded.
inline double rounding_for_unit(const plane_points& plane, double unit) {
  if (plane.rounding > 0 || !plane.expressions.empty() || unit < 10) return plane.rounding;
  const auto are_multiples_of_one_over = [&](double denominator) {
    return std::ranges::all_of(plane.positions, [&](const std::complex<double>& p) {
      return std::round(denominator * p.real()) / denominator == p.real() &&
             std::round(denominator * p.imag()) / denominator == p.imag();
    });
  };
  return are_multiples_of_one_over(10) && !are_multiples_of_one_over(1) ? 0.05 : 0;
}

/// Rescales the points so that `length`, which is an expression, becomes 1.
inline plane_points in_units_of(const std::string& length, plane_points plane) {
  const double unit = with_error_place([] { return "the unit"; }, [&] { return evaluate(length); });
  if (!(unit > 0 && std::isfinite(unit)))
    throw input_error("the unit is {}, and must be more than 0", quote_input(length));
  const double doubt = doubt_of(length);
  plane.rounding = (rounding_for_unit(plane, unit) + doubt / 3) / unit;
  if (doubt > 0) plane.expressions.clear();
  for (std::complex<double>& p : plane.positions) p /= unit;
  plane.unit_squared = fmt::format("({})*{}", plane.unit_squared, squared_text(length));
  return plane;
}

}  // namespace udg::detail
