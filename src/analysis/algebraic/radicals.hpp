#pragma once

// Writes the points of an exact drawing as text that SymPy reads, such as "1/2 + sqrt(33)/6".

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/algebraic/span.hpp"
#include "analysis/stop_test.hpp"
#include "udg/limits.hpp"

namespace udg::detail {

/// A basis over ℚ of a subfield, which grows by square roots. Each number of the basis is real or
/// imaginary, and has a name, so any number of the subfield can be written as x and y.
class radical_basis {
 public:
  /// Starts with ℚ.
  explicit radical_basis(const shared_field& field) : terms_{{{field, 1}}} {}

  /// Starts with the field of a real number, which is named as a root of its polynomial.
  explicit radical_basis(const field_number& real) : radical_basis(real.field()) {
    const flint::root own = real.as_root();
    const std::vector<flint::root> all = flint::roots_of(QQBAR_POLY(own));
    const auto is_own = [&](const flint::root& other) { return qqbar_equal(other, own) != 0; };
    const auto place = std::ranges::find_if(all, is_own) - all.begin();
    const std::string name =
        fmt::format("CRootOf({}, {})",
                    flint::taken_text(fmpz_poly_get_str_pretty(QQBAR_POLY(own), "x")), place);
    for (slong k = 1; k < qqbar_degree(own); ++k)
      terms_.push_back(
          {terms_.back().value * real, {k == 1 ? name : fmt::format("{}^{}", name, k)}});
  }

  /// Doubles the subfield if z lies outside it, and solves a quadratic equation over it.
  bool try_to_add(const field_number& z) {
    exact_vector both = values();
    for (const term& each : terms_) both.push_back(each.value * z);
    const std::optional<exact_vector> factors = rational_factors(z * z, both);
    if (!factors) return false;
    // If z² = q + p·z, then the square of 2z − p lies in the subfield.
    field_number root = z + z;
    for (std::size_t k = 0; k < terms_.size(); ++k)
      root = root - (*factors)[terms_.size() + k] * terms_[k].value;
    // The imaginary part of that root does as well, if it is not 0.
    const bool is_imaginary = root != conj(root);
    if (is_imaginary) root = root - conj(root);
    if (!rational_factors(root * root, values())) return false;
    const term added = named_root(root, is_imaginary);
    for (std::size_t k = 0, count = terms_.size(); k < count; ++k)
      terms_.push_back(product(terms_[k], added));
    return true;
  }

  /// Returns nothing for a number outside the subfield.
  std::optional<std::array<std::string, 2>> text_of(const field_number& z) const {
    const std::optional<exact_vector> factors = rational_factors(z, values());
    if (!factors) return std::nullopt;
    std::array<std::string, 2> parts;
    for (std::size_t k = 0; k < terms_.size(); ++k) {
      if (!(*factors)[k].is_zero())
        append(parts[terms_[k].is_imaginary ? 1 : 0], (*factors)[k].coefficient(0), terms_[k]);
    }
    for (std::string& part : parts) part = part.empty() ? "0" : part;
    return parts;
  }

 private:
  /// The value is √radicand times the named factors, and times i if it is imaginary.
  struct term {
    field_number value;
    std::vector<std::string> factors{};
    bool is_imaginary = false;
    flint::integer radicand = flint::result_of<flint::integer>(fmpz_one);
  };

  exact_vector values() const {
    exact_vector all;
    for (const term& each : terms_) all.push_back(each.value);
    return all;
  }

  static std::optional<exact_vector> rational_factors(const field_number& z,
                                                      const exact_vector& numbers) {
    const auto coefficients = [](const field_number& x) {
      exact_vector all;
      for (slong k = 0; k < x.field()->degree(); ++k) all.emplace_back(x.field(), x.coefficient(k));
      return all;
    };
    std::vector<exact_vector> vectors;
    for (const field_number& each : numbers) vectors.push_back(coefficients(each));
    return combination_for(coefficients(z), std::move(vectors));
  }

