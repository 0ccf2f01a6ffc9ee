#pragma once

// From cells to points, for every reader of text.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "udg/graph/numerical_check.hpp"
#include "udg/io/read/input.hpp"
#include "udg/io/text/numbers.hpp"
#include "udg/io/text/rows.hpp"
#include "udg/lattice/moser.hpp"

namespace udg::detail {

/// The lattice that rows with this many columns lie on; nothing if they are points of the plane.
inline std::optional<any_lattice> lattice_for(std::size_t columns, bool whole_numbers,
                                              const read_options& options) {
  if (options.lattice && options.lattice->rank() == columns && (whole_numbers || columns != 2))
    return options.lattice;
  if (columns == 2) return std::nullopt;
  if (options.lattice) {
    throw input_error("the rows have {} columns, but lattice {} has rank {}", columns,
                      options.lattice->name(), options.lattice->rank());
  }
  if (columns == 4) return moser_lattice::describe();
  throw input_error(
      "the rows have {} columns: points of the plane have 2, and other rows need their lattice "
      "(--lattice)",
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

/// `noun` says what text_row::line counts.
inline input_graph points_from_rows(const std::vector<text_row>& rows, const read_options& options,
                                    std::string_view noun) {
  if (rows.empty()) throw input_error("there are no points");
  const std::size_t columns = rows[0].cells.size();
  bool whole_numbers = true;
  for_each_row(rows, noun, [&](const text_row& row) {
    require_columns(row, columns);
    for (const std::string& cell : row.cells) {
      const std::optional<double> value = whole_numbers ? parse_decimal(cell) : std::nullopt;
      whole_numbers = value && *value == std::floor(*value);
    }
  });
  const std::optional<any_lattice> lattice =
      with_error_place([&] { return fmt::format("{} {}", noun, rows[0].line); },
                       [&] { return lattice_for(columns, whole_numbers, options); });
  if (!lattice) return {plane_rows(rows, noun)};

  graph points(*lattice);
  for_each_row(rows, noun, [&](const text_row& row) {
    lattice_vector point{};
    std::ranges::transform(row.cells, point.begin(), parse_coordinate);
    points.push_back(point);
  });
  return {.content = std::move(points), .lattice_assumed = !options.lattice};
}

}  // namespace udg::detail
