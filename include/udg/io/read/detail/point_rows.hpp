#pragma once

// From cells to points, for every reader of text.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "udg/graph/numerical_check.hpp"
#include "udg/io/read/input.hpp"
#include "udg/io/text/detail/numbers.hpp"
#include "udg/io/text/detail/rows.hpp"
#include "udg/lattice/detail/number_text.hpp"
#include "udg/lattice/moser.hpp"

namespace udg::detail {

/// The lattice that rows with this many columns lie on; nothing if they are points of the plane.
inline std::optional<any_lattice> lattice_for(std::size_t columns, bool whole_numbers,
                                              const read_options& options) {
  if (options.lattice && options.lattice->rank() == columns && (whole_numbers || columns != 2))
    return options.lattice;
  if (columns == 2) return std::nullopt;
  if (options.lattice) {
    throw input_error(
        "the rows have {} columns, but lattice {} has rank {}; --transpose takes each column for a "
        "point",
        columns, options.lattice->name(), options.lattice->rank());
  }
  if (columns == 4) return moser_lattice::describe();
  throw input_error(
      "the rows have {} columns: points of the plane have 2, and other rows need their lattice "
      "(--lattice) or --basis, or --columns to choose among them, or --transpose if each column is "
      "a point",
      columns);
}

template <std::invocable<const text_row&> Visit>
void for_each_row(const std::vector<text_row>& rows, std::string_view noun, Visit visit) {
  for (const text_row& row : rows) {
    with_error_place([&] { return fmt::format("{} {}", noun, row.line); }, [&] { visit(row); });
  }
}

inline void require_columns(const text_row& row, std::size_t columns) {
  if (row.cells.size() != columns)
    throw input_error("{} values where {} are expected", row.cells.size(), columns);
}

inline bool are_whole_numbers(const std::vector<text_row>& rows) {
  const auto is_whole = [](const std::string& cell) { return parse_whole(cell).has_value(); };
  return std::ranges::all_of(
      rows, [&](const text_row& row) { return std::ranges::all_of(row.cells, is_whole); });
}

/// The places of x's numerator and denominator, and of y's, among the names of columns.
inline std::optional<std::array<std::size_t, 4>> fraction_columns(
    const std::vector<std::string>& names) {
  std::array<std::size_t, 4> columns{};
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const auto is_it = [&, axis = "xy"[i / 2]](const std::string& given) {
      std::string part = squeezed(given);
      if (i % 2 == 1 && is_among(part, {"den", "denom", "denominator"})) return true;
      if (!part.starts_with(axis) && !part.ends_with(axis)) return false;
      part.erase(part.starts_with(axis) ? 0 : part.size() - 1, 1);
      return i % 2 == 0 ? is_among(part, {"n", "num", "numer", "numerator"})
                        : is_among(part, {"d", "den", "denom", "denominator"});
    };
    columns[i] = std::ranges::find_if(names, is_it) - names.begin();
    if (columns[i] == names.size()) return std::nullopt;
  }
  return columns;
}

/// Whether rows of four whole numbers are all two fractions in their lowest terms.
inline bool may_be_fractions(const std::vector<text_row>& rows) {
  const auto is_reduced = [](const std::string& above, const std::string& below) {
    const double p = *parse_decimal(above);
    const double q = *parse_decimal(below);
    return q >= 1 && std::max(std::abs(p), q) < 1e18 &&
           std::gcd(std::llround(p), std::llround(q)) == 1;
  };
  return rows.size() > 2 && std::ranges::all_of(rows, [&](const text_row& row) {
           return is_reduced(row.cells[0], row.cells[1]) && is_reduced(row.cells[2], row.cells[3]);
         });
}

