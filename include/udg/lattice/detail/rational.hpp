#pragma once

#include <cstdint>
#include <numeric>
#include <string>

#include "udg/error.hpp"

namespace udg::detail {

__extension__ using int128 = __int128;

[[noreturn, gnu::cold]] inline void overflow() {
  throw limit_error("exact arithmetic overflows the limit of 63 bits");
}

inline std::int64_t narrow(int128 value) {
  if (value > INT64_MAX || value < -INT64_MAX) overflow();
  return static_cast<std::int64_t>(value);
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

}  // namespace udg::detail
