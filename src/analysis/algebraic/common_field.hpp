#pragma once

// One number field ℚ(θ) that grows to hold each root that it is asked for. Its elements are FLINT's
// polynomials in θ, so a sum or a product takes microseconds, and equal numbers have equal
// coefficients. Calcium's qqbar would instead factor a polynomial for each sum, and its ca_t gives
// no bound on the time that a test for zero takes.

#ifdef UDG_WITH_CALCIUM

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "analysis/algebraic/flint.hpp"
#include "analysis/algebraic/root_screen.hpp"
#include "analysis/algebraic/work_budget.hpp"
#include "udg/error.hpp"

namespace udg::detail::roots {

using flint::result_of;

/// The size of a polynomial's largest coefficient, or of its denominator.
inline long bits_of(const flint::polynomial& p) {
  return std::max(std::abs(_fmpz_vec_max_bits(p->coeffs, p->length)),
                  static_cast<long>(fmpz_bits(p->den)));
}

using element = flint::polynomial;

inline bool are_equal(const element& a, const element& b) { return fmpq_poly_equal(a, b) != 0; }

/// The size of an element in machine words, which the work of an operation follows.
inline double words_of(const element& a) {
  return static_cast<double>(a->length) * (1 + static_cast<double>(bits_of(a)) / 64);
}

/// Thrown when θ has changed. Elements from before are void, so their computation must start again.
struct field_grew {};

class common_field {
 public:
  /// The coefficients of y⁰ to yⁿ⁻¹ in a monic polynomial of degree n without repeated roots.
  using equation = std::vector<element>;
  /// Gives a ball round one root of an equation, at a precision in bits.
  using enclosure = std::function<flint::complex_ball(long)>;

  /// Starts as ℚ(θ), which by default is ℚ.
  explicit common_field(work_budget& budget, flint::root theta = {})
      : budget_(&budget), theta_(std::move(theta)), modulus_(monic_polynomial(theta_)) {}

  const flint::root& generator() const { return theta_; }

  /// The field throws too_hard rather than grow to a degree above this.
  long degree_limit = most_field_degree;

  element sum(const element& a, const element& b) const {
    budget_->spend(1 + (words_of(a) + words_of(b)) / 16);
    return result_of<element>(fmpq_poly_add, a, b);
  }

  element difference(const element& a, const element& b) const {
    return sum(a, result_of<element>(fmpq_poly_neg, b));
  }

  element product(const element& a, const element& b) const {
    const double words = words_of(a) + words_of(b);
    if (bits_of(a) + bits_of(b) > most_precision) throw too_hard{};
    budget_->spend(1 + (std::min(a->length, b->length) <= 1 ? words / 16 : words));
    return result_of<element>(fmpq_poly_rem, result_of<element>(fmpq_poly_mul, a, b), modulus_);
  }

  element quotient(const element& a, const element& b) const { return product(a, inverse(b)); }

  element power(const element& a, long exponent) const {
    if (exponent == 0) return constant(1);
    const element half = power(a, exponent / 2);
    return product(product(half, half), exponent % 2 == 0 ? constant(1) : a);
  }

  static element constant(long value) { return result_of<element>(fmpq_poly_set_si, value); }

  /// A ball round the element with a relative accuracy of so many bits.
  flint::complex_ball ball_of(const element& a, long bits) const {
    const auto numerator = result_of<flint::integer_polynomial>(fmpq_poly_get_numerator, a);
    for (long precision = bits + 64;; precision *= 2) {
      spend_on_balls(precision);
      auto z = result_of<flint::complex_ball>(arb_fmpz_poly_evaluate_acb, numerator,
                                              theta_ball(precision), precision);
      acb_div_fmpz(z, z, a->den, precision);
      if (a->length == 0 || acb_rel_accuracy_bits(z) >= bits) return z;
    }
  }

