#pragma once

// Enlarges a complex_field by a new number.

#include <cmath>
#include <concepts>
#include <map>
#include <numbers>
#include <optional>
#include <string>
#include <utility>

#include "analysis/algebraic/common_field.hpp"
#include "analysis/algebraic/field.hpp"

namespace udg::detail {

/// Limits the degree of a field, and the bits of each coefficient of its generator's polynomial.
/// In a larger field, one division could outlast a graph's whole budget.
inline constexpr slong most_drawing_degree = 16;
inline constexpr slong most_generator_bits = 200;

/// A number in a field that may be larger than the one that the work began in.
struct adjoined_number {
  field_number value;
  field_number old_generator;  ///< the generator of the smaller field, in the field of `value`

  /// Takes a number of the smaller field into the field of `value`.
  field_number lifted(const field_number& z) const {
    return z.field() == value.field() ? z : z.with_generator(old_generator);
  }
};

inline adjoined_number in_its_own_field(const field_number& z) {
  return {z, field_number::generator_of(z.field())};
}

/// Returns a number y in the field that it generates together with `field`, unless that is too
/// large. admit() puts y into a common_field. conjugate_of() gives the conjugate of y from y.
template <std::invocable<roots::common_field&> Admit,
          std::invocable<const adjoined_number&> ConjugateOf>
std::optional<adjoined_number> adjoin(const shared_field& field, Admit admit,
                                      ConjugateOf conjugate_of) try {
  roots::work_budget budget(0);
  roots::common_field grown(budget, field->generator);
  const auto [y, alpha] = admit(grown);
  if (!alpha) return in_its_own_field({field, y});
  if (qqbar_degree(grown.generator()) > most_drawing_degree ||
      qqbar_height_bits(grown.generator()) > most_generator_bits)
    return std::nullopt;
  // The new generator is y + c·α for a whole number c. This draft of its field cannot conjugate.
  const shared_field draft =
      std::make_shared<complex_field>(grown.generator(), flint::polynomial());
  const adjoined_number own{{draft, y}, {draft, *alpha}};
  field_number conjugate = conjugate_of(own);
  if (const field_number shift = field_number::generator_of(draft) - own.value; !shift.is_zero())
    conjugate = conjugate + shift / own.old_generator * own.lifted({field, field->conjugate});
  const shared_field larger =
      std::make_shared<complex_field>(grown.generator(), conjugate.polynomial());
  return adjoined_number{{larger, y}, {larger, *alpha}};
} catch (const roots::too_hard&) {
  return std::nullopt;
}

/// Returns nothing, too, unless the modulus of s is exactly 1.
inline std::optional<adjoined_number> adjoin_unit(const shared_field& field, const flint::root& s) {
  if (qqbar_is_zero(s) != 0 || qqbar_equal(flint::result_of<flint::root>(qqbar_conj, s),
                                           flint::result_of<flint::root>(qqbar_inv, s)) == 0)
    return std::nullopt;
  return adjoin(
      field, [&](roots::common_field& grown) { return grown.admit(s); },
      [](const adjoined_number& y) { return field_number(y.value.field(), 1) / y.value; });
}

inline std::optional<adjoined_number> adjoin_generator(const shared_field& field,
                                                       const shared_field& other) {
  return adjoin(
      field, [&](roots::common_field& grown) { return grown.admit(other->generator); },
      [&](const adjoined_number& y) {
        return field_number(other, other->conjugate).with_generator(y.value);
      });
}

/// A square root of a real number, under the limits of adjoin(). Most graphs need the same few
/// roots, so each thread remembers them.
inline std::optional<adjoined_number> square_root(const field_number& x) {
  if (x.is_zero()) return in_its_own_field(x);
  if (roots::bits_of(x.polynomial()) > 4 * most_generator_bits) return std::nullopt;
  using key = std::pair<shared_field, std::string>;
  thread_local std::map<key, std::optional<adjoined_number>> known;
  const key own{x.field(), flint::taken_text(fmpq_poly_get_str(x.polynomial()))};
  if (const auto found = known.find(own); found != known.end()) return found->second;
  if (known.size() >= 10'000) known.clear();
  const auto enclosure = [&](slong bits) {
    flint::complex_ball z = x.ball(bits);
    arb_zero(acb_imagref(z));  // which keeps the ball off the branch cut
    return flint::result_of<flint::complex_ball>(acb_sqrt, z, bits);
  };
  const auto admit = [&](roots::common_field& grown) {
    grown.degree_limit = most_drawing_degree;
    return grown.admit({(-x).polynomial(), {}}, enclosure, true);
  };
  return known[own] = adjoin(x.field(), admit, [&](const adjoined_number& y) {
           return sign(x) > 0 ? y.value : -y.value;
         });
}

/// A number of modulus 1 whose argument is within `slack` of `angle`, and whose coefficients are
/// small. It lies in the given field, unless that is real.
inline std::optional<adjoined_number> unit_near(const shared_field& field, double angle,
                                                double slack) {
  const field_number alpha = field_number::generator_of(field);
  std::optional<adjoined_number> unit = in_its_own_field(alpha - conj(alpha));
  if (unit->value.is_zero()) unit = square_root({field, -1});
  if (!unit) return std::nullopt;
  // For an imaginary g, the number (1 + g)/(1 − g) has modulus 1 and the argument 2·atan(g/i).
  const double height = approximation(unit->value).imag();
  const auto multiple = [&](double argument) {
    flint::real_ball x;
    arb_set_d(x, std::tan(argument / 2) / height);
    return flint::result_of<flint::fraction>(arf_get_fmpq, arb_midref(x));
  };
  const bool is_left = std::cos(angle) < 0;
  if (is_left) angle += std::numbers::pi;
  const auto simplest = flint::result_of<flint::fraction>(
      fmpq_simplest_between, multiple(angle - slack), multiple(angle + slack));
  const field_number one(unit->value.field(), 1);
  const field_number g = field_number(one.field(), simplest) * unit->value;
  unit->value = (one + g) / (is_left ? g - one : one - g);
  return unit;
}

}  // namespace udg::detail