  static field_number whole(const shared_field& field, const flint::integer& x) {
    return {field, flint::result_of<flint::polynomial>(fmpq_poly_set_fmpz, x)};
  }

  /// Names a multiple of a real or imaginary number whose square lies in the subfield.
  term named_root(field_number root, bool is_imaginary) const {
    const flint::complex_ball ball = root.ball(8);
    if (arb_is_negative(is_imaginary ? acb_imagref(ball) : acb_realref(ball)) != 0) root = -root;
    const field_number square = norm(root);
    if (!square.is_rational())
      return {root, {fmt::format("sqrt({})", (*text_of(square))[0])}, is_imaginary};
    // Calcium writes the root as (a + b·√c)/q, with no small square in c.
    flint::integer a, b, c, q;
    qqbar_get_quadratic(a, b, c, q, root.as_root(), 2);
    fmpz_abs(c, c);
    return {root * whole(root.field(), q) / whole(root.field(), b), {}, is_imaginary, c};
  }

  static term product(term a, const term& b) {
    const auto common = flint::result_of<flint::integer>(fmpz_gcd, a.radicand, b.radicand);
    fmpz_mul(a.radicand, a.radicand, b.radicand);
    fmpz_divexact(a.radicand, a.radicand, flint::result_of<flint::integer>(fmpz_pow_ui, common, 2));
    a.value = a.value * b.value / whole(a.value.field(), common);
    if (a.is_imaginary && b.is_imaginary) a.value = -a.value;
    a.is_imaginary = a.is_imaginary != b.is_imaginary;
    a.factors.insert(a.factors.end(), b.factors.begin(), b.factors.end());
    return a;
  }

  static void append(std::string& sum, const flint::fraction& factor, const term& own) {
    const auto digits = [](const fmpz* x) {
      return flint::taken_text(fmpz_get_str(nullptr, 10, x));
    };
    std::vector<std::string> parts = own.factors;
    if (fmpz_is_one(own.radicand) == 0)
      parts.insert(parts.begin(), fmt::format("sqrt({})", digits(own.radicand)));
    const auto numerator = flint::result_of<flint::integer>(fmpz_abs, &factor->num);
    if (parts.empty() || fmpz_is_one(numerator) == 0)
      parts.insert(parts.begin(), digits(numerator));
    const bool is_negative = fmpq_sgn(factor) < 0;
    sum += sum.empty() ? (is_negative ? "-" : "") : (is_negative ? " - " : " + ");
    sum += fmt::format("{}", fmt::join(parts, "*"));
    if (fmpz_is_one(&factor->den) == 0) sum += '/' + digits(&factor->den);
  }

  std::vector<term> terms_;
};

/// Gives x and y of each point, with square roots alone if it can. `units` are numbers of modulus 1
/// whose ratios lead up to the points' field. The list is empty if no way of writing was found
/// that udg itself would read.
inline std::vector<std::array<std::string, 2>> coordinates_as_text(const exact_vector& points,
                                                                   const exact_vector& units,
                                                                   stop_test& stop) {
  const auto written_from = [&](radical_basis basis) -> std::vector<std::array<std::string, 2>> {
    const auto grow = [&] {
      for (std::size_t i = 0; i < units.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
          stop.check();
          if (basis.try_to_add(units[i] / units[j])) return true;
        }
      }
      return false;
    };
    std::vector<std::array<std::string, 2>> texts;
    for (const field_number& point : points) {
      std::optional<std::array<std::string, 2>> text;
      while (!(text = basis.text_of(point))) {
        if (!grow()) return {};
      }
      if ((*text)[0].size() + (*text)[1].size() > limits::expression_bytes) return {};
      texts.push_back(std::move(*text));
    }
    return texts;
  };
  const shared_field& field = points.front().field();
  auto texts = written_from(radical_basis(field));
  const field_number alpha = field_number::generator_of(field);
  for (slong k = 0; k < 3 && texts.empty(); ++k)
    texts = written_from(radical_basis(alpha + conj(alpha) + field_number(field, k) * norm(alpha)));
  return texts;
}

}  // namespace udg::detail
