#pragma once

// Splits a table into cells. A cell in quotes needs libcsv: define UDG_WITH_LIBCSV and link it, as
// udg::io does where it is found.

#ifdef UDG_WITH_LIBCSV
#include <csv.h>
#endif

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <memory>
#include <new>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text/source_code.hpp"

namespace udg::detail {

struct text_row {
  std::size_t line;
  std::vector<std::string> cells;

  /// A row may end early, and then its other cells are empty.
  std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
  }
};

/// Calls `visit` for each row, and adds the row's place to any error. `noun` says what
/// text_row::line counts, such as "line" or "column".
template <std::invocable<const text_row&> Visit>
void for_each_row(const std::vector<text_row>& rows, std::string_view noun, Visit visit) {
  for (const text_row& row : rows)
    with_error_place([&] { return fmt::format("{} {}", noun, row.line); }, [&] { visit(row); });
}

inline std::string_view without_comment(std::string_view line) {
  bool is_quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    is_quoted ^= line[at] == '"';
    if (is_quoted || is_digit(line[at]) || !starts_line_comment(line, at)) continue;
    // A spreadsheet writes "#N/A", "#DIV/0!" and the like where a number should be.
    const std::string_view rest = line.substr(at);
    const std::size_t end = rest.find_first_not_of("#/0ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    const bool is_error =
        rest.starts_with("#N/A") || (end > 3 && end < rest.size() && is_one_of(rest[end], "!?"));
    const bool starts_cell = at > 0 && is_one_of(line[at - 1], ",;|\t") && rest[0] == '#' &&
                             rest.size() > 1 && rest[1] != ' ';  // such as the colour #ff0000
    if (!is_error && !starts_cell) return line.substr(0, at);
  }
  return line;
}

/// Drops the comment, trailing delimiters, and brackets around the whole row.
inline std::string_view row_content(std::string_view line) {
  line = without_comment(line);
  line = line.substr(0, line.find_last_not_of(" \t,;|") + 1);
  const std::string_view inner = trimmed(line, " ");
  const bool is_enclosed = inner.size() > 1 && bracket_step(inner[0]) > 0 &&
                           find_outside(inner, ")]}") == inner.size() - 1;
  return is_enclosed ? inner.substr(1, inner.size() - 2) : line;
}

/// Finds a table's delimiter from its last row with a digit, because the first rows may be titles.
/// A comma is the delimiter only if nothing else separates the numbers, and is otherwise a decimal
/// comma. A result of ' ' stands for any white space.
inline char find_delimiter(std::string_view text) {
  std::string_view row;
  while (!text.empty() && !has_digit(row)) {
    const std::size_t start = text.rfind('\n') + 1;
    const std::string_view line = trimmed(row_content(text.substr(start)));
    // With an odd number of quotes, the line is only a part of its row.
    if ((row.empty() || has_digit(line)) && std::ranges::count(line, '"') % 2 == 0) row = line;
    text = text.substr(0, start == 0 ? 0 : start - 1);
  }
  for (const std::string_view delimiter : {";", "\t", "|"}) {
    if (find_outside(row, delimiter) != std::string_view::npos) return delimiter[0];
  }
  const std::vector<std::string_view> values = spaced_values(row);
  const auto are_two_numbers = [](std::string_view a, std::string_view b) {
    return std::ranges::count(a, ',') <= 1 && is_one_of(a.back(), "0123456789\"") &&
           is_one_of(b[0], "0123456789+-\"");
  };
  const bool has_commas = find_outside(row, ",") != std::string_view::npos;
  return has_commas && std::ranges::adjacent_find(values, are_two_numbers) == values.end() ? ','
                                                                                           : ' ';
}

