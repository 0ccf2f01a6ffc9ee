#pragma once

// Makes text safe to show in a message. Text from a file or an argument may hold any bytes,
// including control characters that a terminal would obey.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace udg {
namespace detail {

/// The length in bytes of the first character of the text, or 0 if the text does not begin with a
/// printable UTF-8 character. The text must not be empty.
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

}  // namespace detail

/// Returns the text with "?" in place of each control character and each byte of invalid UTF-8.
inline std::string printable_text(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::size_t length = detail::printable_length(text);
    shown += length == 0 ? "?" : text.substr(0, length);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return shown;
}

/// Returns the text in double quotes, for an error message. It is cut off after 60 bytes, and each
/// ASCII control character becomes "?".
inline std::string quote_input(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string shown(text.substr(0, longest));
  for (char& c : shown) {
    if (static_cast<unsigned char>(c) < ' ' || c == '\x7f') c = '?';
  }
  return '"' + shown + (text.size() > longest ? "...\"" : "\"");
}

}  // namespace udg
