#pragma once

#include <algorithm>
#include <charconv>
#include <clocale>
#include <cmath>
#include <complex>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#ifdef __APPLE__
#include <xlocale.h>
#endif

#include "io/text/arithmetic.hpp"
#include "udg/graph/rounding.hpp"
#include "udg/lattice/detail/expression.hpp"

namespace udg::detail {

/// A plain decimal number, with or without an exponent. One too large for a double is infinite.
inline std::optional<double> parse_decimal(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  if (!has_digit(text) || text.find('(') != std::string_view::npos) return std::nullopt;
  double value = 0;
#ifdef __cpp_lib_to_chars
  const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (end != text.data() + text.size()) return std::nullopt;
  if (status == std::errc{}) return value;
#else
  // libc++ has no from_chars for doubles, and plain strtod would follow the user's locale.
  static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
  if (text.starts_with('+') || text.find_first_not_of("0123456789.eE+-") != std::string_view::npos)
    return std::nullopt;
  const std::string digits(text);
  char* end = nullptr;
  value = strtod_l(digits.c_str(), &end, plain);
  if (*end != '\0') return std::nullopt;
  if (std::isfinite(value)) return value;
#endif
  return text.find('-', 1) == std::string_view::npos ? HUGE_VAL : 0;
}

/// Of a plain decimal. Its digits decide, as a double may have lost the last of them.
inline bool has_no_fraction(std::string_view text) {
  const std::size_t end = std::min(text.find_first_of("eE"), text.size());
  const std::string_view digits = text.substr(0, end);
  const std::size_t last = digits.find_last_of("123456789");
  if (last == std::string_view::npos) return true;
  const auto point = static_cast<double>(std::min(digits.find('.'), end));
  const double exponent = end < text.size() ? parse_decimal(text.substr(end + 1)).value_or(0) : 0;
  return static_cast<double>(last) - point + (static_cast<double>(last) < point ? 1 : 0) <=
         exponent;
}

/// Nothing unless the text is exactly a whole number.
inline std::optional<double> parse_whole(std::string_view text) {
  const std::optional<double> value = parse_decimal(text);
  return value && has_no_fraction(text) ? value : std::nullopt;
}

/// Nothing unless the text is a whole number that could be that of a vertex.
inline std::optional<std::uint32_t> parse_index(std::string_view text) {
  const std::optional<double> value = parse_whole(text);
  if (!value || *value < 0 || *value > limits::points) return std::nullopt;
  return static_cast<std::uint32_t>(*value);
}

/// Also takes "3.0" and "3e0", as NumPy and spreadsheets write whole numbers.
inline std::int64_t parse_coordinate(std::string_view text) {
  const std::optional<double> value = parse_whole(text);
  if (!value) throw input_error("{} is not a whole number", quote_input(text));
  if (std::abs(*value) > limits::coordinate) {
    throw limit_error("coordinate overflow: {} is beyond the limit of {}", quote_input(text),
                      limits::coordinate);
  }
  return static_cast<std::int64_t>(*value);
}

inline double evaluate(std::string_view text) {
  if (const std::optional<double> value = parse_decimal(text)) return *value;
  const auto value = parse_expression<std::complex<long double>>(text);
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
    return true;  // a number, if one that reading it will refuse
  } catch (const input_error&) {
    return false;
  }
}

/// In any language's spelling, such as "(0.5+0.866j)", "1/2 + I*sqrt(3)/2" or "E(5)". It must have
/// an i, or not be real.
inline bool is_complex_number(std::string_view text) {
  if (text.find_first_of("ijIE(ζ") == std::string_view::npos || !has_digit(text)) return false;
  try {
    const std::string plain = plain_arithmetic(text);
    const auto is_lone_i = [](char before, char c) {
      return (c | 32) == 'i' && std::isalpha(static_cast<unsigned char>(before)) == 0;
    };
    const std::string padded = ' ' + plain;
    return std::abs(parse_expression<std::complex<long double>>(plain).imag()) > 1e-15L ||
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

/// With as many decimals as a number that may be off by `rounding` has.
inline std::string rounded_text(double x, double rounding) {
  return fmt::format(
      "{:.{}f}", x,
      rounding > 1e-16 ? std::max(static_cast<int>(-std::log10(1.99 * rounding)), 0) : 16);
}

/// How far the numbers of a text may have been rounded.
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

  /// Two decimals make a tolerance so wide that zeros after them, as in 0.870000, are believed,
  /// unless they merely fill all the digits of a double.
  double rounding() const {
    const bool zeros_count = values_.places() <= 2 && printed_.significant < 15;
    return std::max(printed_.coarsest_rounding(), zeros_count ? 0 : values_.rounding());
  }

 private:
  digit_tally printed_;
  value_tally values_;
};

}  // namespace udg::detail
