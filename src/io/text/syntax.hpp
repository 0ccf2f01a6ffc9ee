#pragma once

// Tells JSON, source code and tables apart by the start of a text.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include "io/text/source_code.hpp"

namespace udg::detail {

/// JSON starts with an object. It has none of the comments, tuples, names and trailing commas that
/// the same object may have in Python or JavaScript.
inline bool looks_like_json(std::string_view text) {
  std::string outline;  // without white space, and with each string as one quote
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!is_one_of(text[at], " \t\n")) outline += text[at];
    if (text[at] != '"') continue;
    const std::size_t length = string_length(text, at);
    if (length == 0) break;  // the look ends within a string
    at += length - 1;
  }
  return (outline.starts_with("{\"") || outline.starts_with("[{\"")) &&
         outline.find_first_not_of("{}[]\":,+-.0123456789Eaeflnrstu") == std::string::npos &&
         !contains(outline, ",]") && !contains(outline, ",}");
}

/// Code has most of its digits inside lists. A table has them outside, and its brackets only group
/// arithmetic or belong to a function. Digits after "=" or ":" on a line are no evidence of a
/// table.
inline bool looks_like_code(std::string_view text) {
  const std::string code = bare_code(text);
  std::ptrdiff_t balance = 0;
  bool is_in_statement = false;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    is_in_statement = c != '\n' && (is_in_statement || c == '=' || c == ':');
    if (is_digit(c) && !is_in_statement) --balance;
    if (c == '"') at += std::max<std::size_t>(string_length(code, at), 1) - 1;
    if (bracket_step(c) <= 0 || (at > 0 && is_word_character(code[at - 1]) && c == '[')) continue;
    const std::string_view rest = std::string_view(code).substr(at);
    const std::string_view group = rest.substr(0, find_outside(rest, ")]}"));
    // The comma of CRootOf(p, 0) makes no list.
    const bool has_items =
        contains(group, "RootOf(")
            ? find_outside(group.substr(1), ",") != std::string_view::npos
            : contains(group, ",") && !std::string_view(code).substr(0, at).ends_with("RootOf");
    if (c != '(' || has_items) balance += 1 + std::ranges::count_if(group, is_digit);
    at += group.size();
  }
  return balance > 0;
}

}  // namespace udg::detail
