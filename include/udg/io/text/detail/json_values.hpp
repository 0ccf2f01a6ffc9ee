#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "udg/io/text/detail/decode.hpp"
#include "udg/io/text/detail/json_builder.hpp"
#include "udg/lattice/detail/expression.hpp"

namespace udg::detail {

inline std::string dump(const json& value, int indent = -1) {
  return value.dump(indent, ' ', false, json::error_handler_t::replace);
}

/// Cuts text into its top-level JSON values, so that JSON and JSON Lines read alike. It blanks
/// comments and trailing commas, and applies the limits before the parser allocates anything.
class json_values {
 public:
  /// With `keeps_digits`, a decimal becomes a string, since its trailing zeros tell its precision.
  explicit json_values(std::string_view text, bool keeps_digits = false, std::size_t first_line = 1)
      : text_(text), keeps_digits_(keeps_digits), line_(first_line) {}

  /// The lines on which the latest value starts, and the next.
  std::size_t line() const { return first_line_; }
  std::size_t next_line() const { return line_; }

  bool at_end() {
    while (at_ < text_.size() && (skip_comment() || skip_any(" \t\n,"))) {
    }
    return at_ == text_.size();
  }

  /// From the next value to the end of its line, and how to pass over that.
  std::string_view rest_of_line() const { return text_.substr(at_, text_.find('\n', at_) - at_); }
  void skip_line() {
    first_line_ = line_;
    at_ += rest_of_line().size();
  }
  std::string_view rest() const { return text_.substr(at_); }

  json next() {
    at_end();
    first_line_ = line_;
    const std::string value = with_error_place([&] { return fmt::format("line {}", first_line_); },
                                               [&] { return cut(); });
    json_builder builder;
    if (json::sax_parse(value, &builder)) return std::move(builder.root);
    const std::size_t byte = std::clamp<std::size_t>(builder.failed_at, 1, value.size()) - 1;
    throw input_error("line {}: broken JSON: {}",
                      first_line_ + std::count(value.data(), value.data() + byte, '\n'),
                      builder.failure.substr(0, 200));
  }

 private:
  bool skip_any(std::string_view characters) {
    if (characters.find(text_[at_]) == std::string_view::npos) return false;
    line_ += text_[at_++] == '\n';
    return true;
  }

  bool skip_comment() {
    if ((text_[at_] != '#' && text_[at_] != '/') || is_fraction_bar(text_, at_)) return false;
    const std::string_view rest = this->rest();
    std::size_t length = rest.find('\n');
    if (rest.starts_with("/*")) {
      length = std::min(rest.find("*/", 2), rest.size() - 2) + 2;
    } else if (!rest.starts_with('#') && !rest.starts_with("//")) {
      return false;
    }
    length = std::min(length, rest.size());
    line_ += std::ranges::count(rest.substr(0, length), '\n');
    at_ += length;
    return true;
  }

  bool take_number(std::string& value) {
    if (!is_digit(text_[at_]) && text_[at_] != '-') return false;
    const std::string_view number =
        text_.substr(at_, text_.find_first_not_of("0123456789+-.eE", at_) - at_);
    constexpr std::size_t longest_integer = 18;
    const bool is_text =
        number.size() > longest_integer || number.find_first_of(".eE") != std::string_view::npos;
    value.append(is_text, '"').append(number).append(is_text, '"');
    at_ += number.size();
    return true;
  }

  std::string cut() {
    if (at_ == text_.size() || (text_[at_] != '{' && text_[at_] != '[')) {
      throw input_error("broken JSON: expected an object or a list, not {}",
                        quote_input(text_.substr(at_)));
    }
    std::string value;
    std::size_t depth = 0;
    std::size_t items = 0;
    for (bool quoted = false; at_ < text_.size();) {
      const std::size_t line_before = line_;
      if (!quoted && skip_comment()) {
        value.append(line_ - line_before, '\n');
        continue;
      }
      if (!quoted && keeps_digits_ && take_number(value)) continue;
      const char c = text_[at_++];
      line_ += c == '\n';
      // In JSON Lines, a line that was cut short must not swallow those after it.
      if (c == '\n' && (quoted || (depth > 0 && line_ == first_line_ + 1 && items > 1 &&
                                   text_.substr(at_).starts_with("{\"version\""))))
        break;
      if (!quoted && (c == ']' || c == '}')) {
        const std::size_t last = value.find_last_not_of(" \t\n");
        if (value[last] == ',') value[last] = ' ';
      }
      value += c;
      if (quoted && c == '\\' && at_ < text_.size()) value += text_[at_++];
      quoted ^= c == '"';
      if (quoted) continue;
      if (c == ',' || c == '[' || c == '{')
        require_at_most(++items, limits::json_values, "the number of JSON values");
      if (c == '[' || c == '{')
        require_at_most(++depth, limits::expression_depth, "the depth of JSON");
      if ((c == ']' || c == '}') && --depth == 0) return value;
    }
    throw input_error("broken JSON: the value that starts here is never closed");
  }

  std::string_view text_;
  bool keeps_digits_;
  std::size_t at_ = 0;
  std::size_t line_;
  std::size_t first_line_ = 1;
};

/// The member with one of these names, in any case; null if there is none.
inline const json* find_member(const json& object, std::initializer_list<std::string_view> names) {
  if (!object.is_object()) return nullptr;
  for (const std::string_view name : names) {
    for (auto member = object.begin(); member != object.end(); ++member) {
      if (lowercase(trimmed(member.key())) == name && !member->is_null()) return &*member;
    }
  }
  return nullptr;
}

/// A number or a string, as text.
inline std::string scalar_text(const json& value) {
  if (value.is_string()) return std::string(trimmed(value.get_ref<const std::string&>()));
  if (value.is_number_unsigned()) return std::to_string(value.get<std::uint64_t>());
  if (value.is_number_integer()) return std::to_string(value.get<std::int64_t>());
  if (value.is_number()) return dump(value);
  throw input_error("expected a number or a string, not {}", quote_input(dump(value)));
}

/// A file without a version is of version 1.
inline void require_version(const json& object, int newest, std::string_view format) {
  const json* version = find_member(object, {"version"});
  for (int known = 1; known <= newest; ++known) {
    if (version == nullptr || *version == known || *version == std::to_string(known) ||
        *version == fmt::format("{}.0", known))
      return;
  }
  throw input_error("this {} has version {}, and this release reads version {}{}", format,
                    dump(*version).substr(0, 40), newest, newest > 1 ? " and earlier" : "");
}

}  // namespace udg::detail
