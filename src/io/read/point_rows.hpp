#pragma once

// From cells to points. The rows are known to be points, and have only their coordinates.

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/formats/notes.hpp"
#include "io/text/numbers.hpp"
#include "io/text/rows.hpp"
#include "udg/graph/numerical_check.hpp"
#include "udg/io/read/input.hpp"
#include "udg/lattice/detail/number_text.hpp"
#include "udg/lattice/moser.hpp"

namespace udg::detail {

inline constexpr std::string_view only_the_plane =
    "udg works only in the plane, and not in space or on a sphere";

inline bool are_whole_numbers(const std::vector<text_row>& rows) {
  const auto is_whole = [](const std::string& cell) { return parse_whole(cell).has_value(); };
  return std::ranges::all_of(
      rows, [&](const text_row& row) { return std::ranges::all_of(row.cells, is_whole); });
}

inline double real_value(std::string_view cell) {
  try {
    return evaluate(cell);
  } catch (const limit_error&) {
    throw;
  } catch (const input_error& cause) {
    throw input_error("{}; write each number out, as in 0.5, 1/2 or sqrt(3)/2", cause.what());
  }
}

/// The real and imaginary parts of an expression, as expressions.
inline std::array<std::string, 2> parts_of(const std::string& text) {
  try {
    const auto z = parse_expression<algebraic>(text);
    return {real_text(z.real(), notation::plain), real_text(z.imag(), notation::plain)};
  } catch (const input_error&) {
    return {"re(" + text + ')', "im(" + text + ')'};
  }
}

inline plane_points complex_rows(const std::vector<text_row>& rows, std::string_view noun) {
  plane_points points;
  rounding_estimate digits;
  for_each_row(rows, noun, [&](const text_row& row) {
    const std::complex<long double> z = complex_value(plain_arithmetic(row.cells[0]));
    points.positions.emplace_back(std::clamp(z.real(), -1e300L, 1e300L),
                                  std::clamp(z.imag(), -1e300L, 1e300L));
    largest_coordinate({&points.positions.back(), 1});
    digits.add(row.cells[0]);
  });
  points.rounding = digits.rounding();
  if (!digits.saw_decimals()) {
    for (const text_row& row : rows)
      points.expressions.push_back(parts_of(plain_arithmetic(row.cells[0])));
  }
  return points;
}

inline plane_points plane_rows(const std::vector<text_row>& rows, std::string_view noun) {
  plane_points points;
  rounding_estimate digits;
  for_each_row(rows, noun, [&](const text_row& row) {
    points.positions.emplace_back(real_value(row[0]), real_value(row[1]));
    largest_coordinate({&points.positions.back(), 1});
    for (const std::string& cell : row.cells) digits.add(cell);
  });
  points.rounding = digits.rounding();
  if (!digits.saw_decimals()) {
    for (const text_row& row : rows) points.expressions.push_back({row.cells[0], row.cells[1]});
  }
  return points;
}

/// `numbers` must lie in the field of `basis`, and are measured in its unit.
inline plane_points plane_of_numbers(const std::vector<algebraic>& numbers,
                                     const exact_basis& basis) {
  const number_field field = written_out("", basis).field;
  const auto text = [&](const algebraic& part) {
    return field.polynomial.empty() ? real_text(part, notation::plain) : to_text(part);
  };
  plane_points points{.unit_squared = text(basis.unit_squared), .field = field};
  for (const algebraic& z : numbers) {
    points.positions.push_back(basis.position(z));
    points.expressions.push_back({text(z.real()), text(z.imag())});
  }
  return points;
}

/// Points of a lattice of any rank, as exact points of the plane.
inline input_graph wide_input(const lattice_definition& lattice,
                              const std::vector<wide_vector>& rows) {
  const exact_basis basis = parse_basis(lattice);
  std::vector<algebraic> numbers;
  for (const wide_vector& row : rows) {
    if (row.size() != basis.rank())
      throw input_error("a point has {} coefficients, and the rank is {}", row.size(),
                        basis.rank());
    for (const std::int64_t entry : row)
      require_at_most(std::abs(entry), limits::coordinate, "a coordinate of a point");
    numbers.push_back(basis.combine(row));
  }
  plane_points points = plane_of_numbers(numbers, basis);
  points.distances = plain_distances(lattice);
  return {.content = std::move(points),
          .reading = "points of " + printable_text(lattice.name),
          .lattice_name = lattice.name,
          .wide_lattice = lattice};
}

inline std::vector<wide_vector> wide_rows(const std::vector<text_row>& rows,
                                          std::string_view noun) {
  std::vector<wide_vector> points;
  for_each_row(rows, noun, [&](const text_row& row) {
    std::ranges::transform(row.cells, points.emplace_back(row.cells.size()).begin(),
                           parse_coordinate);
  });
  return points;
}

/// Empty for a decimal that is not whole.
inline std::string coefficient(std::string text) {
  if (!parse_decimal(text) || text.find('.') == std::string::npos) return text;
  const std::optional<double> value = parse_whole(text);
  if (!value) return "";
  return std::abs(*value) < 1e15                         ? fmt::format("{:.0f}", *value)
         : text.find_first_of("eE") == std::string::npos ? text.erase(text.find('.'))
                                                         : "";
}

/// Σ coefficients[i] · basis[i], as an expression. A decimal stays one, so that the count is
/// numerical.
inline std::string combination(std::span<const std::string> coefficients,
                               const std::vector<std::string>& basis) {
  std::string sum = "0";
  for (std::size_t i = 0; i < basis.size(); ++i) {
    const std::string whole = coefficient(coefficients[i]);
    sum += fmt::format("+({})*({})", whole.empty() ? coefficients[i] : whole, basis[i]);
  }
  return sum;
}

inline bool is_real_basis(const std::vector<std::string>& basis) {
  return std::ranges::all_of(basis, is_number);
}

/// In a real basis, x and y each have their coefficients. In any other, the point has.
inline std::size_t coefficients_of_a_point(const std::vector<std::string>& basis) {
  return basis.size() * (is_real_basis(basis) ? 2 : 1);
}

inline plane_points rows_in_basis(std::vector<text_row> rows, const std::vector<std::string>& basis,
                                  std::string_view noun) {
  const bool is_real = is_real_basis(basis);
  for (text_row& row : rows) {
    const std::vector<std::string> given =
        std::exchange(row.cells, {combination(row.cells, basis)});
    if (is_real) row.cells.push_back(combination(std::span(given).subspan(basis.size()), basis));
  }
  return is_real ? plane_rows(rows, noun) : complex_rows(rows, noun);
}

inline plane_points fraction_rows(const std::vector<text_row>& rows, std::string_view noun) {
  std::vector<text_row> pairs;
  for_each_row(rows, noun, [&](const text_row& row) {
    pairs.push_back({row.line, {fraction_text(row[0], row[1]), fraction_text(row[2], row[3])}});
  });
  return plane_rows(pairs, noun);
}

inline plane_points flat_rows(std::vector<text_row> rows, std::string_view noun) {
  for_each_row(rows, noun, [](const text_row& row) {
    if (parse_whole(row[2]) == 0) return;
    throw input_error(
        "there are 3 columns, and the last is not 0, so the point is not in the plane; {}. If two "
        "of the columns are x and y, --columns chooses them, and --lattice names a lattice of rank "
        "3",
        only_the_plane);
  });
  for (text_row& row : rows) row.cells.pop_back();
  return plane_rows(rows, noun);
}

inline graph lattice_rows(const std::vector<text_row>& rows, const any_lattice& lattice,
                          std::string_view noun) {
  graph points(lattice);
  for_each_row(rows, noun, [&](const text_row& row) {
    lattice_vector point{};
    std::ranges::transform(row.cells, point.begin(), parse_coordinate);
    points.push_back(point);
  });
  return points;
}

/// How many cells make a point on the lattice or in the basis that the options give; 0 if they give
/// neither.
inline std::size_t width_asked_for(const read_options& options) {
  return !options.basis.empty() ? coefficients_of_a_point(options.basis)
         : options.wide_lattice ? options.wide_lattice->basis.size()
         : options.lattice      ? options.lattice->rank()
                                : 0;
}

/// The number of columns tells the kind of point. All rows must have the same.
inline input_graph points_from_rows(std::vector<text_row> rows, const read_options& options,
                                    std::string_view noun) {
  const std::size_t width = rows[0].cells.size();
  const std::size_t asked = width_asked_for(options);
  if (options.rows == row_meaning::fractions) {
    if (width != 4) throw input_error("two fractions need 4 columns, and there are {}", width);
    return {.content = fraction_rows(rows, noun), .reading = "numerators and denominators"};
  }
  if (width == asked && !options.basis.empty())
    return {.content = rows_in_basis(std::move(rows), options.basis, noun),
            .reading = "coefficients of a basis"};
  if (width == asked && (width != 2 || are_whole_numbers(rows))) {
    if (options.wide_lattice) return wide_input(*options.wide_lattice, wide_rows(rows, noun));
    return {.content = lattice_rows(rows, *options.lattice, noun),
            .reading = "points of a lattice"};
  }
  // A lattice may be given for another purpose, such as a search, so the plane stays possible.
  const auto is_complex = [](const text_row& row) { return is_complex_number(row[0]); };
  if (width == 1 && options.basis.empty() && std::ranges::any_of(rows, is_complex))
    return {.content = complex_rows(rows, noun), .reading = "complex numbers"};
  if (width == 2 && options.basis.empty())
    return {.content = plane_rows(rows, noun), .reading = "points of the plane"};
  if (width == 3 && options.basis.empty())
    return {.content = flat_rows(std::move(rows), noun),
            .reading = "points of the plane where z is 0"};
  // Whether the file bears this lattice out is tested when its claims are known.
  if (width == 4 && asked == 0 && are_whole_numbers(rows))
    return {.content = lattice_rows(rows, moser_lattice::describe(), noun),
            .lattice_assumed = true,
            .reading = "points of a lattice"};
  throw input_error(
      "{} {}: the rows have {} column{}, but {}; --columns chooses among columns, and --transpose "
      "takes each column for a point{}",
      noun, rows[0].line, width, width == 1 ? "" : "s",
      asked > 0 ? fmt::format("the lattice or the basis needs {}", asked)
                : "a point of the plane has 2, as in 0.5,0.866, and coefficients need their "
                  "--lattice or --basis",
      width > 2 && asked == 0 ? fmt::format(". {}", only_the_plane) : "");
}

}  // namespace udg::detail