  /// The principal n-th root of a nonzero element, or with `is_mirrored` the conjugate of that
  /// root. `mirror` is the conjugate of `radicand`.
  element radical(const element& radicand, const element& mirror, long n, bool is_mirrored) {
    if (n > most_field_degree) throw too_hard{};
    const bool is_real = are_equal(radicand, mirror);
    for (const known_radical& known : radicals_) {
      if (known.n == n && known.is_mirrored == is_mirrored && are_equal(known.radicand, radicand))
        return known.value;
    }
    equation lower_terms(n);
    fmpq_poly_neg(lower_terms[0], is_mirrored ? mirror : radicand);
    const auto ball = [&](long bits) {
      flint::complex_ball z = ball_of(radicand, bits);
      if (is_real) arb_zero(acb_imagref(z));  // which keeps the ball off the branch cut
      acb_root_ui(z, z, n, bits);
      return is_mirrored ? result_of<flint::complex_ball>(acb_conj, z) : z;
    };
    const auto [value, old_theta] = admit(lower_terms, ball, true);
    radicals_.push_back({n, is_mirrored, old_theta ? at(radicand, *old_theta) : radicand, value});
    if (old_theta) throw field_grew{};
    return value;
  }

  element root(const flint::root& z) {
    for (const auto& [known, value] : roots_) {
      if (qqbar_equal(known, z) != 0) return value;
    }
    const auto [value, old_theta] = admit(z);
    roots_.emplace_back(z, value);
    if (old_theta) throw field_grew{};
    return value;
  }

  /// Returns the enclosed root as an element. If θ had to change, also returns the old θ.
  std::pair<element, std::optional<element>> admit(const equation& f, const enclosure& root,
                                                   bool degree_fits) {
    if (f.size() == 1) return {difference({}, f[0]), std::nullopt};
    const bool seems_inside = degree_fits && screen_.may_have_root(modulus_, f);
    const long size = degree() * std::ssize(f);
    // LLL slows down steeply with the degree of the field, and extend() with `size`.
    if (seems_inside && (degree() <= 16 || size > most_field_degree)) {
      if (std::optional<element> value = find(f, root)) return {std::move(*value), std::nullopt};
    }
    if (size > (seems_inside ? most_field_degree : degree_limit)) throw too_hard{};
    return extend(f, root);
  }

  std::pair<element, std::optional<element>> admit(const flint::root& z) {
    const element monic = monic_polynomial(z);
    equation lower_terms(qqbar_degree(z));
    for (long k = 0; element & term : lower_terms)
      fmpq_poly_set_fmpq(term, result_of<flint::fraction>(fmpq_poly_get_coeff_fmpq, monic, k++));
    const auto ball = [&](long bits) {
      return result_of<flint::complex_ball>(qqbar_get_acb, z, bits);
    };
    return admit(lower_terms, ball, degree() % qqbar_degree(z) == 0);
  }

 private:
  struct known_radical {
    long n;
    bool is_mirrored;
    element radicand;
    element value;
  };

  long degree() const { return fmpq_poly_degree(modulus_); }

  static element monic_polynomial(const flint::root& z) {
    return result_of<element>(fmpq_poly_make_monic,
                              result_of<element>(fmpq_poly_set_fmpz_poly, QQBAR_POLY(z)));
  }

  element inverse(const element& a) const {
    if (a->length == 0) throw input_error("division by zero");
    if (a->length == 1) return result_of<element>(fmpq_poly_inv, a);
    for (const auto& [known, its_inverse] : inverses_) {
      if (are_equal(known, a)) return its_inverse;
    }
    // A linear system is quicker than FLINT's extended gcd, which works up to a loose bound.
    std::vector<std::vector<element>> multiples{{a}};
    while (std::ssize(multiples) < degree())
      multiples.push_back({product(multiples.back()[0], theta())});
    return inverses_.emplace_back(a, solve(multiples, {{constant(1)}}).at(0)).second;
  }

  void spend_on_balls(long precision) const {
    if (precision > most_precision) throw too_hard{};
    budget_->spend(static_cast<double>(degree()) *
                   std::pow(static_cast<double>(precision) / 256, 1.5));
  }

  flint::complex_ball theta_ball(long precision) const {
    qqbar_cache_enclosure(theta_, precision);
    return result_of<flint::complex_ball>(qqbar_get_acb, theta_, precision);
  }

