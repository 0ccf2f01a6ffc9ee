#pragma once

#include "udg/lattice/detail/special_numbers.hpp"

#include "udg/lattice/detail/roots.hpp"

namespace udg::detail {

UDG_DETAIL_ONCE algebraic unknown() {
  return algebraic::power_of(std::make_shared<generator>(generator{0}), 1);
}

UDG_DETAIL_ONCE algebraic pi() {
  return algebraic::power_of(
      std::make_shared<generator>(generator{std::numbers::pi_v<long double>}), 1);
}

UDG_DETAIL_ONCE algebraic root_of_unity(rational turns) {
  algebraic product = 1;
  // Square roots serve for an eighth and a third of a turn, which keeps the generator small.
  for (const auto& [small, root] : {std::pair(8, algebraic({1, 2}, 2) + algebraic({1, 2}, -2)),
                                    std::pair(3, algebraic({-1, 2}, 1) + algebraic({1, 2}, -3))}) {
    const std::int64_t part = std::gcd(turns.denominator(), small);
    if (std::gcd(part, turns.denominator() / part) != 1) continue;
    for (; std::gcd(turns.denominator(), small) != 1; product = product * root)
      turns = turns + rational(-1, small);
  }
  const std::int64_t order = turns.denominator();
  if (order == 1) return product;
  const shared_generator x = cyclotomic_generator(order);
  return product * algebraic::power_of(x, (turns.numerator() % order + order) % order);
}

UDG_DETAIL_ONCE algebraic as_polynomial(algebraic z) {
  const auto is_plain = [](const algebraic::term& t) { return t.radicand == 1; };
  if (!z.field() || *z.field() != *unknown().field() ||
      !std::all_of(z.terms().begin(), z.terms().end(), is_plain))
    throw input_error("it must be a sum of powers of x with rational coefficients");
  return z;
}

/// The polynomial's roots times `scale` are those of `monic`.
struct monic_form {
  integer_polynomial monic;
  std::int64_t scale = 1;

  explicit monic_form(const algebraic& polynomial) {
    const std::vector<algebraic::term>& terms = polynomial.terms();
    const std::size_t degree = terms.back().power;
    require_at_most(degree, limits::field_degree, "the degree of the polynomial");
    rational_polynomial scaled(degree + 1);
    for (const algebraic::term& t : terms) scaled[t.power] = t.factor / terms.back().factor;
    for (std::size_t k = degree; k-- > 0;) {
      const std::int64_t more = scaled[k].denominator();
      scale = narrow(int128{scale} * more);
      for (std::size_t top = degree; top > 0; --top) {
        for (std::size_t i = 0; i < top; ++i) scaled[i] = scaled[i] * more;
      }
    }
    for (const rational& coefficient : scaled) monic.push_back(coefficient.numerator());
  }
};

inline std::optional<algebraic> as_root_of_unity(const generator& x) {
  constexpr long double largest_order = 120;  // of those within the limit of the degree
  const auto turns =
      nearby_fraction(arg(x.root) / 2 / std::numbers::pi_v<long double>, 1e-12L, largest_order);
  if (!turns || std::abs(abs(x.root) - 1) > 1e-12L) return std::nullopt;
  const algebraic root = root_of_unity(*turns);
  return value_at(x.polynomial, root).is_zero() ? std::optional(root) : std::nullopt;
}

/// The square roots of a field are orthogonal under the mean.
inline std::optional<algebraic> in_square_roots(const shared_generator& x) {
  if (std::size_t{1} << x->square_roots.size() != x->degree()) return std::nullopt;
  algebraic sum;
  for (std::size_t subset = 0; subset < x->degree(); ++subset) {
    algebraic root = 1;
    for (std::size_t i = 0; i < x->square_roots.size(); ++i) {
      if ((subset >> i & 1) != 0) root = root * algebraic(1, x->square_roots[i].radicand);
    }
    sum = sum + algebraic((algebraic::power_of(x, 1) * root).mean(), 1) / root;
  }
  return sum;
}

UDG_DETAIL_ONCE algebraic root_near(const algebraic& polynomial, long_complex near) {
  const monic_form form(polynomial);
  const shared_generator x = generator_near(form.monic, near, form.scale);
  std::optional<algebraic> simpler = in_square_roots(x);
  if (!simpler) simpler = as_root_of_unity(*x);
  return simpler.value_or(algebraic::power_of(x, 1)) / form.scale;
}

UDG_DETAIL_ONCE std::vector<long double> real_roots(const algebraic& polynomial) {
  const monic_form form(polynomial);
  const polynomial_roots roots(form.monic);
  std::vector<long double> real;
  for (const long_complex& root : roots.all()) {
    if (root.imag() == 0) real.push_back(root.real() / form.scale);
  }
  return real;
}

/// Faddeev and LeVerrier's recurrence ends in 0 once it is given the right degree.
UDG_DETAIL_ONCE algebraic minimal_polynomial(const algebraic& z) {
  for (std::int64_t degree = 1;; ++degree) {
    if (z.field() && z.field()->degree() % degree != 0) continue;
    algebraic rest = 1;
    algebraic polynomial = 1;
    for (std::int64_t k = 1; k <= degree; ++k) {
      const algebraic coefficient((rest * z).mean() * degree / k, 1);
      rest = rest * z - coefficient;
      polynomial = polynomial * unknown() - coefficient;
    }
    if (rest.is_zero()) return polynomial;
  }
}

}  // namespace udg::detail
