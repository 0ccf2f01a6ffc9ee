#pragma once

#include <array>
#include <string>
#include <vector>

#include "udg/io/read/detail/point_rows.hpp"

namespace udg {

/// Points from x and y as text, such as "1/2" and "sqrt(3)/2". They are exact unless one is a
/// decimal. Throws input_error for text that is no number.
inline plane_points parse_points(const std::vector<std::array<std::string, 2>>& points) {
  std::vector<detail::text_row> rows;
  rows.reserve(points.size());
  for (const auto& [x, y] : points) rows.push_back({rows.size() + 1, {x, y}});
  return detail::plane_rows(rows, "point");
}

}  // namespace udg
