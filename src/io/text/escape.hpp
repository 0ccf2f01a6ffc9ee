#pragma once

// Names come from users' files, and must stay text wherever they are written.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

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

/// Quoted where needed, and led by an apostrophe where a spreadsheet would see a formula.
inline std::string escape_csv(std::string_view text) {
  std::string cell = printable_text(text);
  if (cell.find_first_of("=+-@") == cell.find_first_not_of(' ') && !cell.empty())
    cell.insert(0, "'");
  if (cell.find_first_of(",;\"") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

/// Only letters, digits and harmless punctuation, for a file name or a comment in TeX.
inline std::string plain_name(std::string_view text, std::string_view allowed) {
  std::string plain(text.substr(0, 100));
  for (char& c : plain) {
    const bool alphanumeric = (c >= '0' && c <= '9') || ((c | 32) >= 'a' && (c | 32) <= 'z');
    if (!alphanumeric && allowed.find(c) == std::string_view::npos) c = '_';
  }
  return plain;
}

}  // namespace udg::detail
