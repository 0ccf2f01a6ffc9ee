#pragma once

#include <algorithm>
#include <charconv>
#include <cmath>
#include <complex>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include "io/text/arithmetic.hpp"
#include "udg/graph/rounding.hpp"
#include "udg/lattice/detail/expression.hpp"

namespace udg::detail {

/// Reads a decimal number, with or without an exponent, whatever the locale. Returns nothing for
/// any other text. A number beyond the range of a double becomes infinity or zero, with its sign.
std::optional<double> parse_decimal(std::string_view text);

/// Like parse_decimal(), but returns nothing unless the number is exactly whole.
std::optional<double> parse_whole(std::string_view text);

/// Returns nothing unless the text is a whole number from 0 to limits::points.
inline std::optional<std::uint32_t> parse_index(std::string_view text) {
  const std::optional<double> value = parse_whole(text);
  if (!value || *value < 0 || *value > limits::points) return std::nullopt;
  return static_cast<std::uint32_t>(*value);
}

/// Reads a whole number within limits::coordinate, or throws. "3.0" and "3e0" are accepted, as
/// NumPy and spreadsheets write whole numbers so.
inline std::int64_t parse_coordinate(std::string_view text) {
  const std::optional<double> value = parse_whole(text);
  if (!value) throw input_error("{} is not a whole number", quote_input(text));
  if (std::abs(*value) > limits::coordinate) {
    throw limit_error("coordinate overflow: {} is beyond the limit of {}", quote_input(text),
                      limits::coordinate);
  }
  return static_cast<std::int64_t>(*value);
}

/// The value of any expression, in floating point.
std::complex<long double> complex_value(std::string_view text);

/// The value of a decimal, or of a real expression such as "sqrt(3)/2".
inline double evaluate(std::string_view text) {
  if (const std::optional<double> value = parse_decimal(text)) return *value;
  const std::complex<long double> value = complex_value(text);
  if (!std::isfinite(std::abs(value)) || std::abs(value.imag()) > 1e-15L) {
    throw input_error("{} is not a finite real number", quote_input(text));
  }
  return static_cast<double>(std::clamp(value.real(), -1e300L, 1e300L));
}

inline bool is_number(std::string_view text) {
  if (parse_decimal(text)) return true;
  if (!has_digit(text)) return false;
  try {
    evaluate(text);
    return true;
  } catch (const limit_error&) {
    return true;  // It is a number, though reading it will fail.
  } catch (const input_error&) {
    return false;
  }
}

/// Whether the text is a complex number in some language's spelling, such as "(0.5+0.866j)", "1/2 +
/// I*sqrt(3)/2" or "E(5)". A real value counts only if it is written with an i.
inline bool is_complex_number(std::string_view text) {
  if (text.find_first_of("ijIE(ζ") == std::string_view::npos || !has_digit(text)) return false;
  try {
    const std::string plain = plain_arithmetic(text);
    const auto is_lone_i = [](char before, char c) {
      return (c | 32) == 'i' && std::isalpha(static_cast<unsigned char>(before)) == 0;
    };
    const std::string padded = ' ' + plain;
    return std::abs(complex_value(plain).imag()) > 1e-15L ||
           std::ranges::adjacent_find(padded, is_lone_i) != padded.end();
  } catch (const input_error&) {
    return false;
  }
}

inline std::string fraction_text(std::string_view numerator, std::string_view denominator) {
  const auto whole = [](std::string_view text) {
    if (text.ends_with(".0")) text.remove_suffix(2);
    if (text.empty() || text.find_first_not_of("+-0123456789") != std::string_view::npos)
      throw input_error("a fraction needs whole numbers, not {}", quote_input(text));
    return text;
  };
  if (parse_decimal(denominator) == 0) throw input_error("a denominator is 0");
  return fmt::format("{}/{}", whole(numerator), whole(denominator));
}

/// Writes x with only the decimals that are meaningful if it may be off by `rounding`.
inline std::string rounded_text(double x, double rounding) {
  return fmt::format(
      "{:.{}f}", x,
      rounding > 1e-16 ? std::max(static_cast<int>(-std::log10(1.99 * rounding)), 0) : 16);
}

/// Estimates from their digits how far the numbers of a text may have been rounded.
class rounding_estimate {
 public:
  /// Reads the decimal literals of a number or an expression.
  void add(std::string_view text) {
    for (std::size_t at = 0; at < text.size();) {
      const std::size_t end = std::find_if(text.begin() + at, text.end(),
                                           [](char c) { return !is_digit(c) && c != '.'; }) -
                              text.begin();
      const std::string_view digits = text.substr(at, end - at);
      at = end + 1;
      int exponent = 0;
      const bool scaled = !digits.empty() && end < text.size() &&
                          (starts_exponent(text.substr(end)) || text.substr(end).starts_with("*^"));
      if (scaled) {
        at = std::min(text.find_first_not_of("eE*^+", end), text.size());
        at = std::from_chars(text.data() + at, text.data() + text.size(), exponent).ptr -
             text.data();
      }
      if (!scaled && digits.find('.') == std::string_view::npos) continue;
      printed_.add({digits, std::clamp(exponent, -999, 999)});
      values_.add(
          (scaled ? parse_decimal(fmt::format("{}e{}", digits, exponent)) : parse_decimal(digits))
              .value_or(0));
    }
  }

  bool saw_decimals() const { return printed_.significant > 0 || printed_.places > 0; }

  /// Trailing zeros are usually padding, and are not taken for precision. But two decimals would
  /// give a very wide tolerance, so the zeros of 0.870000 do count, unless they fill all the digits
  /// of a double.
  double rounding() const {
    const bool zeros_count = values_.places() <= 2 && printed_.significant < 15;
    return std::max(printed_.coarsest_rounding(), zeros_count ? 0 : values_.rounding());
  }

 private:
  digit_tally printed_;
  value_tally values_;
};

}  // namespace udg::detail
