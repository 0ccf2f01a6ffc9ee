#pragma once

// The numbers that expressions can name: π, roots of unity, and roots of polynomials.

#include <complex>
#include <cstdint>
#include <memory>
#include <numbers>
#include <optional>

#include "udg/lattice/detail/algebraic.hpp"

namespace udg::detail {

/// The variable of a polynomial. Like π, it satisfies no equation.
algebraic unknown();
algebraic pi();

/// e^{2πi·turns}
algebraic root_of_unity(rational turns);

/// Throws input_error unless it is a polynomial in unknown() with rational coefficients.
algebraic as_polynomial(algebraic z);

/// The root nearest to `near` of a polynomial, in square roots or roots of unity where
/// those are enough. Throws input_error as generator_near() does.
algebraic root_near(const algebraic& polynomial, std::complex<long double> near);

/// Its real roots, rising.
std::vector<long double> real_roots(const algebraic& polynomial);

/// Of an element of ℚ(x).
algebraic minimal_polynomial(const algebraic& z);

template <exact_fraction Q>
basic_algebraic<Q> exp(const basic_algebraic<Q>& z) {
  using number = basic_algebraic<Q>;
  const Q half_turns = z.factor_of({1, -1});
  if (z.terms().size() > 1 || z != number(half_turns, -1) * number(pi()))
    throw inexact_number("exp, cos and sin are exact only at rational multiples of pi");
  return number(root_of_unity(rational(half_turns.numerator(), half_turns.denominator()) / 2));
}

/// The principal n-th root.
template <exact_fraction Q>
basic_algebraic<Q> nth_root(const basic_algebraic<Q>& z, std::int64_t n) {
  if (n == 2) return sqrt(z);
  if (z != -1) throw inexact_number("of the higher roots, only those of -1 are exact here");
  return basic_algebraic<Q>(root_of_unity(rational(1, n) / 2));
}

inline std::complex<long double> nth_root(const std::complex<long double>& z, std::int64_t n) {
  return n == 2 ? sqrt(z) : pow(z, 1.0L / n);
}

}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/lattice/detail/special_numbers.ipp"
#endif
