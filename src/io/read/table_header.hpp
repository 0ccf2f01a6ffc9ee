#pragma once

// What stands above the rows of a table, and how a spreadsheet spells its numbers.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/read/sheet.hpp"

namespace udg::detail {

/// Rewrites 0,5 as 0.5, '1 as 1, and the accountant's (0.6) as -0.6. Returns whether there were
/// such brackets.
inline bool respell_numbers(std::vector<text_row>& rows) {
  bool has_brackets = false;
  bool has_bare_numbers = false;
  bool has_points = false;
  const text_row* may_have_thousands = nullptr;
  for (text_row& row : rows) {
    for (std::string& cell : row.cells) {
      if (cell.find_first_of(",('") == std::string::npos) {
        has_bare_numbers = has_bare_numbers || has_digit(cell);
        has_points = has_points || (contains(cell, ".") && parse_decimal(cell));
        continue;
      }
      std::string number(trimmed(cell, " ,'"));
      const bool is_negated =
          number.starts_with('(') && number.ends_with(')') && !number.starts_with("(-");
      if (is_negated) number = '-' + std::string(trimmed(number, "() "));
      const std::size_t comma = number.find(',');
      if (comma != std::string::npos) number[comma] = '.';
      if (!parse_decimal(number)) continue;
      if (comma != std::string::npos && comma + 4 == number.size()) may_have_thousands = &row;
      (is_negated ? has_brackets : has_bare_numbers) = true;
      cell = std::move(number);
    }
  }
  if (has_brackets && !has_bare_numbers)
    throw input_error(
        "every value is in brackets, which may be pairs or a spreadsheet's negative numbers; write "
        "one point on each line, with minus signs");
  if (may_have_thousands != nullptr && has_points)
    throw input_error(
        "line {}: a comma may mark decimals or thousands, as other numbers have a decimal point; "
        "write all numbers in one way",
        may_have_thousands->line);
  return has_brackets;
}

inline bool is_any_number(std::string_view cell) {
  return is_number(cell) || is_complex_number(cell) || is_among(cell, {"i", "I", "-i", "-I"});
}

/// pandas names its columns 0, 1, 2 and so on, if they have no other names.
inline bool has_numbered_names(const text_row& row, std::size_t first) {
  for (std::size_t i = first; i < row.cells.size(); ++i) {
    if (row[i] != std::to_string(i - first)) return false;
  }
  return row.cells.size() >= first + 2;
}

/// A damaged first row must not pass for a title, so a few numbers make a row one of data.
inline bool is_data(const text_row& row, const text_row& last) {
  const auto numbers_in = [](const text_row& any) -> std::size_t {
    return std::ranges::count_if(any.cells,
                                 [](const std::string& cell) { return is_number(cell); });
  };
  if (row[0].empty() && has_numbered_names(row, 1)) return false;
  // One number alone may be that of the rows.
  if (row.cells.size() == 1)
    return is_any_number(row[0]) &&
           (last.cells.size() == 1 || row[0] != std::to_string(&last - &row));
  const std::size_t numbers = numbers_in(row);
  // Rows without any numbers are the ends of edges, if they are anything.
  return is_number(row[0]) || 2 * numbers > row.cells.size() ||
         (row.cells.size() == last.cells.size() && numbers + (numbers > 0) >= numbers_in(last));
}

/// Moves the header out of the rows, and removes the titles above it.
inline sheet take_header(std::vector<text_row> rows, unused_parts& unused) {
  std::size_t first = 0;
  bool has_known_names = false;
  for (; first < rows.size() && !has_known_names; ++first) {
    has_known_names = columns_by_name(rows[first].cells).has_value();
    if (!has_known_names && (first + 1 == rows.size() || is_data(rows[first], rows.back()))) break;
  }
  sheet table{.rows = {}, .may_number_its_rows = true};
  // R leaves the column of row names out of the header.
  const bool has_header =
      first > 0 && (has_known_names || rows[first - 1].cells.size() >= rows[first].cells.size() ||
                    (rows[first - 1].cells.size() + 1 == rows[first].cells.size() &&
                     rows[first].cells.size() > 2));
  if (has_header) table.header = std::move(rows[first - 1].cells);
  for (std::size_t title = 0; title + has_header < first; ++title) {
    if (rows[title].cells.back().ends_with('*') && contains(rows[title][0], "1.0e"))
      throw input_error(
          "line {}: MATLAB has taken a factor out of the numbers; print them after format long g",
          rows[title].line);
    unused.add(fmt::format("line {}", rows[title].line));
  }
  rows.erase(rows.begin(), rows.begin() + first);
  table.rows = std::move(rows);
  if (has_header && table.header.size() + 1 == table.width() &&
      (table.counts_up(0) || table.has_only_words(0)))
    table.header.insert(table.header.begin(), "");
  return table;
}

inline void require_rows_within_header(const sheet& table) {
  for_each_row(table.rows, table.noun, [&](const text_row& row) {
    if (table.header.empty() || row.cells.size() <= table.header.size()) return;
    throw input_error(
        "{} values under a header of {}; name every column, and note that decimal commas need "
        "semicolons between the columns",
        row.cells.size(), table.header.size());
  });
}

}  // namespace udg::detail
