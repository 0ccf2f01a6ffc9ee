#pragma once

// Nested literals in source code and printouts, read into the tree that JSON gives. Nothing is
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

#include "udg/io/text/detail/json_values.hpp"
#include "udg/io/text/detail/source_code.hpp"

namespace udg::detail {

class literal_parser {
 public:
  explicit literal_parser(std::string_view text) : code_(bare_code(text)) {}

  /// An object with a member for each assignment, or the value itself if there is just one.
  json parse() {
    std::vector<item> statements = items_until('\0', 0);
    std::erase_if(statements, [](const item& each) {
      const std::string_view text =
          each.value.is_string() ? each.value.get_ref<const std::string&>() : std::string_view();
      return each.key.empty() && is_among(text.substr(0, text.find_first_of(" (")),
                                          {"import", "from", "open", "namespace", "end", "print"});
    });
    if (statements.size() == 1 && statements[0].key.empty()) return std::move(statements[0].value);
    const auto is_row = [](const item& each) {
      return each.key.empty() && each.value.is_array() && !each.value.empty() &&
             each.value[0].is_string();
    };
    if (std::ranges::all_of(statements, is_row)) return to_array(statements);
    require_at_most(statements.size(), limits::object_keys, "the number of statements");
    return to_object(statements);
  }

  /// Whether code adds to the variable of this name, whose literal is then not the whole of it.
  bool changes(std::string_view name) const {
    return std::ranges::any_of(
        std::initializer_list<std::string_view>{".append(", ".extend(", ".insert(", ".add(",
                                                ".push(", ".pop(", ".remove(", " +=", " *=", " /="},
        [&](std::string_view action) {
          const std::size_t at = code_.find(std::string(name).append(action));
          return at != std::string::npos && (at == 0 || !is_word_character(code_[at - 1]));
        });
  }

 private:
  struct item {
    std::string key;
    json value;
  };

  struct group {
    std::size_t start;
    std::size_t end;
    std::vector<item> items;
  };

  /// An item as far as it has been scanned.
  struct draft {
    std::string key;
    std::size_t start;
    std::vector<group> groups{};
    bool key_may_change = true;
    std::size_t end = std::string::npos;  // where a Lean type follows the value
  };

  std::vector<item> items_until(char closer, std::size_t depth) {
    require_at_most(depth, limits::expression_depth, "the depth of the brackets");
    const std::size_t first = at_;
    std::vector<item> items;
    std::vector<std::size_t> row_ends;
    for (draft current{{}, at_};; ++at_) {
      if (at_ == code_.size() && closer != '\0') fail(first, "a bracket is never closed");
      const char c = code_[at_];
      const bool ends_line = c == '\n' && (closer == '\0' || closer == '}');
      if (c == closer || c == ',' || c == ';' || (ends_line && !text_of(current).empty()) ||
          (closer == '\0' && ends_as_in_maple(current))) {
        finish(std::move(current), items, closer, c == closer && items.empty());
        if (c == ';' && closer == ']') row_ends.push_back(items.size());
        if (c == closer) return row_ends.empty() ? std::move(items) : matrix_rows(items, row_ends);
        current = {{}, at_ + 1};
      } else {
        scan(current, closer, depth);
      }
    }
  }

  bool ends_as_in_maple(const draft& current) const {
    if (code_[at_] != ':' || current.key.empty() || !text_of(current).ends_with(']')) return false;
    const std::size_t next = code_.find_first_not_of(" \t", at_ + 1);
    return next == std::string::npos || code_[next] == '\n';
  }

  /// MATLAB, Julia and PARI end each row of a matrix with a semicolon. A row of one value is that
  /// value.
  std::vector<item> matrix_rows(std::vector<item>& items, std::vector<std::size_t> ends) {
    std::vector<item> rows;
    ends.push_back(items.size());
    for (std::size_t first = 0; const std::size_t end : ends) {
      json row = json::array();
      for (; first < end; ++first) row.push_back(std::move(items[first].value));
      if (row.size() == 1 && row[0].is_string()) row = spaced_values(row[0].get<std::string>());
      if (!row.empty()) push(rows, {{}, row.size() == 1 ? std::move(row[0]) : std::move(row)});
    }
    return rows;
  }

