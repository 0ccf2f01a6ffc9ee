#pragma once

// The forms that one point takes in a tree of JSON or of literals.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "udg/io/read/detail/point_rows.hpp"
#include "udg/io/text/detail/json_values.hpp"

namespace udg::detail {

inline bool is_scalar(const json& value) { return value.is_string() || value.is_number(); }

/// A member whose name is one of these, apart from case and separators.
inline const json* member_like(const json& object, std::initializer_list<std::string_view> names) {
  if (!object.is_object()) return nullptr;
  for (auto member = object.begin(); member != object.end(); ++member) {
    if (is_among(squeezed(member.key()), names) && !member->is_null()) return &*member;
  }
  return nullptr;
}

/// A number, or a numerator and a denominator.
inline std::string coordinate_text(const json& value) {
  if (value.is_array() && value.size() == 2)
    return fraction_text(scalar_text(value[0]), scalar_text(value[1]));
  if (value.is_array())
    throw input_error(
        "a coordinate is a list of {} coefficients, and no \"basis\" beside the points says of "
        "what; --basis does",
        value.size());
  const json* above = member_like(value, {"num", "numerator", "n", "p"});
  const json* below = member_like(value, {"den", "denom", "denominator", "d", "q"});
  if (above == nullptr || below == nullptr) return scalar_text(value);
  return fraction_text(scalar_text(*above), scalar_text(*below));
}

inline std::vector<std::string> cells_of(const json& point) {
  if (is_scalar(point)) {
    if (scalar_text(point).starts_with("..."))
      throw input_error("the printout leaves points out at \"...\"; save the whole array");
    return {scalar_text(point)};
  }
  std::vector<std::string> cells;
  if (point.is_array()) {
    require_at_most(point.size(), limits::field_degree, "the number of coordinates");
    for (const json& coordinate : point) cells.push_back(coordinate_text(coordinate));
    return cells;
  }
  if (!point.is_object()) throw input_error("expected a list of coordinates, or \"x\" and \"y\"");
  std::vector<std::string> keys;
  for (const auto& member : point.items()) keys.push_back(member.key());
  const auto text_at = [&](std::size_t i) { return coordinate_text(point[keys[i]]); };
  if (const auto columns = fraction_columns(keys)) {
    const auto [a, b, c, d] = *columns;
    return {fraction_text(text_at(a), text_at(b)), fraction_text(text_at(c), text_at(d))};
  }
  const json* x = member_like(point, {"x", "re", "real"});
  const json* y = member_like(point, {"y", "im", "imag"});
  if (x != nullptr && y != nullptr) {
    if (const json* z = member_like(point, {"z"});
        z != nullptr && parse_whole(scalar_text(*z)) != 0)
      throw input_error("it has a third coordinate, and is not in the plane");
    return {coordinate_text(*x), coordinate_text(*y)};
  }
  if (const json* inner =
          member_like(point, {"pos", "position", "xy", "point", "coord", "coords", "coordinates"}))
    return cells_of(*inner);
  throw input_error("expected a list of coordinates, or \"x\" and \"y\"");
}

inline bool is_point(const json& value) {
  if (is_scalar(value)) return is_complex_number(scalar_text(value));
  try {
    const std::vector<std::string> cells = cells_of(value);
    return cells.size() == 1 ? is_complex_number(cells[0])
                             : cells.size() > 1 && std::ranges::all_of(cells, is_number);
  } catch (const input_error&) {
    return false;
  }
}

/// `points` is a list of points, or an object of them.
inline std::vector<text_row> rows_of(const json& points) {
  require_at_most(points.size(), limits::points, "the number of points");
  std::vector<text_row> rows;
  for (const json& point : points) {
    const std::size_t number = rows.size() + 1;
    with_error_place([&] { return fmt::format("point {}", number); },
                     [&] { rows.push_back({number, cells_of(point)}); });
  }
  return rows;
}

/// The keys of an object, or what the elements of a list call themselves. Empty if one has no name.
inline std::vector<std::string> names_in(const json& points) {
  std::vector<std::string> names;
  for (auto each = points.begin(); each != points.end(); ++each) {
    const json* name =
        is_scalar(*each) ? &*each : find_member(*each, {"id", "name", "label", "index"});
    if (!points.is_object() && (name == nullptr || !is_scalar(*name))) return {};
    names.push_back(points.is_object() ? each.key() : scalar_text(*name));
  }
  return names;
}

}  // namespace udg::detail
