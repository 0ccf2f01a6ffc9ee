#pragma once

#include <algorithm>
#include <cctype>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "udg/limits.hpp"

namespace udg::detail {

inline std::string_view trimmed(std::string_view text, std::string_view blanks = " \t\n\f\v") {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

inline std::string lowercase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

/// A name in lower case and without separators, so that "Edge_List" and "edgeList" are equal.
inline std::string squeezed(std::string_view name) {
  std::string tight = lowercase(name);
  std::erase_if(tight, [](char c) { return c == '_' || c == '-' || c == ' ' || c == '.'; });
  return tight;
}

inline bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// Whether the word is one of those in the list, such as "x|y|z".
inline bool is_listed(std::string_view word, std::string_view list, char separator) {
  if (word.empty() || list.find(word) == std::string_view::npos) return false;
  for (std::size_t end = 0; end != std::string_view::npos; list.remove_prefix(end + 1)) {
    end = list.find(separator);
    if (list.substr(0, end) == word) return true;
  }
  return false;
}

inline bool is_one_of(char c, std::string_view characters) {
  return characters.find(c) != std::string_view::npos;
}

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

inline bool has_digit(std::string_view text) { return std::ranges::any_of(text, is_digit); }

inline bool is_word_character(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

inline std::string_view first_line(std::string_view text) {
  return text.substr(0, text.find('\n'));
}

/// The number of newlines in `text` before `part`, which must be a view into `text`.
inline std::size_t lines_before(std::string_view part, std::string_view text) {
  return std::ranges::count(text.substr(0, part.data() - text.data()), '\n');
}

/// The pieces of the text between the separators, without the empty ones.
inline std::vector<std::string> words_of(std::string_view text,
                                         std::string_view separators = " \t") {
  std::vector<std::string> words;
  for (text = trimmed(text, separators); !text.empty();
       text = trimmed(text.substr(words.back().size()), separators))
    words.emplace_back(text.substr(0, text.find_first_of(separators)));
  return words;
}

/// Calls visit(number, line) for each line, numbered from 1, and adds the line's number to any
/// error.
template <std::invocable<std::size_t, std::string_view> Visit>
void for_each_line(std::string_view text, Visit visit, std::size_t longest = limits::line_bytes) {
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = first_line(text);
    with_error_place([&] { return fmt::format("line {}", number); },
                     [&] {
                       require_at_most(line.size(), longest, "its length in bytes");
                       visit(number, line);
                     });
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
}

}  // namespace udg::detail
