#pragma once

// Points in CSV or plain text: finds the header, and the columns that are coordinates.

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "udg/io/read/detail/table_parts.hpp"

namespace udg::detail {

inline std::size_t count_numbers(const text_row& row) {
  return std::ranges::count_if(row.cells, is_number);
}

/// pandas names unnamed columns 0, 1, 2, …
inline bool counts_from_zero(const std::vector<std::string>& cells, std::size_t first) {
  for (std::size_t i = first; i < cells.size(); ++i) {
    if (cells[i] != std::to_string(i - first)) return false;
  }
  return cells.size() >= first + 2;
}

/// Removes the titles and the header from `rows`, and returns the header's names in lower case.
inline std::vector<std::string> take_header(std::vector<text_row>& rows) {
  if (rows.empty()) throw input_error("there are no points");
  const std::size_t width = rows.back().cells.size();
  const std::size_t numbers = count_numbers(rows.back());
  if (numbers < 2) {
    throw input_error("line {}: expected at least two numbers, not {}", rows.back().line,
                      quote_input(rows.back().cells[0]));
  }
  std::vector<std::string> header;
  auto row = rows.begin();
  const auto names = [&](std::string_view name) { return std::ranges::count(header, name) != 0; };
  for (; row + 1 != rows.end() && !(names("x") && names("y")); ++row) {
    const bool numbered =
        row == rows.begin() && row->cells[0].empty() && counts_from_zero(row->cells, 1);
    const bool states_count =
        row->cells.size() == 1 && row->cells[0] == std::to_string(rows.end() - row - 1);
    // A damaged first row must not pass for a title, so a row that starts with a number is data.
    const std::size_t found = count_numbers(*row);
    if (!numbered && !states_count &&
        (is_number(row->cells[0]) ||
         (row->cells.size() == width && found > 0 && found + 1 >= numbers)))
      break;
    header.clear();
    for (const std::string& cell : row->cells) header.push_back(lowercase(cell));
  }
  rows.erase(rows.begin(), row);
  return header;
}

/// The columns with these names, if the header has them all. A unit may follow, as in "x (m)".
inline std::optional<std::vector<std::size_t>> columns_named(
    const std::vector<std::string>& header, std::size_t width,
    std::initializer_list<std::string_view> names) {
  std::vector<std::size_t> columns;
  for (const std::string_view name : names) {
    const auto is_it = [&](std::string_view cell) {
      return cell.substr(0, cell.find_first_of(" _([")) == name;
    };
    if (std::ranges::count_if(header, is_it) != 1) return std::nullopt;
    // R leaves the index column out of the header.
    columns.push_back(std::ranges::find_if(header, is_it) - header.begin() +
                      (header.size() + 1 == width ? 1 : 0));
  }
  return columns;
}

/// Empty if no column is named as one.
inline std::string_view angle_in(const std::vector<std::string>& header) {
  for (const std::string_view name :
       {"theta", "θ", "phi", "φ", "angle", "arg", "degrees", "radians"}) {
    if (columns_named(header, header.size(), {name})) return name;
  }
  return "";
}

/// NumPy writes the header as a comment. So that no remark passes for one, it counts only where
/// --columns may name its words, or where they are polar.
inline std::vector<std::string> header_in_comment(std::string_view text, std::size_t width,
                                                  const read_options& options) {
  if (!text.starts_with('#')) return {};
  const std::string line = lowercase(trimmed(text.substr(0, text.find('\n')), "# \r"));
  std::vector<std::string> names = split_cells(line, find_delimiter(text));
  const bool is_polar = !angle_in(names).empty() && is_among(names[0], {"r", "radius", "rho"});
  if (names.size() != width || (options.columns.empty() && !is_polar)) names.clear();
  return names;
}

inline bool is_index_column(const std::vector<text_row>& rows,
                            const std::vector<std::string>& header, const read_options& options) {
  const std::size_t width = rows[0].cells.size();
  if (width < 3) return false;
  if (std::ranges::none_of(rows, [](const text_row& row) { return is_number(row.cells[0]); }))
    return true;
  const std::initializer_list<std::string_view> names = {
      "", "index", "idx", "id", "no", "no.", "nr", "row", "vertex", "point", "label", "name"};
  if (header.size() == width && std::ranges::count(names, header[0]) != 0) return true;
  const std::size_t rank = options.rank();
  const std::optional<double> first = parse_decimal(rows[0].cells[0]);
  if (width == rank || (width != 3 && width != rank + 1) || !first || (*first != 0 && *first != 1))
    return false;
  double expected = *first;
  return std::ranges::all_of(
      rows, [&](const text_row& row) { return parse_decimal(row.cells[0]) == expected++; });
}

/// Refuses the files that could be read in two ways.
inline void require_unambiguous(const std::vector<text_row>& rows,
                                const std::vector<std::string>& header,
                                const read_options& options) {
  const auto has_point = [](const std::string& cell) {
    return cell.find('.') != std::string::npos;
  };
  const auto all_decimal = [&](const text_row& row) {
    return std::ranges::all_of(row.cells, has_point);
  };
  if (header.empty() && rows.size() > 2 && counts_from_zero(rows[0].cells, 0) &&
      (rows[0].cells.size() > 3 || std::all_of(rows.begin() + 1, rows.end(), all_decimal))) {
    throw input_error(
        "line {}: this may be a point or numbered column names; remove it, or put a header with "
        "names above it",
        rows[0].line);
  }
  if (rows[0].cells.size() != 4 || options.lattice) return;
  // Decimals after a comma have no sign, and have leading zeros or jump about as coordinates do
  // not.
  for (const std::size_t column : {1, 3}) {
    const auto may_be_decimals = [&](const text_row& row) {
      return std::ranges::all_of(row.cells[column], is_digit);
    };
    if (!std::ranges::all_of(rows, may_be_decimals)) return;
  }
  for_each_row(rows, "line", [&](const text_row& row) {
    for (const std::size_t column : {1, 3}) {
      const std::string& cell = row.cells[column];
      const double value = parse_decimal(cell).value_or(0);
      const bool jumps = value <= limits::coordinate &&
                         std::abs(value - parse_decimal(rows[0].cells[column]).value_or(0)) > 200;
      if (jumps || (cell.size() > 1 && cell[0] == '0')) {
        throw input_error(
            "{} may be the decimals after a decimal comma; separate the columns by semicolons, or "
            "name the lattice (--lattice) if these are four whole numbers",
            quote_input(cell));
      }
    }
  });
}

/// The columns that the header says are coordinates. It settles what the rows mean in `options`.
inline std::optional<std::vector<std::size_t>> coordinate_columns(
    const std::vector<std::string>& header, std::size_t width, read_options& options) {
  if (!options.columns.empty()) {
    if (options.rows == row_meaning::unknown) options.rows = row_meaning::points;
    return chosen_columns(std::exchange(options.columns, {}), header, width);
  }
  std::optional<std::vector<std::size_t>> columns =
      columns_named(header, width, {"x1", "y1", "x2", "y2"});
  if (columns) {
    options.rows = row_meaning::segments;
    return columns;
  }
  if (const auto parts = fraction_columns(header)) {
    options.rows = row_meaning::fractions;
    columns.emplace();
    for (const std::size_t column : *parts)
      columns->push_back(column + (header.size() + 1 == width ? 1 : 0));
    return columns;
  }
  if (!columns_named(header, width, {"z"}) && !columns_named(header, width, {"a", "b"})) {
    columns = columns_named(header, width, {"x", "y"});
    if (!columns) columns = columns_named(header, width, {"re", "im"});
    if (!columns) columns = columns_named(header, width, {"real", "imag"});
    if (columns) options.lattice.reset();
  } else if (!columns_named(header, width, {"e"})) {
    columns = columns_named(header, width, {"a", "b", "c", "d"});
    if (!columns && !columns_named(header, width, {"w"}))
      columns = columns_named(header, width, {"x", "y", "z"});
  }
  if (const std::string_view angle = angle_in(header); !columns && !angle.empty()) {
    throw input_error(
        "the column {} is an angle; write x and y, or name their columns with --columns",
        quote_input(angle));
  }
  if (columns && options.rows == row_meaning::unknown) options.rows = row_meaning::points;
  return columns;
}

/// One number on each line, perhaps under a title. Empty unless they are complex.
inline std::vector<text_row> complex_column(std::string_view text) {
  std::vector<text_row> rows;
  if (text.find_first_of("ijI(ζ", text.find('\n')) == std::string_view::npos) return rows;
  bool is_complex = false;
  for_each_line(text, [&](std::size_t number, std::string_view line) {
    const std::string_view cell = trimmed(without_comment(line), " \t,;\"");
    require_at_most(rows.size(), limits::points, "the number of rows");
    if (cell.empty() ||
        (rows.empty() && std::ranges::none_of(cell, is_digit) && !is_among(cell, {"i", "I"})))
      return;
    // One among the first few tells, and spares a long table from being parsed twice.
    constexpr std::size_t rows_tried = 1000;
    if (!is_complex && rows.size() >= rows_tried) return;
    is_complex = is_complex || is_complex_number(cell);
    rows.push_back({number, {std::string(cell)}});
  });
  return is_complex ? rows : std::vector<text_row>{};
}

/// A spreadsheet's accounting format writes −0.6 as (0.6). Returns whether there were any.
inline bool negate_bracketed(std::vector<text_row>& rows) {
  std::size_t cells = 0;
  std::size_t bracketed = 0;
  for (text_row& row : rows) {
    for (std::string& cell : row.cells) {
      ++cells;
      if (!cell.starts_with('(') || cell.find_first_not_of("0123456789. ", 1) != cell.size() - 1 ||
          !cell.ends_with(')'))
        continue;
      cell = '-' + std::string(trimmed(cell, "() "));
      ++bracketed;
    }
  }
  if (bracketed == cells)
    throw input_error(
        "every value is in brackets, which may be pairs or a spreadsheet's negative numbers; write "
        "one point on each line, with minus signs");
  return bracketed > 0;
}

inline input_graph read_table(std::string_view text, read_options options) {
  if (const std::vector<text_row> column = complex_column(text);
      !column.empty() && !options.transpose)
    return points_from_rows(column, options, "line");
  if (std::optional<input_graph> lists = declared_neighbours(text)) return std::move(*lists);
  std::vector<text_row> rows = options.transpose ? split_columns(text) : split_rows(text);
  if (!rows.empty() && options.rows != row_meaning::points && options.columns.empty() &&
      (options.rows == row_meaning::edges ||
       (count_numbers(rows[0]) == 0 && lowercase(rows[0].cells[0]) != "x"))) {
    if (std::optional<input_graph> edges = declared_edges(rows)) return std::move(*edges);
  }
  if (auto matrix = graph_of_matrix(rows, options)) return std::move(*matrix);
  const bool is_open = options.rows == row_meaning::unknown;
  std::vector<std::string> header = take_header(rows);
  if (header.empty()) header = header_in_comment(text, rows[0].cells.size(), options);
  table_claims claims =
      is_open && !columns_named(header, 2, {"x", "y"}) && !columns_named(header, 2, {"a", "b"})
          ? take_counts(rows)
          : table_claims{};
  if (is_open && claims.pairs.empty()) claims.pairs = take_edge_block(rows);
  require_at_most(rows.size(), limits::points, "the number of points");
  const std::size_t width = rows[0].cells.size();
  std::optional<std::vector<std::size_t>> columns = coordinate_columns(header, width, options);
  for_each_row(rows, "line", [&](const text_row& row) {
    if (!columns || header.empty()) return require_columns(row, width);
    if ((row.cells.size() <= std::ranges::max(*columns) ||
         row.cells.size() > std::max(header.size(), std::min(width, header.size() + 1)) ||
         (row.cells.size() > header.size()) != (width > header.size()))) {
      throw input_error(
          "{} values under a header of {}; decimal commas need semicolons between the columns",
          row.cells.size(), header.size());
    }
  });
  if (header == std::vector<std::string>{"a", "b"} && options.rows == row_meaning::unknown &&
      !options.lattice && options.basis.empty() && are_whole_numbers(rows)) {
    throw input_error(
        "whole numbers under a,b may be points of a lattice or of the plane; --lattice or --as "
        "points chooses");
  }
  const bool is_named = columns.has_value();
  if (!is_named) {
    if (options.rows == row_meaning::unknown) require_unambiguous(rows, header, options);
    const bool has_index = options.rows == row_meaning::edges
                               ? !is_number(rows[0].cells[0])
                               : is_index_column(rows, header, options);
    columns.emplace(width - has_index);
    std::iota(columns->begin(), columns->end(), std::size_t{has_index});
  }
  keep_columns(rows, *columns);
  const bool had_brackets = negate_bracketed(rows);
  const bool has_claims = claims.edges || !claims.pairs.empty();
  input_graph found =
      has_claims ? points_from_rows(rows, options, "line") : points_or_edges(rows, options, "line");
  if (!is_named && header.size() == width && columns->size() == 2 &&
      std::holds_alternative<plane_points>(found.content))
    found.reading += fmt::format(", taking {} and {} for x and y", quote_input(header[width - 2]),
                                 quote_input(header[width - 1]));
  found.reading += in_columns(*columns, header, width) + (options.transpose ? ", transposed" : "");
  if (claims.edges) found.reading += ", under their two counts";
  found.claimed_edges = claims.edges;
  if (!claims.pairs.empty()) list_edges(found, claims.pairs, {});
  if (had_brackets) found.reading += ", with brackets for negative numbers";
  return found;
}

}  // namespace udg::detail
