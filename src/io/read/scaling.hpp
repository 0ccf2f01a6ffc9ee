#pragma once

// Any points as points of the plane, measured in another length.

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

/// How far a length may have been rounded. Three digits or fewer, as in 0.25, are a chosen length.
inline double doubt_of(const std::string& length) {
  rounding_estimate digits;
  digits.add(length);
  return digits.saw_decimals() && digits.rounding() < 1e-3 * evaluate(length) ? digits.rounding()
                                                                              : 0;
}

/// Numbers with one decimal are taken as they stand, as such rounding would leave no count. In a
/// unit of 10 or more they are as precise as two decimals, and so are taken to be rounded.
inline double rounding_for_unit(const plane_points& plane, double unit) {
  if (plane.rounding > 0 || !plane.expressions.empty() || unit < 10) return plane.rounding;
  value_tally values;
  for (const std::complex<double>& p : plane.positions) {
    values.add(p.real());
    values.add(p.imag());
  }
  return values.places() == 1 ? 0.05 : 0;
}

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
