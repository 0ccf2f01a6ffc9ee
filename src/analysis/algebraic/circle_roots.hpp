#pragma once

// Polynomials in s and 1/s, where s is a complex number of modulus 1, and their roots.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "analysis/algebraic/span.hpp"

namespace udg::detail {

/// The precision of the balls here, in bits.
inline constexpr slong circle_bits = 256;

/// The sum of coefficients[k]·s^(k − reach), for k from 0 to 2·reach.
struct circle_polynomial {
  exact_vector coefficients;

  std::size_t reach() const { return coefficients.size() / 2; }
  const shared_field& field() const { return coefficients[0].field(); }
  bool is_zero() const {
    return std::ranges::all_of(coefficients, [](const field_number& c) { return c.is_zero(); });
  }

  flint::complex_ball operator()(const flint::complex_ball& s) const {
    flint::complex_ball sum;
    for (std::size_t k = coefficients.size(); k-- > 0;) {
      acb_mul(sum, sum, s, circle_bits);
      acb_add(sum, sum, coefficients[k].ball(circle_bits), circle_bits);
    }
    for (std::size_t k = 0; k < reach(); ++k) acb_div(sum, sum, s, circle_bits);
    return sum;
  }

  /// On the circle, the conjugate of s is 1/s.
  friend circle_polynomial conj(circle_polynomial p) {
    std::ranges::reverse(p.coefficients);
    for (field_number& c : p.coefficients) c = conj(c);
    return p;
  }

  friend circle_polynomial operator-(circle_polynomial p, const circle_polynomial& q) {
    while (p.reach() < q.reach()) {
      p.coefficients.emplace(p.coefficients.begin(), q.field());
      p.coefficients.emplace_back(q.field());
    }
    for (std::size_t k = 0; k < q.coefficients.size(); ++k) {
      field_number& own = p.coefficients[k + p.reach() - q.reach()];
      own = own - q.coefficients[k];
    }
    return p;
  }

  friend circle_polynomial operator*(const circle_polynomial& p, const circle_polynomial& q) {
    exact_vector sums(2 * (p.reach() + q.reach()) + 1, field_number(p.field()));
    for (std::size_t i = 0; i < p.coefficients.size(); ++i) {
      for (std::size_t j = 0; j < q.coefficients.size(); ++j)
        sums[i + j] = sums[i + j] + p.coefficients[i] * q.coefficients[j];
    }
    return {std::move(sums)};
  }
};

inline flint::complex_ball ball_of(const flint::root& x) {
  return flint::result_of<flint::complex_ball>(qqbar_get_acb, x, circle_bits);
}

/// A polynomial over the integers that has all the roots of p. It is the product of the images of
/// p·s^reach under the embeddings of its field, and is interpolated from its values.
inline flint::integer_polynomial norm_to_integers(const circle_polynomial& p) {
  const auto count = static_cast<slong>(2 * p.reach()) * p.field()->degree() + 1;
  flint::polynomial norms;  // serves as a list of fractions over one denominator
  fmpz* const places = _fmpz_vec_init(count);
  for (slong s = 0; s < count; ++s) {
    field_number sum(p.field());
    for (std::size_t k = p.coefficients.size(); k-- > 0;)
      sum = sum * field_number(p.field(), s) + p.coefficients[k];
    fmpz_set_si(places + s, s);
    fmpq_poly_set_coeff_fmpq(norms, s, sum.norm_to_rationals());
  }
  fmpq_poly_set_coeff_si(norms, count, 1);  // keeps any zeros at the end of the list
  flint::polynomial product;
  fmpq_poly_interpolate_fmpz_vec(product, places, norms->coeffs, count);
  _fmpz_vec_clear(places, count);
  return flint::result_of<flint::integer_polynomial>(fmpq_poly_get_numerator, product);
}

/// Adds each root of p that has modulus 1 to the list, unless it is there. p must not be 0. A
/// number that the balls cannot tell from such a root is added too.
inline void add_roots_on_circle(const circle_polynomial& p, std::vector<flint::root>& roots) {
  for (flint::root& root : flint::roots_of(norm_to_integers(p))) {
    const flint::complex_ball s = ball_of(root);
    const auto is_same = [&](const flint::root& other) { return qqbar_equal(root, other) != 0; };
    if (arb_contains_si(flint::result_of<flint::real_ball>(acb_abs, s, circle_bits), 1) != 0 &&
        acb_contains_zero(p(s)) != 0 && std::ranges::none_of(roots, is_same))
      roots.push_back(std::move(root));
  }
}

/// Takes polynomials that are real on the circle and not 0. Returns a list that has every point of
/// the circle at which none of them is negative. Returns nothing if those points may fill an arc.
inline std::optional<std::vector<flint::root>> where_none_is_negative(
    const std::vector<circle_polynomial>& polynomials) {
  const auto is_excluded = [&](const flint::complex_ball& s) {
    return std::ranges::any_of(polynomials, [&](const circle_polynomial& p) {
      return arb_is_negative(acb_realref(p(s))) != 0;
    });
  };
  std::vector<flint::root> roots;
  for (const circle_polynomial& p : polynomials) add_roots_on_circle(p, roots);
  // No polynomial changes its sign between two neighbouring roots, so one point tests that arc.
  std::vector<flint::real_ball> ends;
  for (const flint::root& root : roots)
    ends.push_back(flint::result_of<flint::real_ball>(acb_arg, ball_of(root), circle_bits));
  std::ranges::sort(ends, [](const flint::real_ball& a, const flint::real_ball& b) {
    return arf_cmp(arb_midref(a), arb_midref(b)) < 0;
  });
  if (ends.empty()) ends.emplace_back();
  ends.push_back(ends.front());
  arb_addmul_si(ends.back(), flint::result_of<flint::real_ball>(arb_const_pi, circle_bits), 2,
                circle_bits);
  for (std::size_t k = 0; k + 1 < ends.size(); ++k) {
    auto middle = flint::result_of<flint::real_ball>(arb_add, ends[k], ends[k + 1], circle_bits);
    arb_mul_2exp_si(middle, middle, -1);
    flint::complex_ball s;
    arb_sin_cos(acb_imagref(s), acb_realref(s), middle, circle_bits);
    if (arb_lt(ends[k], ends[k + 1]) == 0 || !is_excluded(s)) return std::nullopt;
  }
  std::erase_if(roots, [&](const flint::root& root) { return is_excluded(ball_of(root)); });
  return roots;
}

}  // namespace udg::detail
