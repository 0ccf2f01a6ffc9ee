#pragma once

// Nested brackets in source code and printouts, read into the tree that JSON gives. Nothing is
// executed: a list that is part of a larger expression stays text. Numbers stay text too, so that
// they keep their digits.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "io/text/arithmetic.hpp"
#include "io/text/json_values.hpp"
#include "io/text/source_code.hpp"

namespace udg::detail {

/// `code` comes from bare_code().
inline void require_matching_brackets(std::string_view code) {
  std::vector<std::size_t> open;
  const auto line_of = [&](std::size_t at) {
    return 1 + std::ranges::count(code.substr(0, at), '\n');
  };
  for (std::size_t at = 0; at < code.size(); ++at) {
    const int step = bracket_step(code[at]);
    if (step == 0) {
      at += std::max<std::size_t>(string_length(code, at), 1) - 1;
    } else if (step > 0) {
      open.push_back(at);
      require_at_most(open.size(), limits::expression_depth, "the depth of the brackets");
    } else if (!open.empty() &&
               is_among(std::string{code[open.back()], code[at]}, {"()", "[]", "{}"})) {
      open.pop_back();
    } else {
      throw input_error("line {}: a bracket closes that was never opened", line_of(at));
    }
  }
  if (!open.empty()) throw input_error("line {}: a bracket is never closed", line_of(open.back()));
}

/// Reads the values of code whose brackets match.
class literal_parser {
 public:
  /// A list or an object if the text is a literal, and otherwise a string.
  json value(std::string_view text) {
    require_at_most(++values_, limits::json_values, "the number of values");
    require_at_most(++depth_, limits::expression_depth + 1, "the depth of the brackets");
    json parsed = literal(text);
    --depth_;
    return parsed;
  }

  json list_of(const std::vector<std::string_view>& items) {
    json list = json::array();
    for (const std::string_view item : items) list.push_back(value(item));
    return list;
  }

  /// Commas separate the items if there are any, and otherwise white space does.
  static std::vector<std::string_view> items_of(std::string_view text) {
    if (find_outside(text, ",") != std::string_view::npos) return split_outside(text, ",");
    text = trimmed(text);
    if (!text.ends_with('j')) return spaced_values(text);
    // NumPy prints spaces within complex numbers too.
    std::vector<std::string_view> numbers = split_outside(text, "j");
    for (std::string_view& number : numbers)
      number = {number.begin(), std::find(number.end(), text.end() - 1, 'j') + 1};
    return numbers;
  }

 private:
  json literal(std::string_view text) {
    const std::size_t open = find_outside(text, "([{");
    if (open == std::string_view::npos ||
        open + find_outside(text.substr(open), ")]}") != text.size() - 1)
      return scalar(text);
    const std::string_view prefix = trimmed(text.substr(0, open));
    const std::string_view inside = text.substr(open + 1, text.size() - open - 2);
    const bool is_bare = is_among(prefix, {"", "#", "!"});
    if (text[open] == '[' && is_bare) return list(inside);
    if (text[open] == '{' && is_bare) return members(split_outside(inside, ",\n"), ":=");
    if (text[open] != '(' || !(is_bare || only_holds_its_arguments(prefix))) return scalar(text);
    // Lean follows a value by a colon and its type.
    json tuple = members(split_outside(inside.substr(0, find_outside(inside, ":")), ","), "=");
    const auto is_list = [](const json& each) { return each.is_structured(); };
    if ((!is_bare || tuple.size() == 1) && std::ranges::count_if(tuple, is_list) == 1 &&
        (tuple.is_array() || tuple.begin().key() == "1"))
      return std::move(*std::ranges::find_if(tuple, is_list));
    return tuple.size() > 1 || tuple.is_object() ? std::move(tuple) : json(scalar(text));
  }

  static bool only_holds_its_arguments(std::string_view function) {
    return is_among(lowercase(without_module(function)),
                    {"array", "asarray", "tensor", "matrix", "vector", "list", "tuple", "set",
                     "frozenset", "dict", "freeze", "point", "point2d", "vector2", "complex",
                     "graph", "add_edges_from"}) &&
           std::ranges::all_of(function, [](char c) { return is_word_character(c) || c == '.'; });
  }

  static std::string scalar(std::string_view text) {
    if (is_one_string(text)) return unquoted(text);
    if (text.size() > limits::expression_bytes) return std::string(text.substr(0, 40)) + "…";
    return plain_arithmetic(text);
  }

  /// MATLAB, Julia and PARI end each row of a matrix with a semicolon. MATLAB and Julia may also
  /// end it with the line, if there are no commas.
  json list(std::string_view inside) {
    const auto has = [&](std::string_view marks) {
      return find_outside(trimmed(inside), marks) != std::string_view::npos;
    };
    const bool lines_are_rows = !has(",[j");
    if (!has(lines_are_rows ? ";\n" : ";")) return list_of(items_of(inside));
    json rows = json::array();
    for (const std::string_view row : split_outside(inside, lines_are_rows ? ";\n" : ";")) {
      json cells = list_of(items_of(row));
      rows.push_back(cells.size() == 1 ? std::move(cells[0]) : std::move(cells));
    }
    return rows;
  }

  /// A list, or an object if one of `marks` gives any item a key. The others get their numbers.
  json members(std::vector<std::string_view> items, std::string_view marks) {
    const auto has_key = [&](std::string_view item) {
      return find_outside(item, marks) != std::string_view::npos;
    };
    if (std::ranges::none_of(items, has_key)) return list_of(items);
    json object = json::object();
    std::unordered_set<std::string> keys;
    for (std::size_t i = 0; i < items.size(); ++i) {
      const std::size_t mark = find_outside(items[i], marks);
      std::string key =
          has_key(items[i]) ? unquoted(trimmed(items[i].substr(0, mark))) : std::to_string(i + 1);
      std::string_view content = trimmed(items[i].substr(mark + 1), " \t\n=");
      if (content.empty() && i + 1 < items.size()) content = items[++i];  // on the next line
      if (!keys.insert(key).second)
        throw input_error("the key {} is given twice", quote_input(key));
      append_member(object, std::move(key), value(content));
    }
    return object;
  }

  std::size_t values_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace udg::detail
