#pragma once

#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <utility>

#include "udg/limits.hpp"

namespace udg::detail {

__extension__ using int128 = __int128;

[[noreturn, gnu::cold]] inline void overflow() {
  throw limit_error("exact arithmetic overflows the limit of 63 bits");
}

inline std::int64_t narrow(int128 value) {
  if (value > INT64_MAX || value < -INT64_MAX) overflow();
  return static_cast<std::int64_t>(value);
}

/// Splits a positive integer as outside² · inside, with `inside` square-free.
inline std::pair<std::int64_t, std::int64_t> split_square(std::int64_t value) {
  require_at_most(value, limits::radicand, "a number under a square root");
  std::int64_t outside = 1;
  std::int64_t inside = 1;
  for (std::int64_t p = 2; p * p * p <= value; ++p) {
    for (; value % (p * p) == 0; value /= p * p) outside *= p;
    if (value % p == 0) {
      value /= p;
      inside *= p;
    }
  }
  // At most two prime factors remain.
  const std::int64_t root = std::llround(std::sqrt(static_cast<double>(value)));
  if (root * root == value) return {outside * root, inside};
  return {outside, inside * value};
}

/// A fraction in lowest terms that throws instead of overflowing.
class rational {
 public:
  rational(std::int64_t numerator = 0, std::int64_t denominator = 1)
      : numerator_(numerator), denominator_(denominator) {
    if (denominator == 1) return;
    if (denominator == 0) throw input_error("division by zero");
    const std::int64_t divisor = std::gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
    numerator_ /= divisor;
    denominator_ /= divisor;
  }

  std::int64_t numerator() const { return numerator_; }
  std::int64_t denominator() const { return denominator_; }

  std::string text() const {
    return denominator_ == 1 ? std::to_string(numerator_)
                             : fmt::format("{}/{}", numerator_, denominator_);
  }

  long double approximate() const { return static_cast<long double>(numerator_) / denominator_; }

  friend bool operator==(const rational&, const rational&) = default;

  friend rational operator+(const rational& a, const rational& b) {
    const std::int64_t common = std::gcd(a.denominator_, b.denominator_);
    return {narrow(int128{a.numerator_} * (b.denominator_ / common) +
                   int128{b.numerator_} * (a.denominator_ / common)),
            narrow(int128{a.denominator_ / common} * b.denominator_)};
  }

  friend rational operator*(const rational& a, const rational& b) {
    const rational left(a.numerator_, b.denominator_);
    const rational right(b.numerator_, a.denominator_);
    rational product;
    product.numerator_ = narrow(int128{left.numerator_} * right.numerator_);
    product.denominator_ = narrow(int128{left.denominator_} * right.denominator_);
    return product;
  }

  friend rational operator/(const rational& a, const rational& b) {
    return a * rational(b.denominator_, b.numerator_);
  }

 private:
  std::int64_t numerator_;
  std::int64_t denominator_;
};

/// The first convergent of the continued fraction that is within `tolerance`, unless its
/// denominator passes `largest`.
inline std::optional<rational> nearby_fraction(long double value, long double tolerance,
                                               long double largest) {
  std::pair<long double, long double> last{1, 0};
  std::pair<long double, long double> before{0, 1};
  for (long double rest = value;; rest = 1 / (rest - std::floor(rest))) {
    const long double whole = std::floor(rest);
    before = std::exchange(
        last, {whole * last.first + before.first, whole * last.second + before.second});
    if (!(last.second <= largest && std::abs(last.first) < 1e18L)) return std::nullopt;
    if (std::abs(last.first / last.second - value) <= tolerance)
      return rational(std::llround(last.first), std::llround(last.second));
  }
}

}  // namespace udg::detail