  /// The value of the polynomial p at an element.
  element at(const element& p, const element& z) const {
    element value;
    for (long k = p->length; k-- > 0;) {
      const auto coefficient = result_of<flint::fraction>(fmpq_poly_get_coeff_fmpq, p, k);
      value = sum(product(value, z), result_of<element>(fmpq_poly_set_fmpq, coefficient));
    }
    return value;
  }

  /// Whether z is the enclosed root. It must solve the equation exactly. And the equation must have
  /// no second root in a ball round both numbers, which is so if its derivative has none there.
  bool is_root(const element& z, const equation& f, const enclosure& root, long bits) const {
    element value = constant(1);
    for (std::size_t k = f.size(); k-- > 0;) value = sum(product(value, z), f[k]);
    if (value->length != 0) return false;
    const auto both = result_of<flint::complex_ball>(acb_union, ball_of(z, bits), root(bits), bits);
    auto slope = result_of<flint::complex_ball>(acb_set_ui, f.size());
    for (std::size_t k = f.size(); --k > 0;) {
      acb_mul(slope, slope, both, bits);
      acb_addmul_ui(slope, ball_of(f[k], bits), k, bits);
    }
    return acb_contains_zero(slope) == 0;
  }

  /// Looks for a root β within the field, by LLL. This may miss, and extend() then finds β. With m
  /// for the minimal polynomial of θ, β·m′(θ) has far smaller coefficients than β has.
  std::optional<element> find(const equation& f, const enclosure& root) {
    const long d = degree();
    const auto slope = result_of<element>(
        fmpq_poly_derivative, result_of<element>(fmpq_poly_set_fmpz_poly, QQBAR_POLY(theta_)));
    const long likely_bits = std::min(2 * bits_of(slope) + 128, 16'000 / d);
    for (long bits = 32; bits <= likely_bits; bits *= 2) {
      const long precision = bits * (d + 1);
      budget_->spend(std::pow(static_cast<double>(d * precision), 2) / 2e4);
      std::vector<flint::complex_ball> values(d + 1);
      std::vector<flint::integer> relation(d + 1);
      _acb_vec_set_powers(values[0], theta_ball(precision), d, precision);
      acb_mul(values[d], root(precision), ball_of(slope, precision), precision);
      if (_qqbar_acb_lindep(relation[0], values[0], d + 1, 1, precision) == 0 ||
          fmpz_is_zero(relation[d]) != 0)
        continue;
      element multiple;
      for (long k = 0; k < d; ++k) fmpq_poly_set_coeff_fmpz(multiple, k, relation[k]);
      fmpq_poly_scalar_div_fmpz(multiple, multiple, relation[d]);
      if (element z = difference({}, quotient(multiple, slope)); is_root(z, f, root, precision))
        return z;
    }
    return std::nullopt;
  }

  /// Makes γ = β + cθ the new θ, for the enclosed root β and the least c that serves. Returns β and
  /// the old θ as elements of the new field.
  std::pair<element, element> extend(const equation& f, const enclosure& root) {
    for (long c = 0;; ++c) {
      const std::optional<in_gamma> solved = solve_for_gamma(f, c);
      if (!solved) continue;
      common_field next(*budget_, enclosed_root(solved->vanishing, [&](long bits) {
        flint::complex_ball gamma = root(bits);
        acb_addmul_si(gamma, theta_ball(bits), c, bits);
        return gamma;
      }));
      next.degree_limit = degree_limit;
      const auto old_theta = result_of<element>(fmpq_poly_rem, solved->theta, next.modulus_);
      for (const auto& [z, value] : roots_) next.roots_.emplace_back(z, next.at(value, old_theta));
      for (const auto& [n, is_mirrored, radicand, value] : radicals_) {
        next.radicals_.push_back(
            {n, is_mirrored, next.at(radicand, old_theta), next.at(value, old_theta)});
      }
      *this = std::move(next);
      return {difference(theta(), product(constant(c), old_theta)), old_theta};
    }
  }

  element theta() const {
    element x;
    fmpq_poly_set_coeff_si(x, 1, 1);
    return result_of<element>(fmpq_poly_rem, x, modulus_);
  }

  /// Two polynomials in γ: one that is 0, and one that is θ.
  struct in_gamma {
    element vanishing;
    element theta;
  };

  /// Writes each of `wanted` as a combination of `basis` with rational coefficients, which become
  /// those of a polynomial. A vector here is a list of elements. Returns an empty list if `basis`
  /// is dependent.
  std::vector<element> solve(const std::vector<std::vector<element>>& basis,
                             const std::vector<std::vector<element>>& wanted) const {
    const long d = degree(), size = std::ssize(basis), count = std::ssize(wanted);
    flint::matrix left(size, size), right(size, count), solution(size, count);
    long bits = 0;
    const auto fill = [&](flint::matrix& m, const std::vector<std::vector<element>>& columns) {
      for (long column = 0; column < std::ssize(columns); ++column) {
        for (long row = 0; row < size; ++row) {
          fmpq_poly_get_coeff_fmpq(fmpq_mat_entry(m.entries, row, column), columns[column][row / d],
                                   row % d);
        }
        for (const element& each : columns[column]) bits = std::max(bits, bits_of(each));
      }
    };
    fill(left, basis);
    fill(right, wanted);
    budget_->spend(std::pow(size, 3) * std::pow(1 + static_cast<double>(bits) / 64, 2) / 1000);
    if (fmpq_mat_solve(solution.entries, left.entries, right.entries) == 0) return {};
    std::vector<element> solved(count);
    for (long column = 0; column < count; ++column) {
      for (long k = 0; k < size; ++k)
        fmpq_poly_set_coeff_fmpq(solved[column], k, fmpq_mat_entry(solution.entries, k, column));
    }
    return solved;
  }

  /// The ring ℚ(θ)[y]/f has some dimension N over ℚ. Writes γᴺ and θ in the lower powers of
  /// γ = y + cθ. Returns nothing if those powers are dependent, which is so only for a few c.
  std::optional<in_gamma> solve_for_gamma(const equation& f, long c) const {
    const long n = std::ssize(f), size = degree() * n;
    const element shift = product(constant(c), theta());
    std::vector<element> z(n), old_theta(n);  // the coefficients of the powers of y
    z[0] = constant(1);
    old_theta[0] = theta();
    std::vector<std::vector<element>> powers;
    while (std::ssize(powers) < size) {
      const element top = powers.emplace_back(z).back();
      for (long j = n; j-- > 0;)
        z[j] =
            sum(difference(product(z[j], shift), product(top, f[j])), j > 0 ? z[j - 1] : element());
    }
    std::vector<element> solved = solve(powers, {z, old_theta});
    if (solved.empty()) return std::nullopt;
    fmpq_poly_set_coeff_si(solved[0], size, -1);
    return in_gamma{solved[0], solved[1]};
  }

  /// The enclosed number, which must be a simple root of p.
  flint::root enclosed_root(const element& p, const enclosure& number) const {
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    const std::unique_ptr<fmpz_poly_factor_struct, decltype(&fmpz_poly_factor_clear)> owner(
        factors, &fmpz_poly_factor_clear);
    fmpz_poly_factor(factors, result_of<flint::integer_polynomial>(fmpq_poly_get_numerator, p));
    for (long bits = 128;; bits *= 2) {
      spend_on_balls(bits);
      const flint::complex_ball ball = number(bits);
      const auto may_vanish = [&](const fmpz_poly_struct& factor) {
        return acb_contains_zero(result_of<flint::complex_ball>(arb_fmpz_poly_evaluate_acb, &factor,
                                                                ball, bits)) != 0;
      };
      fmpz_poly_struct* const end = factors->p + factors->num;
      if (std::count_if(factors->p, end, may_vanish) != 1) continue;
      flint::root z;
      fmpz_poly_primitive_part(QQBAR_POLY(z), std::find_if(factors->p, end, may_vanish));
      if (_qqbar_validate_uniqueness(QQBAR_ENCLOSURE(z), QQBAR_POLY(z), ball, 2 * bits) != 0)
        return z;
    }
  }

  work_budget* budget_;
  mutable flint::root theta_;  // mutable, as its ball is refined in place
  element modulus_;            // the minimal polynomial m of θ
  mutable std::vector<std::pair<element, element>> inverses_;
  root_screen screen_;
  std::vector<known_radical> radicals_;
  std::vector<std::pair<flint::root, element>> roots_;
};

}  // namespace udg::detail::roots

#endif