inline plane_points complex_rows(const std::vector<text_row>& rows, std::string_view noun) {
  plane_points points;
  rounding_estimate digits;
  for_each_row(rows, noun, [&](const text_row& row) {
    const auto z = parse_expression<std::complex<long double>>(plain_arithmetic(row.cells[0]));
    points.positions.emplace_back(std::clamp(z.real(), -1e300L, 1e300L),
                                  std::clamp(z.imag(), -1e300L, 1e300L));
    largest_coordinate({&points.positions.back(), 1});
    digits.add(row.cells[0]);
  });
  points.rounding = digits.rounding();
  try {
    for (std::size_t i = 0; i < rows.size() && !digits.saw_decimals(); ++i) {
      const auto z = parse_expression<algebraic>(plain_arithmetic(rows[i].cells[0]));
      points.expressions.push_back(
          {real_text(z.real(), notation::plain), real_text(z.imag(), notation::plain)});
    }
  } catch (const input_error&) {
    points.expressions.clear();  // nested roots, which are counted numerically
  }
  return points;
}

inline plane_points plane_rows(const std::vector<text_row>& rows, std::string_view noun) {
  plane_points points;
  rounding_estimate digits;
  for_each_row(rows, noun, [&](const text_row& row) {
    points.positions.emplace_back(evaluate(row.cells[0]), evaluate(row.cells[1]));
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

inline plane_points wide_rows(const std::vector<text_row>& rows, const lattice_definition& lattice,
                              std::string_view noun) {
  if (!lattice.distances.empty())
    throw input_error("above rank 8 a lattice cannot list distances; verify takes --distances");
  const exact_basis basis = parse_basis(lattice);
  std::vector<algebraic> numbers;
  for_each_row(rows, noun, [&](const text_row& row) {
    require_columns(row, basis.rank());
    algebraic& sum = numbers.emplace_back();
    for (std::size_t i = 0; i < basis.rank(); ++i)
      sum = sum + basis.elements[i] * parse_coordinate(row.cells[i]);
  });
  return plane_of_numbers(numbers, basis);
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

inline plane_points rows_in_basis(std::vector<text_row> rows, const std::vector<std::string>& basis,
                                  std::string_view noun) {
  const bool is_real = is_real_basis(basis);
  for_each_row(rows, noun, [&](const text_row& row) {
    require_columns(row, basis.size() * (is_real ? 2 : 1));
  });
  for (text_row& row : rows) {
    const std::vector<std::string> given =
        std::exchange(row.cells, {combination(row.cells, basis)});
    if (is_real) row.cells.push_back(combination(std::span(given).subspan(basis.size()), basis));
  }
  return is_real ? plane_rows(rows, noun) : complex_rows(rows, noun);
}

/// Only the cells in these columns, which count from 0.
inline void keep_columns(std::vector<text_row>& rows, const std::vector<std::size_t>& columns) {
  std::vector<std::string> kept;
  for (text_row& row : rows) {
    kept.clear();
    for (const std::size_t column : columns) kept.push_back(row.cells[column]);
    row.cells.assign(std::make_move_iterator(kept.begin()), std::make_move_iterator(kept.end()));
  }
}

/// The places of read_options::columns among so many. `header` is in lower case, and may be empty.
inline std::vector<std::size_t> chosen_columns(const std::vector<std::string>& wanted,
                                               const std::vector<std::string>& header,
                                               std::size_t width) {
  std::vector<std::size_t> columns;
  for (const std::string& name : wanted) {
    const auto named = std::ranges::find(header, lowercase(name));
    const bool is_by_number = std::ranges::all_of(name, is_digit);
    // R leaves the index column out of the header.
    const double number =
        is_by_number ? parse_decimal(name).value_or(0)
        : named == header.end()
            ? 0
            : static_cast<double>(named - header.begin() + (header.size() + 1 == width ? 2 : 1));
    if (number < 1 || number > static_cast<double>(width)) {
      throw input_error("there is no column {}; the columns are numbered from 1 to {}{}",
                        quote_input(name), width, header.empty() ? ", and have no names" : "");
    }
    columns.push_back(static_cast<std::size_t>(number) - 1);
  }
  return columns;
}

/// For the reading. It names the others, which are passed over.
inline std::string in_columns(const std::vector<std::size_t>& columns,
                              const std::vector<std::string>& header, std::size_t width) {
  std::string used;
  std::string others;
  for (const std::size_t column : columns)
    used += fmt::format("{} {}", used.empty() ? " in columns" : ",", column + 1);
  for (std::size_t column = 0; column < width; ++column) {
    if (std::ranges::count(columns, column) > 0) continue;
    const bool has_name = header.size() == width && !header[column].empty();
    others += others.empty() ? ", passing over " : ", ";
    others += has_name ? quote_input(header[column]) : fmt::format("column {}", column + 1);
  }
  return others.empty() && std::ranges::is_sorted(columns) ? "" : used + others;
}

/// `noun` says what text_row::line counts.
inline input_graph points_from_rows(const std::vector<text_row>& rows, const read_options& options,
                                    std::string_view noun) {
  if (rows.empty()) throw input_error("there are no points");
  const std::size_t columns = rows[0].cells.size();
  const bool are_fractions = options.rows == row_meaning::fractions && options.columns.empty();
  for_each_row(rows, noun,
               [&](const text_row& row) { require_columns(row, are_fractions ? 4 : columns); });
  const auto has_zero_z = [](const text_row& row) { return parse_whole(row.cells[2]) == 0; };
  if (!options.basis.empty() && options.columns.empty() &&
      !(columns == 2 && is_real_basis(options.basis)))
    return {.content = rows_in_basis(rows, options.basis, noun),
            .reading = "coefficients of the basis given"};
  const bool is_flat = columns == 3 && options.rank() != 3 && std::ranges::all_of(rows, has_zero_z);
  if (is_flat || !options.columns.empty()) {
    read_options rest = options;
    const std::vector<std::size_t> chosen =
        options.columns.empty() ? std::vector<std::size_t>{0, 1}
                                : chosen_columns(std::exchange(rest.columns, {}), {}, columns);
    std::vector<text_row> fewer = rows;
    keep_columns(fewer, chosen);
    input_graph found = points_from_rows(fewer, rest, noun);
    found.reading += options.columns.empty() ? " where z is 0" : in_columns(chosen, {}, columns);
    return found;
  }
  if (are_fractions) {
    std::vector<text_row> pairs;
    for_each_row(rows, noun, [&](const text_row& row) {
      pairs.push_back(
          {row.line,
           {fraction_text(row.cells[0], row.cells[1]), fraction_text(row.cells[2], row.cells[3])}});
    });
    return {.content = plane_rows(pairs, noun), .reading = "numerators and denominators"};
  }
  if (columns == 1 && std::ranges::any_of(rows, [](const text_row& row) {
        return is_complex_number(row.cells[0]);
      }))
    return {.content = complex_rows(rows, noun), .reading = "complex numbers"};
  if (options.wide_lattice && columns != 2) {
    return {.content = wide_rows(rows, *options.wide_lattice, noun),
            .reading = "points of " + printable_text(options.wide_lattice->name)};
  }
  const bool whole_numbers = are_whole_numbers(rows);
  if (columns == 4 && whole_numbers && !options.lattice && options.rows == row_meaning::unknown &&
      may_be_fractions(rows)) {
    throw input_error(
        "these rows may be two fractions or a point of the Moser lattice; --as fractions or "
        "--lattice moser chooses");
  }
  const std::optional<any_lattice> lattice =
      with_error_place([&] { return fmt::format("{} {}", noun, rows[0].line); },
                       [&] { return lattice_for(columns, whole_numbers, options); });
  if (!lattice) return {.content = plane_rows(rows, noun), .reading = "points of the plane"};

  graph points(*lattice);
  for_each_row(rows, noun, [&](const text_row& row) {
    lattice_vector point{};
    const auto has_fraction = [](const std::string& cell) {
      return parse_decimal(cell) && !parse_whole(cell);
    };
    if (const auto odd = std::ranges::find_if(row.cells, has_fraction);
        odd != row.cells.end() && !options.lattice) {
      throw input_error(
          "{} is not a whole number, as a point of a lattice has; --columns chooses x and y among "
          "others",
          quote_input(*odd));
    }
    std::ranges::transform(row.cells, point.begin(), parse_coordinate);
    points.push_back(point);
  });
  return {.content = std::move(points),
          .lattice_assumed = !options.lattice,
          .reading = "points of a lattice"};
}

}  // namespace udg::detail
