#include "udg/io/read/expressions.hpp"

#include "io/read/point_rows.hpp"

namespace udg {

plane_points parse_points(const std::vector<std::array<std::string, 2>>& points) {
  std::vector<detail::text_row> rows;
  rows.reserve(points.size());
  for (const auto& [x, y] : points) rows.push_back({rows.size() + 1, {x, y}});
  return detail::plane_rows(rows, "point");
}

plane_points parse_complex_points(const std::vector<std::string>& points) {
  std::vector<detail::text_row> rows;
  for (const std::string& z : points) rows.push_back({rows.size() + 1, {z}});
  return detail::complex_rows(rows, "point");
}

}  // namespace udg
