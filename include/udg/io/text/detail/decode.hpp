#pragma once

// The one place that decodes what people's editors and spreadsheets save.

#include <iconv.h>

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "udg/limits.hpp"

namespace udg::detail {

inline const char* wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  if (bytes.size() < 4) return nullptr;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
  return nullptr;
}

inline std::string to_utf8(std::string bytes, const char* encoding) {
  std::string text(bytes.size() * 3 / 2, '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw system_error("this system cannot decode {}", encoding);
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0)
    throw input_error("the text looks like {}, but is broken at byte {}", encoding,
                      bytes.size() - in_left);
  text.resize(text.size() - out_left);
  return text;
}

/// Text copied from Markdown comes between two lines of backticks.
inline void blank_code_fence(std::string& text) {
  const std::size_t closing = text.starts_with("```") ? text.rfind("\n```") : std::string::npos;
  if (closing == std::string::npos) return;
  text.resize(closing + 1);
  text.erase(0, text.find('\n'));
}

/// UTF-8 with "\n" line ends, no byte-order mark, and plain spaces and minus signs. Text in a
/// legacy code page passes unchanged, which is right for everything but its titles and names.
inline std::string decode_text(std::string bytes) {
  for (const std::string_view packed : {"\x1f\x8b", "BZh91AY", "\xfd\x37zXZ", "\x28\xb5\x2f\xfd"}) {
    if (bytes.starts_with(packed)) throw input_error("this file is compressed; unpack it first");
  }
  if (const char* encoding = wide_encoding(bytes)) bytes = to_utf8(std::move(bytes), encoding);
  constexpr std::pair<std::string_view, std::string_view> spellings[] = {
      {"\r\r\n", "\n"},      {"\r\n", "\n"},        {"\r", "\n"},
      {"\xef\xbb\xbf", ""},  {"\xe2\x80\x8b", ""},  {"\xc2\xa0", " "},
      {"\xe2\x80\xaf", " "}, {"\xe2\x88\x92", "-"}, {"\x1a", ""}};
  std::size_t kept = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    std::string_view piece(&bytes[at], 1);
    std::size_t length = 1;
    if (const auto first = static_cast<unsigned char>(piece[0]);
        first >= 128 || (first < ' ' && first != '\n' && first != '\t')) {
      if (first == 0) throw input_error("this is not a text file: byte {} is zero", at + 1);
      const auto* found = std::ranges::find_if(spellings, [&](const auto& spelling) {
        return std::string_view(bytes).substr(at).starts_with(spelling.first);
      });
      if (found != std::end(spellings)) {
        piece = found->second;
        length = found->first.size();
      }
    }
    for (const char c : piece) bytes[kept++] = c;
    at += length;
  }
  bytes.resize(kept);
  blank_code_fence(bytes);
  return bytes;
}

inline std::string_view trimmed(std::string_view text, std::string_view blanks = " \t\n\f\v") {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

inline std::string lowercase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return lower;
}

/// In lower case and without separators, so that "Edge_List" and "edgeList" are one name.
inline std::string squeezed(std::string_view name) {
  std::string tight = lowercase(name);
  std::erase_if(tight, [](char c) { return c == '_' || c == '-' || c == ' ' || c == '.'; });
  return tight;
}

inline bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Julia writes a fraction as 1//2, which is no comment.
inline bool is_fraction_bar(std::string_view text, std::size_t at) {
  return at > 0 && at + 2 < text.size() && text.substr(at, 2) == "//" &&
         (is_digit(text[at - 1]) || text[at - 1] == ')') && is_digit(text[at + 2]);
}

/// Calls visit(number, line) for each line, from 1. Errors gain the line's number.
template <std::invocable<std::size_t, std::string_view> Visit>
void for_each_line(std::string_view text, Visit visit, std::size_t longest = limits::line_bytes) {
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    with_error_place([&] { return fmt::format("line {}", number); },
                     [&] {
                       require_at_most(end, longest, "its length in bytes");
                       visit(number, text.substr(0, end));
                     });
    text.remove_prefix(std::min(end + 1, text.size()));
  }
}

}  // namespace udg::detail
