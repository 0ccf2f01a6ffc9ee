#pragma once

#include <cctype>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "udg/lattice/definition.hpp"
#include "udg/lattice/detail/special_numbers.hpp"

namespace udg::detail {

template <class Number>
concept expression_number = requires(const Number& x) {
  Number(1);
  static_cast<Number>(algebraic());
  { exp(sqrt(nth_root(conj(x + x * x / x - x), 3))) } -> std::convertible_to<Number>;
};

/// After a number, as in 2e-3 but not in 2E(5).
inline bool starts_exponent(std::string_view text) {
  return text.size() > 1 && (text[0] | 32) == 'e' && text.find_first_of("+-0123456789", 1) == 1;
}

/// Evaluates arithmetic as Python, Julia, Mathematica and GAP write it.
template <expression_number Number>
class expression_parser {
 public:
  /// `x` is the value of that letter, if it has one.
  expression_parser(std::string_view text, const std::optional<algebraic>& x) : text_(text), x_(x) {
    require_at_most(text.size(), limits::expression_bytes, "the length of an expression");
  }

  Number parse() {
    Number value = sum();
    skip_spaces();
    if (at_ != text_.size()) fail("an operator");
    return value;
  }

 private:
  template <expression_number>
  friend class expression_parser;

  // Powers multiply up when nested, so their product is what must stay small.
  static constexpr int largest_power = 400;

  /// Reads a sum in another type of number. Exponents and polynomials must be exact, whatever the
  /// numbers round them are.
  template <expression_number Exact>
  Exact sum_as(bool is_polynomial) {
    const std::optional<algebraic> no_x;
    expression_parser<Exact> inner(text_, no_x);
    inner.at_ = at_;
    inner.depth_ = depth_;
    inner.is_polynomial_ = is_polynomial;
    Exact value = inner.sum();
    at_ = inner.at_;
    return value;
  }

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
      if (take("//") || take("/")) {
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
      const rational power = take("(") ? fraction_closed_by(")") : exponent();
      require_at_most(std::abs(power.numerator()), largest_power, "a power");
      power_inside_ *= static_cast<int>(std::abs(power.numerator()));
      require_at_most(power_inside_, largest_power, "a power");
      if (power.denominator() != 1) value = nth_root(value, power.denominator());
      value = raise(value, static_cast<int>(power.numerator()));
    }
    if (outer_power > power_inside_) power_inside_ = outer_power;
    return value;
  }

  Number atom() {
    if (take("(")) return closed_by(")");
    if (at_digit()) return decimal();
    if (is_polynomial_) return variable();
    const auto constant = [](const algebraic& value) { return static_cast<Number>(value); };
    const auto i = [&] { return constant(algebraic::imaginary_unit()); };
    const auto real_part = [](const Number& z) { return (z + conj(z)) / Number(2); };
    if (take_word("sqrt")) return sqrt(argument());
    if (take("√")) return sqrt(take("(") ? closed_by(")") : decimal());
    if (take_word("exp")) return exp(argument());
    if (take("E^") || take("e^")) return exp(argument());
    if (take_word("zeta") || take("ζ") || take("E"))
      return exp(Number(2) * i() * constant(pi()) / argument());
    for (const bool is_sine : {false, true}) {
      if (!take_word(is_sine ? "sin" : "cos")) continue;
      const Number angle = i() * argument();
      const Number back = exp(Number(0) - angle);
      return (is_sine ? (exp(angle) - back) / i() : exp(angle) + back) / Number(2);
    }
    if (take_word("pi") || take("π")) return constant(pi());
    if (take_word("re")) return real_part(argument());
    if (take_word("im")) return real_part(argument() / i());
    if (take("i") || take("I")) return i();
    if (take("Root[")) return numbered_root("]", 1);
    if (take("CRootOf(") || take("ComplexRootOf(")) return numbered_root(")", 0);
    if (x_ && (take("x") || take("#1") || take("#"))) return constant(*x_);
    return decimal();
  }

  Number argument() {
    if (take("[")) return closed_by("]");
    if (!take("(")) fail("a bracket");
    return closed_by(")");
  }

  Number closed_by(std::string_view bracket) {
    Number value = sum();
    expect(bracket);
    return value;
  }

