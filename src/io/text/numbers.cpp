#include "io/text/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <system_error>

#include "io/text/roots.hpp"

#ifdef UDG_WITH_FAST_FLOAT
#include <fast_float/fast_float.h>
#endif

namespace udg::detail {
namespace {

/// The digits of a decimal number before its exponent, with their sign and their point.
std::string_view mantissa_of(std::string_view decimal) {
  return decimal.substr(0, decimal.find_first_of("eE"));
}

/// The power of ten that the digit at `index` stands for. In "1.25e3", that of the 5 is 1.
double power_of_digit(std::string_view decimal, std::size_t index) {
  const std::size_t end = mantissa_of(decimal).size();
  const std::size_t point = std::min(decimal.find('.'), end);
  const double exponent =
      end < decimal.size() ? parse_decimal(decimal.substr(end + 1)).value_or(0) : 0;
  return exponent + static_cast<double>(point) - static_cast<double>(index) -
         (index < point ? 1 : 0);
}

/// Whether long doubles may fail on an expression. Its terms may be large and cancel if it has
/// powers or long numbers, and only Arb finds the roots of every polynomial.
bool needs_balls(std::string_view text) {
  const auto are_digits = [](char c, bool) { return is_digit(c); };
  return contains(text, "Root") || contains(text, "^") || contains(text, "**") ||
         (!contains(text, ".") &&
          std::search_n(text.begin(), text.end(), 7, true, are_digits) != text.end());
}

}  // namespace

std::complex<long double> complex_value(std::string_view text) {
  const auto accurate = needs_balls(text) ? accurate_value(text) : std::nullopt;
  return accurate ? *accurate : parse_expression<std::complex<long double>>(text);
}

std::optional<double> parse_decimal(std::string_view text) {
  // fast_float also works with libc++, whose from_chars reads no doubles before version 20.
#ifdef UDG_WITH_FAST_FLOAT
  using fast_float::from_chars;
#else
  using std::from_chars;
#endif
  if (text.starts_with('+')) text.remove_prefix(1);
  // from_chars would also take "inf", "nan" and "nan(1)".
  if (!has_digit(text) || contains(text, "(")) return std::nullopt;
  double value = 0;
  const auto [end, status] = from_chars(text.data(), text.data() + text.size(), value);
  if (end != text.data() + text.size()) return std::nullopt;
  if (status == std::errc{}) return value;
  // The number is out of range. fast_float 3.9 rounds it to infinity or zero without an error, and
  // so the other parsers are made to agree.
  const bool is_too_large = power_of_digit(text, text.find_first_of("123456789")) > 0;
  return std::copysign(is_too_large ? HUGE_VAL : 0.0, text.starts_with('-') ? -1.0 : 1.0);
}

std::optional<double> parse_whole(std::string_view text) {
  const std::optional<double> value = parse_decimal(text);
  if (!value) return std::nullopt;
  // The digits decide, because the double may have lost the last of them.
  const std::size_t last = mantissa_of(text).find_last_of("123456789");
  return last == std::string_view::npos || power_of_digit(text, last) >= 0 ? value : std::nullopt;
}

}  // namespace udg::detail