  /// As in MATLAB, "a -b" is two values and "a - b" is one.
  static json spaced_values(std::string_view text) {
    const auto is_operator = [](char c) {
      return std::string_view("+-*/^").find(c) != std::string_view::npos;
    };
    json values = json::array();
    int depth = 0;
    std::size_t start = 0;
    for (std::size_t at = 0, last = 0; at < text.size(); ++at) {
      const char c = text[at];
      if (std::isspace(static_cast<unsigned char>(c)) != 0) continue;
      const bool is_sign = (c == '-' || c == '+') && at + 1 < text.size() && text[at + 1] != ' ';
      if (at > last + 1 && depth == 0 && !is_operator(text[last]) && (is_sign || !is_operator(c)))
        values.push_back(trimmed(text.substr(0, at).substr(std::exchange(start, at))));
      depth += (c == '(') - (c == ')');
      last = at;
    }
    values.push_back(trimmed(text.substr(start)));
    return values;
  }

  void scan(draft& current, char closer, std::size_t depth) {
    const char c = code_[at_];
    if (const std::size_t kind = std::string_view("([{").find(c); kind != std::string_view::npos) {
      const std::size_t start = at_++;
      std::vector<item> inner = items_until(")]}"[kind], depth + 1);
      current.groups.push_back({start, at_ + 1, std::move(inner)});
    } else if (c == ')' || c == ']' || c == '}') {
      fail(at_, "a bracket closes that was never opened");
    } else if (c == '\n') {
      current.key_may_change = true;
    } else if (c == ':' && closer == ')') {
      current.end = std::min(current.end, at_);
    } else if (c == ':' || c == '=') {
      if (std::string key = key_in(text_of(current)); current.key_may_change && !key.empty()) {
        current.key = std::move(key);
        current.key_may_change = false;
      }
      current.start = at_ + 1;
      current.end = std::string::npos;
      current.groups.clear();
    } else {
      at_ += std::max<std::size_t>(string_length(code_, at_), 1) - 1;
    }
  }

  std::string_view between(std::size_t start, std::size_t end) const {
    return trimmed(std::string_view(code_).substr(start, end - start));
  }
  std::string_view text_of(const draft& current) const {
    return between(current.start, std::min(current.end, at_));
  }

  static std::string key_in(std::string_view text) {
    if (text.empty() || string_length(text, 0) == text.size()) return scalar(text);
    while (is_among(text.substr(0, text.find_first_of(" [")),
                    {"const", "let", "var", "export", "def", "abbrev", "private", "noncomputable",
                     "sage", "Out"}))
      text = trimmed(text.substr(std::min(text.find(' '), text.size())));
    return std::string(text.substr(0, 100));
  }

  static std::string scalar(std::string_view text) {
    if (!text.empty() && string_length(text, 0) == text.size())
      return std::string(text.substr(1, text.size() - 2));
    if (text.size() > limits::expression_bytes) return std::string(text.substr(0, 40)) + "...";
    return plain_arithmetic(text);
  }

  void finish(draft current, std::vector<item>& items, char closer, bool is_alone) {
    const std::string_view text = text_of(current);
    std::erase_if(current.groups, [&](const group& each) { return each.start > current.end; });
    if (text.empty()) return;
    if (is_alone && closer == ']' && current.key.empty() && split_printout(current, items)) return;
    std::optional<json> value;
    if (current.groups.size() == 1 && &code_[current.groups[0].end - 1] == &text.back())
      value = value_of(current.groups[0], between(current.start, current.groups[0].start),
                       closer == '\0');
    push(items, {std::move(current.key), value ? std::move(*value) : json(scalar(text))});
  }

  void push(std::vector<item>& items, item next) {
    require_at_most(++values_, limits::json_values, "the number of values");
    items.push_back(std::move(next));
  }