  rational fraction_closed_by(std::string_view bracket) {
    const algebraic value = sum_as<algebraic>(false);
    if (!value.is_rational()) fail("a fraction to end");
    expect(bracket);
    return value.mean();
  }

  /// Reads a polynomial, and the number of one of its roots. The real roots come first, rising, and
  /// the lowest has the number `first`. A type that names its own `polynomial` finds the root
  /// itself.
  Number numbered_root(std::string_view bracket, int first) {
    const bool is_function = take("Function[");
    if (is_function) {
      take_name();
      expect(",");
    }
    const auto polynomial = [&] {
      if constexpr (requires { typename Number::polynomial; }) {
        return sum_as<typename Number::polynomial>(true);
      } else {
        return as_polynomial(sum_as<algebraic>(true));
      }
    }();
    if (is_function) expect("]");
    take("&");
    expect(",");
    if (!take_name().empty()) expect(",");  // as in Root[x^3 - 2, x, 1]
    skip_spaces();
    const auto place = static_cast<std::size_t>(exponent() - first);
    if (take(",")) decimal();  // how Mathematica isolates roots
    expect(bracket);
    if constexpr (requires { typename Number::polynomial; }) {
      return Number(polynomial.root(place));
    } else {
      const std::vector<long double> roots = real_roots(polynomial);
      if (place >= roots.size()) fail("the number of a real root to end");
      return static_cast<Number>(root_near(polynomial, roots[place]));
    }
  }

  /// Takes the name of a variable, such as x, _z or #1. Returns an empty text if none comes next.
  std::string_view take_name() {
    if (take("#1") || take("#")) return "#";
    const std::size_t start = at_;
    while (std::isalpha(static_cast<unsigned char>(peek())) != 0 || peek() == '_') ++at_;
    return text_.substr(start, at_ - start);
  }

  /// The variable of a root's polynomial may have any name, but only one.
  Number variable() {
    const std::string_view name = take_name();
    if (variable_.empty()) variable_ = name;
    if (name.empty() || name != variable_) fail("a polynomial in one variable over the rationals");
    return static_cast<Number>(unknown());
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
    // PARI/GP leaves a space before an exponent.
    if (text_.substr(at_).starts_with(" E") && starts_exponent(text_.substr(at_ + 1))) ++at_;
    if (starts_exponent(text_.substr(at_))) {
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
    const std::string_view rest = text_.substr(at_);
    return peek() == '(' || peek() == '#' ||
           std::isalpha(static_cast<unsigned char>(peek())) != 0 || rest.starts_with("√") ||
           rest.starts_with("π") || rest.starts_with("ζ");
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

  /// In any case of letters.
  bool take_word(std::string_view word) {
    skip_spaces();
    const std::string_view next = text_.substr(at_, word.size());
    const auto same = [](char a, char b) { return (a | 32) == b; };
    return std::equal(next.begin(), next.end(), word.begin(), word.end(), same) && take(next);
  }

  void expect(std::string_view token) {
    if (!take(token)) fail('"' + std::string(token) + '"');
  }

  [[noreturn]] void fail(const std::string& expected) const {
    throw input_error("expected {} at character {} of {}", expected, at_ + 1, quote_input(text_));
  }

  std::string_view text_;
  const std::optional<algebraic>& x_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
  int power_inside_ = 1;
  bool is_polynomial_ = false;
  std::string_view variable_;
};

template <expression_number Number>
Number parse_expression(std::string_view text, const std::optional<algebraic>& x = {}) {
  Number value = expression_parser<Number>(text, x).parse();
  if constexpr (requires { value.field(); }) {
    if (value.field() && !value.field()->is_algebraic())
      throw inexact_number("pi is exact only inside exp, cos or sin");
  }
  return value;
}

inline algebraic parse_polynomial(std::string_view text) {
  return with_error_place(
      [] { return "the polynomial"; },
      [&] { return as_polynomial(expression_parser<algebraic>(text, unknown()).parse()); });
}

/// The x of a field's expressions.
inline std::optional<algebraic> parse_generator(const number_field& field) {
  if (field.polynomial.empty()) return std::nullopt;
  return root_near(parse_polynomial(field.polynomial), field.root);
}

}  // namespace udg::detail
