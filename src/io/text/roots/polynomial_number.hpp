#pragma once

// The polynomials inside Root[…] and CRootOf(…), and their roots.

#ifdef UDG_WITH_CALCIUM

#include <algorithm>
#include <complex>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "analysis/algebraic/common_field.hpp"
#include "analysis/algebraic/work_budget.hpp"
#include "udg/lattice/detail/expression.hpp"

namespace udg::detail::roots {

/// As flint::roots_of(), within the limits. The result is valid until the next call.
inline const std::vector<flint::root>& roots_of(const flint::polynomial& p) {
  // Every coordinate of a file may name the same polynomial.
  flint::clean_up_with_thread();
  thread_local std::map<std::string, std::vector<flint::root>> known;
  const std::string key = flint::taken_text(fmpq_poly_get_str(p));
  if (const auto found = known.find(key); found != known.end()) return found->second;
  const long degree = fmpq_poly_degree(p);
  if (degree < 1) throw input_error("the polynomial of a root must not be constant");
  require_at_most(degree, most_polynomial_degree, "the degree of the polynomial");
  require_at_most(degree * bits_of(p), most_polynomial_bits,
                  "the degree of the polynomial times the bits of its largest coefficient");
  if (known.size() == 10'000) known.clear();
  return known[key] =
             flint::roots_of(result_of<flint::integer_polynomial>(fmpq_poly_get_numerator, p));
}

/// A polynomial with rational coefficients of any size, as expression_parser builds it.
class polynomial_number {
 public:
  explicit polynomial_number(long value) { fmpq_poly_set_si(p_, value); }
  /// Inside a polynomial, the parser's only constant is the variable.
  explicit polynomial_number(const algebraic&) { fmpq_poly_set_coeff_si(p_, 1, 1); }

  /// Mathematica and SymPy both count the real roots first, and put the lower of two conjugates
  /// before the upper. Their orders of several conjugate pairs depend on how they isolate roots.
  flint::root root(std::size_t place) const {
    const std::vector<flint::root>& all = roots_of(p_);
    if (place >= all.size()) throw input_error("the polynomial has no root of that number");
    if (qqbar_is_real(all[place]) != 0) return all[place];
    if (all.size() > 2 && qqbar_is_real(all[all.size() - 3]) == 0) {
      throw input_error(
          "the root is not real, and programs differ in how they number several pairs of such "
          "roots; write its real and imaginary parts as real roots");
    }
    const bool is_upper = place + 1 == all.size();
    return (qqbar_sgn_im(all[place]) > 0) == is_upper
               ? all[place]
               : result_of<flint::root>(qqbar_conj, all[place]);
  }

  using self = polynomial_number;
  friend self operator+(const self& a, const self& b) { return {fmpq_poly_add, a, b}; }
  friend self operator-(const self& a, const self& b) { return {fmpq_poly_sub, a, b}; }
  friend self operator*(const self& a, const self& b) { return {fmpq_poly_mul, a, b}; }
  friend self operator/(const self& a, const self& b) {
    if (fmpq_poly_degree(b.p_) != 0) refuse();
    return {fmpq_poly_div, a, b};
  }
  friend self conj(const self&) { refuse(); }
  friend self exp(const self&) { refuse(); }
  friend self sqrt(const self&) { refuse(); }
  friend self nth_root(const self&, std::int64_t) { refuse(); }

 private:
  polynomial_number(decltype(&fmpq_poly_add) operation, const self& a, const self& b) {
    operation(p_, a.p_, b.p_);
    require_at_most(p_->length, 2 * most_polynomial_degree + 1, "the length of the polynomial");
    require_at_most(bits_of(p_), most_polynomial_bits, "the size of a coefficient in bits");
  }

  [[noreturn]] static void refuse() {
    throw input_error("a root needs a polynomial with rational coefficients");
  }

  flint::polynomial p_;
};

/// The root that a generator of udg's own arithmetic stands for.
inline flint::root root_of(const generator& x) {
  flint::polynomial p;
  for (long k = 0; const std::int64_t c : x.polynomial) fmpq_poly_set_coeff_si(p, k++, c);
  return std::ranges::min(roots_of(p), {}, [&](const flint::root& z) {
    const auto ball = result_of<flint::complex_ball>(qqbar_get_acb, z, 64);
    return std::abs(std::complex<long double>(flint::midpoint(ball)) - x.root);
  });
}

/// Converts a constant of the parser: i, π, or the x of a lattice's field.
template <std::constructible_from<flint::root> Number>
Number converted(const algebraic& z) {
  Number sum(0);
  for (const algebraic::term& t : z.terms()) {
    Number term = Number(t.factor.numerator()) / Number(t.factor.denominator());
    if (t.radicand != 1) term = term * sqrt(Number(t.radicand));
    for (std::size_t k = 0; k < t.power; ++k)
      term = term * (z.field()->is_algebraic() ? Number(root_of(*z.field())) : Number::pi());
    sum = sum + term;
  }
  return sum;
}

}  // namespace udg::detail::roots

#endif
