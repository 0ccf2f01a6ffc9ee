#pragma once

// The one place where bytes become text.

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "io/text/strings.hpp"
#include "udg/messages.hpp"

namespace udg::detail {

/// With `is_cut`, the bytes are only the start of a file, and may end within a character.
inline std::string to_utf8(std::string bytes, const std::string& encoding, bool is_cut) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw input_error("unknown encoding {}; iconv --list has the names", quote_input(encoding));
  constexpr std::size_t most_growth = 4;
  std::string text(bytes.size() * (encoding == "UTF-8" ? 1 : most_growth), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  const bool is_whole = in_left == 0 || (is_cut && errno == EINVAL);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  if (is_whole && text.find('\0') == std::string::npos) return text;
  const std::string_view valid = std::string_view(text).substr(0, text.find('\0'));
  throw input_error(
      "line {}: this is not {} text; save the file as UTF-8. For graphs, labels and colours, "
      "--encoding names another, such as UTF-16 or CP1252",
      1 + std::ranges::count(valid, '\n'), encoding);
}

/// Converts a file's bytes to UTF-8 with "\n" at the ends of lines, no byte-order mark, and ASCII
/// spaces and minus signs. An empty `encoding` means UTF-8.
inline std::string decode_text(std::string bytes, const std::string& encoding = {},
                               bool is_cut = false) {
  constexpr std::pair<std::string_view, std::string_view> spellings[] = {
      {"\r\r\n", "\n"}, {"\r\n", "\n"},  {"\r", "\n"},    {"\ufeff", ""}, {"\u200b", ""},
      {"\u00a0", " "},  {"\u202f", " "}, {"\u2212", "-"}, {"\x1a", ""}};
  std::string text = to_utf8(std::move(bytes), encoding.empty() ? "UTF-8" : encoding, is_cut);
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size();) {
    const auto is_here = [&](const auto& spelling) {
      return std::string_view(text).substr(at).starts_with(spelling.first);
    };
    const bool is_plain = (text[at] >= ' ' && text[at] <= '~') || text[at] == '\n';
    const auto* found = is_plain ? std::end(spellings) : std::ranges::find_if(spellings, is_here);
    if (found == std::end(spellings)) {
      text[kept++] = text[at++];
    } else {
      kept += found->second.copy(&text[kept], found->second.size());
      at += found->first.size();
    }
  }
  text.resize(kept);
  // Text that was copied from Markdown stands between two lines of backticks.
  if (text.starts_with("```")) text = text.substr(0, text.rfind("\n```")).erase(0, text.find('\n'));
  return text;
}

}  // namespace udg::detail
