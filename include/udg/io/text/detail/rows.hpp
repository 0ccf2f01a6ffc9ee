#pragma once

// Splits delimited text into cells, whatever the delimiter.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "udg/io/text/detail/decode.hpp"
#include "udg/lattice/detail/expression.hpp"

namespace udg::detail {

struct text_row {
  std::size_t line;
  std::vector<std::string> cells;
};

inline constexpr std::size_t most_columns = 1000;

/// A spreadsheet writes "#N/A", "#DIV/0!" and the like where a number should be.
inline bool is_error_cell(std::string_view text) {
  const std::size_t end = text.find_first_not_of("#/0ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  return text.starts_with("#N/A") ||
         (end > 3 && end < text.size() && (text[end] == '!' || text[end] == '?'));
}

inline std::string_view without_comment(std::string_view line) {
  if (std::ranges::none_of(line, [](char c) { return c == '#' || c == '/' || c == '%'; }))
    return line;
  const std::size_t first = line.find_first_not_of(" \t");
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    quoted ^= line[i] == '"';
    const std::string_view rest = line.substr(i);

    // Mathematica writes a polynomial's variable as #.
    if (rest[0] == '#' && line.rfind("Root[", i) != std::string_view::npos &&
        rest.find('&') != std::string_view::npos)
      continue;
    if (!quoted &&
        ((rest[0] == '#' && !is_error_cell(rest.substr(0, 12))) ||
         (rest.starts_with("//") && !is_fraction_bar(line, i)) || (rest[0] == '%' && i == first)))
      return line.substr(0, i);
  }
  return line;
}

/// Drops the comment, trailing delimiters, and brackets around the whole row.
inline std::string_view row_content(std::string_view line) {
  line = without_comment(line);
  line = line.substr(0, line.find_last_not_of(" \t,;|") + 1);
  const std::string_view inner = trimmed(line, " ");
  if (inner.starts_with('[')) return trimmed(inner, "[], ");
  if (inner.starts_with('(') && inner.ends_with(')')) {
    int depth = 0;
    const auto closes = [&](char c) { return (depth += (c == '(') - (c == ')')) == 0; };
    if (std::ranges::find_if(inner, closes) == inner.end() - 1)
      return inner.substr(1, inner.size() - 2);
  }
  return inner == "]" ? "" : line;
}

/// Judged by the last line with a digit, as titles and headers come first. A comma counts only
/// where no other delimiter separates the numbers: then it is a decimal comma.
inline char find_delimiter(std::string_view text) {
  std::string_view sample;
  for_each_line(text, [&](std::size_t, std::string_view line) {
    line = trimmed(row_content(line));
    if (std::ranges::any_of(line, is_digit)) sample = line;
  });
  std::string bare;  // with each quoted cell as one digit
  bool quoted = false;
  for (const char c : sample) {
    quoted ^= c == '"';
    if (!quoted) bare += c == '"' ? '0' : c;
  }
  for (const char delimiter : {';', '\t', '|'}) {
    if (bare.find(delimiter) != std::string::npos) return delimiter;
  }
  for (std::size_t i = 1; i < bare.size(); ++i) {
    if (bare[i] != ' ' || !is_digit(bare[i - 1])) continue;
    std::size_t next = bare.find_first_not_of(' ', i);
    if (next != std::string::npos && (bare[next] == '-' || bare[next] == '+')) ++next;
    if (next < bare.size() && is_digit(bare[next])) return ' ';
  }
  return bare.find(',') != std::string::npos ? ',' : ' ';
}

inline std::vector<std::string> split_cells(std::string_view line, char delimiter,
                                            std::size_t most = most_columns) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  for (const char c : line) {
    const bool blank_delimiter = delimiter == ' ' || delimiter == '\t';
    if (c == '"') {
      quoted = !quoted;
    } else if (quoted || (c != delimiter && !(delimiter == ' ' && c == '\t'))) {
      cells.back() += c;
    } else if (!blank_delimiter || !cells.back().empty() ||
               (delimiter == '\t' && cells.size() == 1)) {
      // A title may have any number of words, so its last ones share a cell.
      if (cells.size() <= most) cells.emplace_back();
    }
  }
  for (std::string& cell : cells) {
    cell = trimmed(cell, " \t,'");
    const std::size_t comma = cell.find(',');
    if (comma != std::string::npos && comma == cell.rfind(',') &&
        cell.find('.') == std::string::npos)
      cell[comma] = '.';
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

/// The rows that are not empty. `text` comes from decode_text().
inline std::vector<text_row> split_rows(std::string_view text,
                                        std::size_t most_cells = most_columns) {
  constexpr std::size_t most_titles = 100;
  const char delimiter = find_delimiter(text);
  std::vector<text_row> rows;
  std::size_t cell_count = 0;
  for_each_line(text, [&](std::size_t number, std::string_view line) {
    std::vector<std::string> cells = split_cells(row_content(line), delimiter, most_cells);
    if (cells.empty()) return;
    require_at_most(rows.size() + 1, limits::points + most_titles, "the number of rows");
    require_at_most(cell_count += cells.size(), limits::points * (limits::rank + 1),
                    "the number of cells");
    cells.shrink_to_fit();
    rows.push_back({number, std::move(cells)});
  });
  return rows;
}

/// Each column as a row, whose `line` counts the columns. Titles above the table are left out.
inline std::vector<text_row> split_columns(std::string_view text) {
  std::vector<text_row> rows = split_rows(text, limits::points);
  std::vector<text_row> columns(rows.empty() ? 0 : rows.back().cells.size());
  for (text_row& row : rows) {
    if (row.cells.size() != columns.size() && columns[0].cells.empty() &&
        !is_digit(row.cells[0].empty() ? ' ' : row.cells[0].back()))
      continue;
    if (row.cells.size() != columns.size())
      throw input_error("line {}: {} values where {} are expected", row.line, row.cells.size(),
                        columns.size());
    for (std::size_t i = 0; i < columns.size(); ++i) {
      columns[i].line = i + 1;
      columns[i].cells.push_back(std::move(row.cells[i]));
    }
  }
  return columns;
}

}  // namespace udg::detail
