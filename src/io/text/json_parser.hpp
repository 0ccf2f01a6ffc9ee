#pragma once

// JSON text becomes a tree here, through nlohmann's parser.

#include <algorithm>
#include <cstddef>
#include <istream>
#include <streambuf>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "io/text/json_values.hpp"

namespace udg::detail {

/// Builds the tree from the parser's events. nlohmann's own builder will not do: it lets a repeated
/// key silently replace the first, has no limits, loses the digits of decimals, and takes a time
/// that is quadratic in an object's keys.
class json_builder final : public nlohmann::json_sax<json> {
 public:
  /// With `keeps_digits`, a decimal becomes a string, since its trailing zeros tell its precision.
  explicit json_builder(bool keeps_digits) : keeps_digits_(keeps_digits) {}

  json root;
  std::string failure;

  bool null() override { return put(nullptr); }
  bool boolean(bool value) override { return put(value); }
  bool number_integer(number_integer_t value) override { return put(value); }
  bool number_unsigned(number_unsigned_t value) override { return put(value); }
  bool string(string_t& value) override { return put(value); }
  bool binary(binary_t&) override { return false; }
  bool start_object(std::size_t) override { return open(json::object()); }
  bool start_array(std::size_t) override { return open(json::array()); }
  bool end_object() override { return end_array(); }

  bool number_float(number_float_t value, const string_t& digits) override {
    if (!keeps_digits_) return put(value);
    std::string text = digits;
    std::ranges::replace(text, ',', '.');  // the parser hands on the locale's decimal sign
    return put(std::move(text));
  }

  bool end_array() override {
    json whole = std::move(open_.back().value);
    open_.pop_back();
    return put(std::move(whole));
  }

  bool key(string_t& name) override {
    open_.back().next_key = name;
    if (open_.back().keys.insert(name).second) return true;
    failure = fmt::format("the key {} is given twice", quote_input(name));
    return false;
  }

  bool parse_error(std::size_t, const std::string&, const json::exception& cause) override {
    failure = cause.what();
    failure.erase(0, failure.find(contains(failure, "parse error") ? ": " : "] ") + 2);
    return false;
  }

 private:
  struct container {
    json value;
    std::string next_key{};
    std::unordered_set<std::string> keys{};
  };

  bool open(json empty) {
    require_at_most(open_.size() + 1, limits::expression_depth, "the depth of JSON");
    open_.push_back({std::move(empty)});
    return true;
  }

  bool put(json value) {
    require_at_most(++values_, limits::json_values, "the number of JSON values");
    if (open_.empty()) {
      root = std::move(value);
    } else if (container& last = open_.back(); last.value.is_array()) {
      last.value.push_back(std::move(value));
    } else {
      append_member(last.value, std::move(last.next_key), std::move(value));
    }
    return true;
  }

  bool keeps_digits_;
  std::size_t values_ = 0;
  std::vector<container> open_;
};

/// Lets a stream read text where it lies, and tells how far it has read.
class text_buffer : public std::streambuf {
 public:
  explicit text_buffer(std::string_view text) {
    char* const start = const_cast<char*>(text.data());  // a stream's interface; nothing is written
    setg(start, start, start + text.size());
  }

  std::size_t used() const { return gptr() - eback(); }
};

/// Parses the first value of `text`, and removes that value from `text`. Repeated calls thus read
/// JSON Lines. `line` is the number of the text's first line, for messages.
inline json take_json(std::string_view& text, bool keeps_digits, std::size_t line = 1) {
  text_buffer buffer(text);
  std::istream in(&buffer);
  json_builder builder(keeps_digits);
  const bool is_valid = json::sax_parse(in, &builder, json::input_format_t::json,
                                        /*strict=*/false, /*ignore_comments=*/true);
  if (!is_valid) {
    throw input_error("broken JSON on line {}: {}",
                      line + std::ranges::count(trimmed(text.substr(0, buffer.used())), '\n'),
                      printable_text(builder.failure.substr(0, 200)));
  }
  text.remove_prefix(buffer.used());
  return std::move(builder.root);
}

/// Parses a text that must be exactly one object or one list.
inline json only_json(std::string_view text, bool keeps_digits) {
  json value = take_json(text, keeps_digits);
  if (!value.is_structured()) throw input_error("broken JSON: expected an object or a list");
  if (!trimmed(text, " \t\r\n").empty()) throw input_error("there is more than one JSON value");
  return value;
}

}  // namespace udg::detail