/// Removes the first row from `text`, and returns its cells. A cell in quotes may hold delimiters
/// and newlines.
inline std::vector<std::string> take_quoted_row([[maybe_unused]] std::string_view& text,
                                                [[maybe_unused]] char delimiter) {
#ifdef UDG_WITH_LIBCSV
  struct parsed_row {
    std::vector<std::string> cells;
    bool keeps_empty_cells;
    bool has_ended = false;
  } row{{}, delimiter != ' '};
  csv_parser parser{};
  if (csv_init(&parser, CSV_EMPTY_IS_NULL) != 0) throw std::bad_alloc();
  const std::unique_ptr<csv_parser, decltype(&csv_free)> owner(&parser, &csv_free);
  csv_set_delim(&parser, delimiter);
  const auto add_cell = [](void* cell, std::size_t size, void* to) {
    parsed_row& own = *static_cast<parsed_row*>(to);
    if (cell != nullptr || own.keeps_empty_cells)
      own.cells.emplace_back(cell == nullptr ? "" : static_cast<const char*>(cell), size);
  };
  const auto end_row = [](int, void* of) { static_cast<parsed_row*>(of)->has_ended = true; };
  for (bool is_first = true; !row.has_ended; is_first = false) {
    if (text.empty()) throw input_error("a quote is never closed");
    std::string line = std::string(is_first ? row_content(first_line(text)) : first_line(text));
    if (delimiter == ' ') std::ranges::replace(line, '\t', ' ');
    line += '\n';
    if (csv_parse(&parser, line.data(), line.size(), add_cell, end_row, &row) != line.size())
      throw std::bad_alloc();
    text.remove_prefix(std::min(first_line(text).size() + 1, text.size()));
  }
  return std::move(row.cells);
#else
  throw input_error("a cell in quotes needs libcsv; install libcsv-dev, and build again");
#endif
}

/// Like take_quoted_row(), but libcsv is needed only if the row has quotes.
inline std::vector<std::string> take_row(std::string_view& text, char delimiter) {
  const std::string_view line = first_line(text);
  require_at_most(line.size(), limits::line_bytes, "its length in bytes");
  std::string_view content = row_content(line);
  if (contains(content, "\"")) return take_quoted_row(text, delimiter);
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  std::vector<std::string> cells;
  // A blank line has no cells, and nor has a ruled line such as "---+---".
  if (content.find_first_not_of("-=:|+ \t") == std::string_view::npos) return cells;
  if (delimiter == ' ') {
    const std::vector<std::string_view> values = spaced_values(content);
    return {values.begin(), values.end()};
  }
  cells.reserve(std::ranges::count(content, delimiter) + 1);
  // The comma in Root[p, 1] or CRootOf(p, 0) ends no cell.
  const bool has_roots = contains(content, "Root[") || contains(content, "RootOf(");
  for (std::size_t end = 0; end != std::string_view::npos; content.remove_prefix(end + 1)) {
    end = has_roots ? find_outside(content, {&delimiter, 1}) : content.find(delimiter);
    cells.emplace_back(trimmed(content.substr(0, end)));
  }
  return cells;
}

/// The rows that are not empty. A row keeps its empty cells, except those at its end. `text` comes
/// from decode_text().
inline std::vector<text_row> split_rows(std::string_view text) {
  const char delimiter = find_delimiter(text);
  std::vector<text_row> rows;
  std::size_t cell_count = 0;
  for (std::size_t line = 1; !text.empty();) {
    const std::string_view start = text;
    std::vector<std::string> cells = with_error_place([&] { return fmt::format("line {}", line); },
                                                      [&] { return take_row(text, delimiter); });
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    require_at_most(cell_count += cells.size(), limits::table_cells, "the number of cells");
    if (!cells.empty()) rows.push_back({line, std::move(cells)});
    line += lines_before(text, start);
  }
  return rows;
}

/// Each column as a row, whose `line` counts the columns.
inline std::vector<text_row> transposed(std::vector<text_row> rows, std::string_view noun) {
  std::vector<text_row> columns(rows.empty() ? 0 : rows.back().cells.size());
  for (text_row& row : rows) {
    if (row.cells.size() != columns.size()) {
      throw input_error("{} {}: {} values where {} are expected", noun, row.line, row.cells.size(),
                        columns.size());
    }
    for (std::size_t i = 0; i < columns.size(); ++i) {
      columns[i].line = i + 1;
      columns[i].cells.push_back(std::move(row.cells[i]));
    }
  }
  return columns;
}

}  // namespace udg::detail
