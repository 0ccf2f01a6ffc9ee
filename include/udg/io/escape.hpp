#pragma once

// Names come from users' files, and must stay text wherever they are written.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace udg::detail {

/// The length of the printable UTF-8 character at the start, or 0.
inline std::size_t printable_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return lead >= ' ' && lead != 0x7f ? 1 : 0;
  const std::size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < length) return 0;
  char32_t code = lead & (0x7f >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((text[i] & 0xc0) != 0x80) return 0;
    code = code << 6 | (text[i] & 0x3f);
  }
  constexpr char32_t smallest[] = {0, 0, 0xa0, 0x800, 0x10000};
  const bool valid = code >= smallest[length] && code <= 0x10ffff &&
                     (code < 0xd800 || code > 0xdfff) && (code | 1) != 0xffff;
  return valid ? length : 0;
}

/// Control characters and broken UTF-8 become "?".
inline std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::size_t length = printable_length(text);
    shown += length == 0 ? "?" : text.substr(0, length);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return shown;
}

inline std::string escape_markup(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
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
  std::string cell = printable(text);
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