  /// NumPy prints no commas. Returns false if this is no such list.
  bool split_printout(draft& current, std::vector<item>& items) {
    const std::string_view text = text_of(current);
    if (current.groups.size() > 1 && text.starts_with('[')) {
      std::size_t end = current.start;
      for (group& row : current.groups) {
        if (const std::string_view gap = between(std::exchange(end, row.end), row.start);
            !gap.empty())
          push(items, {{}, scalar(gap)});
        push(items, {{}, to_array(row.items)});
      }
      if (const std::string_view rest = between(end, at_); !rest.empty())
        push(items, {{}, scalar(rest)});
      return true;
    }
    if (text.find_first_not_of("0123456789.+-ej \t\n") != std::string_view::npos) return false;
    const bool is_complex = text.ends_with('j');
    // NumPy wraps a long list after more values than a point has.
    if (const std::size_t end = text.find('\n'); !is_complex && end != std::string_view::npos &&
                                                 spaced_values(text.substr(0, end)).size() == 2) {
      for_each_line(text, [&](std::size_t, std::string_view line) {
        if (!trimmed(line).empty()) push(items, {{}, spaced_values(trimmed(line))});
      });
      return true;
    }
    for (std::string_view rest = text; !rest.empty();) {
      const std::size_t end =
          is_complex ? rest.find('j') + 1 : std::min(rest.find_first_of(" \t\n"), rest.size());
      push(items, {{}, scalar(rest.substr(0, end))});
      rest = trimmed(rest.substr(end));
    }
    return true;
  }

  /// Nothing for arithmetic, or for a call that might change its argument.
  std::optional<json> value_of(group& brackets, std::string_view prefix, bool is_statement) const {
    std::vector<item>& items = brackets.items;
    const bool has_keys =
        std::ranges::any_of(items, [](const item& each) { return !each.key.empty(); });
    const auto whole = [&] { return has_keys ? to_object(items) : to_array(items); };
    const bool is_bare = is_among(prefix, {"", "#", "!", "return", "export default"});
    if (code_[brackets.start] != '(') {
      const auto is_prose = [](char c) { return is_word_character(c) || c == ' '; };
      const bool is_labelled = is_statement && !is_bare && code_[brackets.start - 1] == ' ' &&
                               std::ranges::all_of(prefix, is_prose);
      return is_bare || is_labelled ? std::optional(whole()) : std::nullopt;
    }
    if (!is_bare &&
        !is_among(lowercase(without_module(prefix)),
                  {"array", "asarray", "tensor", "matrix", "vector", "list", "tuple", "set",
                   "frozenset", "dict", "freeze", "point", "point2d", "vector2", "complex"}))
      return std::nullopt;
    const auto is_content = [](const item& each) {
      return each.key.empty() && each.value.is_structured();
    };
    if ((!is_bare || items.size() == 1) && std::ranges::count_if(items, is_content) == 1)
      return std::move(std::ranges::find_if(items, is_content)->value);
    return items.size() > 1 || has_keys ? std::optional(whole()) : std::nullopt;
  }

  static json to_array(std::vector<item>& items) {
    json array = json::array();
    for (item& each : items) array.push_back(std::move(each.value));
    return array;
  }

  /// A member without a name of its own gets its number, as in "#2" or "points#2".
  static json to_object(std::vector<item>& items) {
    json object = json::object();
    std::unordered_set<std::string> keys{""};
    for (item& each : items) {
      while (!keys.insert(each.key).second) each.key += fmt::format("#{}", object.size() + 1);
      append_member(object, std::move(each.key)) = std::move(each.value);
    }
    return object;
  }

  [[noreturn]] void fail(std::size_t place, std::string_view cause) const {
    throw input_error("line {}: {}", 1 + std::count(code_.data(), code_.data() + place, '\n'),
                      cause);
  }

  std::string code_;
  std::size_t at_ = 0;
  std::size_t values_ = 0;
};

}  // namespace udg::detail
