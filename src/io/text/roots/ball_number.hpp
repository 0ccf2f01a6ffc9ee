#pragma once

// Evaluates expressions in Arb's balls, which are certain to hold the true value.

#ifdef UDG_WITH_CALCIUM

#include <concepts>
#include <cstdint>

#include "io/text/roots/polynomial_number.hpp"

namespace udg::detail::roots {

class ball_number {
 public:
  using polynomial = polynomial_number;

  /// In bits. The parser makes numbers from nothing but digits, so they cannot carry it.
  static inline thread_local long precision = 128;

  explicit ball_number(long value) { acb_set_si(ball, value); }
  explicit ball_number(const flint::root& z) { qqbar_get_acb(ball, z, precision); }
  explicit ball_number(const algebraic& z) : ball_number(converted<ball_number>(z)) {}
  static ball_number pi() { return made(acb_const_pi, precision); }

  using self = ball_number;
  friend self operator+(const self& a, const self& b) {
    return made(acb_add, a.ball, b.ball, precision);
  }
  friend self operator-(const self& a, const self& b) {
    return made(acb_sub, a.ball, b.ball, precision);
  }
  friend self operator*(const self& a, const self& b) {
    return made(acb_mul, a.ball, b.ball, precision);
  }
  friend self operator/(const self& a, const self& b) {
    return made(acb_div, a.ball, b.ball, precision);
  }
  friend self conj(const self& z) { return made(acb_conj, z.ball); }
  friend self exp(const self& z) { return made(acb_exp, z.ball, precision); }
  friend self sqrt(const self& z) { return made(acb_sqrt, z.ball, precision); }
  friend self nth_root(const self& z, std::int64_t n) {
    return made(acb_root_ui, z.ball, n, precision);
  }

  bool may_be_zero() const { return acb_contains_zero(ball) != 0; }

  /// Whether the ball is finite, and its radius is under 2^−bits.
  bool is_within(long bits) const {
    return acb_is_finite(ball) != 0 && mag_cmp_2exp_si(arb_radref(acb_realref(ball)), -bits) < 0 &&
           mag_cmp_2exp_si(arb_radref(acb_imagref(ball)), -bits) < 0;
  }

  flint::complex_ball ball;

 private:
  template <class... Arguments>
  static self made(std::invocable<acb_ptr, const Arguments&...> auto function,
                   const Arguments&... arguments) {
    self result(0);
    function(result.ball, arguments...);
    return result;
  }
};

/// Calls `compute` at ever higher precision, until `suffices` accepts its result.
template <std::invocable Compute, std::predicate<const ball_number&> Suffices>
ball_number refined(Compute compute, Suffices suffices, long highest) {
  for (long bits = 128; bits <= highest; bits *= 2) {
    ball_number::precision = bits;
    if (ball_number z = compute(); suffices(z)) return z;
  }
  throw too_hard{};
}

}  // namespace udg::detail::roots

#endif
