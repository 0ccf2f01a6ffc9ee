#pragma once

// Names come from users' files. These functions keep a name from being taken for markup, a formula
// or a command in the files that udg writes.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "udg/messages.hpp"

namespace udg::detail {

inline std::string escape_markup(std::string_view text) {
  std::string escaped;
  for (const char c : printable_text(text)) {
    if (std::string_view("&<>\"'").find(c) == std::string_view::npos) {
      escaped += c;
    } else {
      escaped += "&#" + std::to_string(c) + ';';
    }
  }
  return escaped;
}

/// A cell of a CSV file. It is quoted where needed, and starts with an apostrophe where a
/// spreadsheet would otherwise see a formula.
inline std::string escape_csv(std::string_view text) {
  std::string cell = printable_text(text);
  if (cell.find_first_of("=+-@") == cell.find_first_not_of(' ') && !cell.empty())
    cell.insert(0, "'");
  if (cell.find_first_of(",;\"") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

/// Splits a line of cells that escape_csv() wrote, and removes their quotes. Other people's tables
/// go through libcsv instead, but a record book must also open in a build without that library.
inline std::vector<std::string> split_csv_line(std::string_view line) {
  std::vector<std::string> cells(1);
  bool is_quoted = false;
  for (std::size_t i = 0; i < line.size() && line[i] != '\r'; ++i) {
    if (is_quoted && line.substr(i).starts_with("\"\"")) {
      cells.back() += line[++i];
    } else if (line[i] == '"') {
      is_quoted = !is_quoted;
    } else if (line[i] == ',' && !is_quoted) {
      cells.emplace_back();
    } else {
      cells.back() += line[i];
    }
  }
  return cells;
}

/// Makes a text safe for a file name or a comment in TeX. It is cut to 100 bytes, and an underscore
/// replaces each byte that is not a letter, a digit or `allowed`.
inline std::string plain_name(std::string_view text, std::string_view allowed) {
  std::string plain(text.substr(0, 100));
  for (char& c : plain) {
    const bool alphanumeric = (c >= '0' && c <= '9') || ((c | 32) >= 'a' && (c | 32) <= 'z');
    if (!alphanumeric && allowed.find(c) == std::string_view::npos) c = '_';
  }
  return plain;
}

}  // namespace udg::detail
