#pragma once

#include <cctype>
#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>

#include "udg/limits.hpp"
#include "udg/messages.hpp"

namespace udg::detail {

template <class Number>
concept expression_number = requires(const Number& x) {
  Number(1);
  { sqrt(x + x * x / x - x) } -> std::convertible_to<Number>;
};

/// Evaluates arithmetic with square roots, written as in Python or as in Mathematica.
template <expression_number Number>
class expression_parser {
 public:
  explicit expression_parser(std::string_view text) : text_(text) {
    require_at_most(text.size(), limits::expression_bytes, "the length of an expression");
  }

  Number parse() {
    Number value = sum();
    skip_spaces();
    if (at_ != text_.size()) fail("an operator");
    return value;
  }

 private:
  // Powers multiply up when nested, so their product is what must stay small.
  static constexpr int largest_power = 400;

  Number sum() {
    Number value = product();
    for (;;) {
      if (take("+")) {
        value = value + product();
      } else if (take("-")) {
        value = value - product();
      } else {
        return value;
      }
    }
  }

  Number product() {
    Number value = signed_factor();
    for (;;) {
      if (take("/")) {
        value = value / signed_factor();
      } else if (take("*") || starts_implicit_factor()) {
        value = value * signed_factor();
      } else {
        return value;
      }
    }
  }

  Number signed_factor() {
    require_at_most(++depth_, limits::expression_depth, "the depth of an expression");
    Number value = take("-") ? Number(0) - signed_factor() : take("+") ? signed_factor() : factor();
    --depth_;
    return value;
  }

  Number factor() {
    const int outer_power = power_inside_;
    power_inside_ = 1;
    Number value = atom();
    if (take("^") || take("**")) {
      const bool bracketed = take("(");
      const int power = exponent();
      const bool halved = bracketed && take("/");
      if (halved && !take("2")) fail("2, as only square roots are known,");
      if (bracketed && !take(")")) fail("\")\"");
      power_inside_ *= power < 0 ? -power : power;
      require_at_most(power_inside_, largest_power, "a power");
      value = raise(halved ? Number(sqrt(value)) : value, power);
    }
    if (outer_power > power_inside_) power_inside_ = outer_power;
    return value;
  }

  Number atom() {
    if (take("(")) return closed_by(")");
    if (take("sqrt") || take("Sqrt") || take("SQRT")) {
      if (take("[")) return sqrt(closed_by("]"));
      if (take("(")) return sqrt(closed_by(")"));
      fail("a bracket");
    }
    if (take("√")) return sqrt(take("(") ? closed_by(")") : decimal());
    if (take("i") || take("I")) return sqrt(Number(-1));
    return decimal();
  }

  Number closed_by(std::string_view bracket) {
    Number value = sum();
    if (!take(bracket)) fail('"' + std::string(bracket) + '"');
    return value;
  }

  Number decimal() {
    skip_spaces();
    Number value(0);
    int digits = 0;
    int scale = 0;
    // Exact arithmetic is slow, so digits join the value nine at a time.
    int group = 0;
    int group_size = 1;
    const auto flush = [&] {
      value = digits <= 9 ? Number(group) : value * Number(group_size) + Number(group);
      group = 0;
      group_size = 1;
    };
    for (bool fraction = false; at_digit() || (!fraction && peek() == '.'); ++at_) {
      if (peek() == '.') {
        fraction = true;
        continue;
      }
      if (digits > 0 && digits % 9 == 0) flush();
      group = 10 * group + (peek() - '0');
      group_size *= 10;
      ++digits;
      if (fraction) --scale;
    }
    if (digits == 0) fail("a number");
    flush();
    if (peek() == 'e' || peek() == 'E') {
      ++at_;
      scale += exponent();
    } else if (take("*^")) {
      scale += exponent();
    }
    return scale == 0 ? value : value * raise(Number(10), scale);
  }

  int exponent() {
    const bool negative = take("-");
    if (!negative) take("+");
    if (!at_digit()) fail("a whole exponent");
    int value = 0;
    for (; at_digit(); ++at_) {
      value = value * 10 + (peek() - '0');
      require_at_most(value, largest_power, "a power");
    }
    return negative ? -value : value;
  }

  static Number raise(const Number& base, int power) {
    Number value(1);
    for (int i = 0; i < power || i < -power; ++i) value = value * base;
    return power < 0 ? Number(1) / value : value;
  }

  bool starts_implicit_factor() const {
    return std::string_view("(sSiI").find(peek()) != std::string_view::npos ||
           text_.substr(at_).starts_with("√");
  }

  char peek() const { return at_ < text_.size() ? text_[at_] : '\0'; }
  bool at_digit() const { return peek() >= '0' && peek() <= '9'; }

  void skip_spaces() {
    while (std::isspace(static_cast<unsigned char>(peek())) != 0) ++at_;
  }

  bool take(std::string_view token) {
    skip_spaces();
    if (!text_.substr(at_).starts_with(token)) return false;
    at_ += token.size();
    return true;
  }

  [[noreturn]] void fail(const std::string& expected) const {
    throw input_error("expected {} at character {} of {}", expected, at_ + 1, quote_input(text_));
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
  int power_inside_ = 1;
};

template <expression_number Number>
Number parse_expression(std::string_view text) {
  return expression_parser<Number>(text).parse();
}

}  // namespace udg::detail
