#pragma once

// Enlarges a field by a new number. Calcium finds the new field's generator, and checks in exact
// arithmetic how the old numbers are written in it.

#include <cmath>
#include <map>
#include <numbers>
#include <optional>
#include <string>
#include <utility>

#include "analysis/algebraic/field.hpp"

namespace udg::detail {

/// In a field of a higher degree, one call of Calcium could outlast a graph's whole budget.
inline constexpr slong most_field_degree = 16;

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

/// The polynomial whose value at α is x, unless there is none with coefficients of a modest size.
inline std::optional<flint::polynomial> expressed_in(const flint::root& alpha,
                                                     const flint::root& x) {
  flint::polynomial p;
  for (slong bits = 128; bits <= 512 * qqbar_degree(alpha); bits *= 2) {
    if (qqbar_express_in_field(p, alpha, x, bits, 0, bits) != 0) return p;
  }
  return std::nullopt;
}

/// Returns y in the field that it generates together with `field`. Returns nothing if that field is
/// too large, or lacks the conjugate of y.
inline std::optional<adjoined_number> adjoin(const shared_field& field, const flint::root& y) {
  const flint::root& alpha = field->generator;
  if (field->degree() % qqbar_degree(y) == 0) {
    if (const auto p = expressed_in(alpha, y)) return in_its_own_field({field, *p});
  }
  if (2 * field->degree() > most_field_degree || qqbar_degree(y) > most_field_degree)
    return std::nullopt;
  // For all but a few k, the number y + k·α generates both y and α.
  for (slong k = 1; k <= 3; ++k) {
    using flint::result_of;
    const auto beta =
        result_of<flint::root>(qqbar_add, y, result_of<flint::root>(qqbar_mul_si, alpha, k));
    if (qqbar_degree(beta) > most_field_degree) break;
    const auto old_generator = expressed_in(beta, alpha);
    if (!old_generator) continue;
    const auto conjugate = expressed_in(beta, result_of<flint::root>(qqbar_conj, beta));
    if (!conjugate) break;
    const shared_field larger = std::make_shared<complex_field>(beta, *conjugate);
    const field_number image(larger, *old_generator);
    return adjoined_number{field_number::generator_of(larger) - field_number(larger, k) * image,
                           image};
  }
  return std::nullopt;
}

/// A square root of a real number, under the limits of adjoin(). Most graphs need the same few
/// roots, so each thread remembers them.
inline std::optional<adjoined_number> square_root(const field_number& x) {
  using key = std::pair<shared_field, std::string>;
  thread_local std::map<key, std::optional<adjoined_number>> known;
  const key own{x.field(), flint::taken_text(fmpq_poly_get_str(x.polynomial()))};
  if (const auto found = known.find(own); found != known.end()) return found->second;
  if (known.size() >= 10'000) known.clear();
  return known[own] = adjoin(x.field(), flint::result_of<flint::root>(qqbar_sqrt, x.as_root()));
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
