#pragma once

// The comments, strings and brackets of source code, in any of the usual languages.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text/strings.hpp"

namespace udg::detail {

/// 1 for an opening bracket, −1 for a closing one, and 0 for any other character.
inline int bracket_step(char c) {
  return (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
}

/// The length of the one-line string that starts at `at`; 0 if none does.
inline std::size_t string_length(std::string_view text, std::size_t at) {
  const char quote = text[at];
  // An apostrophe after a letter is a prime, or English.
  if (quote != '"' && (quote != '\'' || (at > 0 && is_word_character(text[at - 1])))) return 0;
  for (std::size_t end = at + 1; end < text.size() && text[end] != '\n'; ++end) {
    if (text[end] == quote) return end + 1 - at;
    if (text[end] == '\\') ++end;
  }
  return 0;
}

inline bool is_one_string(std::string_view text) {
  return !text.empty() && string_length(text, 0) == text.size();
}

/// The text without the quotes that a spreadsheet or a program has put round it.
inline std::string unquoted(std::string_view text) {
  return std::string(is_one_string(text) ? text.substr(1, text.size() - 2) : text);
}

/// Whether the last square bracket of the text opens Mathematica's Root[…].
inline bool is_inside_root(std::string_view text) {
  text.remove_prefix(text.size() - std::min<std::size_t>(text.size(), 4000));
  const auto is_bracket = [](char c) { return c == '[' || c == ']'; };
  const auto end = std::find_if(text.rbegin(), text.rend(), is_bracket).base();
  return std::string_view(text.begin(), end).ends_with("Root[");
}

/// Whether a comment starts here that runs to the end of its line. Tables have these too.
inline bool starts_line_comment(std::string_view text, std::size_t at) {
  const std::string_view rest = text.substr(at);
  const char before = at == 0 ? '\n' : text[at - 1];
  const char after = rest.size() > 1 ? rest[1] : '\n';
  switch (rest[0]) {
    case '#':  // Except for Lean's #[…], and the variable in Mathematica's Root[#^2 - 3 &, 1]
      return after != '[' && !(is_one_of(after, before == '\n' ? "1^" : "1^ *+-/&)") &&
                               is_inside_root(text.substr(0, at)));
    case '%':  // Except for a remainder, and PARI's %1 = …
      return before == '\n' && !is_digit(after);
    case '/':  // Except for Julia's fraction 1//2
      return after == '/' &&
             !((is_digit(before) || before == ')') && rest.size() > 2 && is_digit(rest[2]));
    default:
      return false;
  }
}

/// The length of the comment, or of the string of several lines, that starts at `at`.
inline std::size_t comment_length(std::string_view text, std::size_t at) {
  constexpr std::pair<std::string_view, std::string_view> blocks[] = {
      {"\"\"\"", "\"\"\""}, {"'''", "'''"}, {"`", "`"}, {"/*", "*/"}, {"/-", "-/"}, {"(*", "*)"}};
  const std::string_view rest = text.substr(at);
  if (starts_line_comment(text, at)) return first_line(rest).size();
  // After a name or a number these are arithmetic, as in 1/-2 and f(*x).
  if (at > 0 && (is_word_character(text[at - 1]) || is_one_of(text[at - 1], ".)"))) return 0;
  if (rest.starts_with("--")) return first_line(rest).size();
  for (const auto& [opener, closer] : blocks) {
    if (!rest.starts_with(opener)) continue;
    return std::min(rest.find(closer, opener.size()), rest.size() - closer.size()) + closer.size();
  }
  return 0;
}

/// Removes the comments, and turns Lean's angle brackets into round ones. Every line keeps its
/// number.
inline std::string bare_code(std::string_view text) {
  std::string code;
  code.reserve(text.size());
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    if (is_word_character(rest[0]) || is_one_of(rest[0], " ,+*[]{})\n")) {
      code += text[at++];
    } else if (const std::size_t length = comment_length(text, at); length > 0) {
      code.append(std::ranges::count(rest.substr(0, length), '\n'), '\n') += ' ';
      at += length;
    } else if (rest.starts_with("⟨") || rest.starts_with("⟩")) {
      code += rest.starts_with("⟨") ? '(' : ')';
      at += std::string_view("⟨").size();
    } else {
      const std::size_t kept = std::max<std::size_t>(string_length(text, at), 1);
      code += rest.substr(0, kept);
      at += kept;
    }
  }
  return code;
}

/// The place of the first of `marks` outside all brackets and strings, or npos. A bracket counts as
/// outside itself.
inline std::size_t find_outside(std::string_view text, std::string_view marks) {
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (is_digit(c)) continue;
    const int step = bracket_step(c);
    depth += step;
    if (depth <= (step > 0 ? 1 : 0) && is_one_of(c, marks)) return at;
    if (c == '"' || c == '\'') at += std::max<std::size_t>(string_length(text, at), 1) - 1;
  }
  return std::string_view::npos;
}

/// Splits the text at those `marks` that are outside all brackets and strings. The pieces are
/// trimmed, and empty ones are dropped.
inline std::vector<std::string_view> split_outside(std::string_view text, std::string_view marks) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    const std::size_t end = std::min(find_outside(text, marks), text.size());
    if (const std::string_view piece = trimmed(text.substr(0, end)); !piece.empty())
      pieces.push_back(piece);
    require_at_most(pieces.size(), limits::json_values, "the number of values");
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return pieces;
}

/// The values that white space separates. As in MATLAB, "a -b" is two values and "a - b" is one.
inline std::vector<std::string_view> spaced_values(std::string_view text) {
  std::vector<std::string_view> values;
  for (const std::string_view word : split_outside(text, " \t\n")) {
    const bool goes_on =
        !values.empty() && (is_one_of(values.back().back(), "+-*/^") || word == "+" ||
                            word == "-" || is_one_of(word[0], "*/^"));
    if (goes_on) {
      values.back() = {values.back().begin(), word.end()};
    } else {
      values.push_back(word);
    }
  }
  return values;
}

}  // namespace udg::detail
