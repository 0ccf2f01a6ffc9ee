#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

#include "udg/lattice/detail/rational.hpp"

namespace udg::detail {

/// For the point sets whose fractions outgrow `rational`.
class big_rational {
 public:
  big_rational(std::int64_t value = 0) : value_(static_cast<long>(value)) {}
  explicit big_rational(const rational& value)
      : value_(static_cast<long>(value.numerator()), static_cast<long>(value.denominator())) {}

  std::int64_t numerator() const { return small(value_.get_num()); }
  std::int64_t denominator() const { return small(value_.get_den()); }
  std::string text() const { return value_.get_str(); }
  long double approximate() const {
    // Beyond a double's range, GMP's conversion is undefined.
    if (bits(value_.get_num()) > bits(value_.get_den()) + 900) return sgn(value_) * 1e300L;
    return value_.get_d();
  }

  friend bool operator==(const big_rational& a, const big_rational& b) {
    return a.value_ == b.value_;
  }
  friend big_rational operator+(const big_rational& a, const big_rational& b) {
    return made(a.value_ + b.value_);
  }
  friend big_rational operator*(const big_rational& a, const big_rational& b) {
    return made(a.value_ * b.value_);
  }
  friend big_rational operator/(const big_rational& a, const big_rational& b) {
    return made(a.value_ / b.value_);
  }

 private:
  static std::size_t bits(const mpz_class& x) { return mpz_sizeinbase(x.get_mpz_t(), 2); }

  static big_rational made(mpq_class value) {
    require_at_most(bits(value.get_num()) + bits(value.get_den()), 100'000,
                    "the size of an exact number in bits");
    big_rational result;
    result.value_ = std::move(value);
    return result;
  }

  static std::int64_t small(const mpz_class& x) {
    if (bits(x) > 62)
      throw limit_error("a number under a square root is over the limit of {}", limits::radicand);
    return x.get_si();
  }

  mpq_class value_;
};

}  // namespace udg::detail
