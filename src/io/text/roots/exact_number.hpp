#pragma once

// Evaluates expressions exactly, in a common_field.

#ifdef UDG_WITH_CALCIUM

#include <cstdint>
#include <optional>
#include <utility>

#include "analysis/algebraic/common_field.hpp"
#include "io/text/roots/polynomial_number.hpp"

namespace udg::detail::roots {

/// An element of the field, times a power of π. Only exp() can remove that power.
class exact_number {
 public:
  using polynomial = polynomial_number;

  /// The parser makes numbers from nothing but digits, so they cannot carry their field.
  static inline thread_local common_field* field = nullptr;

  explicit exact_number(long value) : value_(common_field::constant(value)) {}
  explicit exact_number(const algebraic& z) : exact_number(converted<exact_number>(z)) {}
  explicit exact_number(const flint::root& z)
      : exact_number(field->root(z), qqbar_is_real(z) != 0
                                         ? std::optional<element>()
                                         : field->root(result_of<flint::root>(qqbar_conj, z))) {}
  static exact_number pi() { return {common_field::constant(1), {}, 1}; }

  /// Throws too_hard if π is left in the number.
  const element& value() const {
    if (pi_power_ != 0) throw too_hard{};
    return value_;
  }
  bool is_real() const { return !mirror_; }

  using self = exact_number;
  friend self operator+(const self& a, const self& b) {
    return combined(&common_field::sum, a, b, shared_pi_power(a, b));
  }
  friend self operator-(const self& a, const self& b) {
    return combined(&common_field::difference, a, b, shared_pi_power(a, b));
  }
  friend self operator*(const self& a, const self& b) {
    return combined(&common_field::product, a, b, a.pi_power_ + b.pi_power_);
  }
  friend self operator/(const self& a, const self& b) {
    return combined(&common_field::quotient, a, b, a.pi_power_ - b.pi_power_);
  }
  friend self conj(const self& z) { return {z.mirror(), z.value_, z.pi_power_}; }
  friend self sqrt(const self& z) { return nth_root(z, 2); }

  friend self nth_root(const self& z, std::int64_t n) {
    if (z.is_zero()) return z;
    const auto root = [&](bool is_mirrored) {
      return field->radical(z.value(), z.mirror(), n, is_mirrored);
    };
    if (!z.is_real()) return {root(false), root(true)};
    const bool is_positive = arb_is_positive(acb_realref(field->ball_of(z.value(), 8))) != 0;
    if (!is_positive)
      return {root(false), n == 2 ? field->difference({}, root(false)) : root(true)};
    const std::optional<element> plain = rational_root(z.value(), n);
    return {plain ? *plain : root(false), {}};
  }

  /// Only roots of unity are algebraic here.
  friend self exp(const self& z) {
    const element half_turns = (z / pi() / sqrt(self(-1))).value();
    if (half_turns->length == 0) return self(1);
    if (half_turns->length > 1 || fmpz_cmp_si(half_turns->den, 8 * most_field_degree) > 0)
      throw too_hard{};
    const long order = 2 * fmpz_get_si(half_turns->den);
    const auto steps = static_cast<long>(fmpz_fdiv_ui(half_turns->coeffs, order));
    const element step = field->root(result_of<flint::root>(qqbar_root_of_unity, 1, order));
    return {field->power(step, steps), field->power(step, order - steps)};
  }

 private:
  exact_number(element value, std::optional<element> conjugate, int pi_power = 0)
      : value_(std::move(value)),
        mirror_(std::move(conjugate)),
        pi_power_(is_zero() ? 0 : pi_power) {
    if (mirror_ && are_equal(*mirror_, value_)) mirror_.reset();
  }

  bool is_zero() const { return value_->length == 0; }
  const element& mirror() const { return mirror_ ? *mirror_ : value_; }

  /// A positive fraction that is a perfect power, such as 16/25, needs no search in the field.
  static std::optional<element> rational_root(const element& a, std::int64_t n) {
    if (a->length != 1 || n > most_field_degree) return std::nullopt;
    flint::fraction guess;
    fmpz_root(fmpq_numref(guess), a->coeffs, n);
    fmpz_root(fmpq_denref(guess), a->den, n);
    fmpq_canonicalise(guess);
    const auto root = result_of<element>(fmpq_poly_set_fmpq, guess);
    return are_equal(field->power(root, n), a) ? std::optional(root) : std::nullopt;
  }

  static int shared_pi_power(const self& a, const self& b) {
    if (a.pi_power_ != b.pi_power_ && !a.is_zero() && !b.is_zero()) throw too_hard{};
    return a.is_zero() ? b.pi_power_ : a.pi_power_;
  }

  static self combined(decltype(&common_field::sum) operation, const self& a, const self& b,
                       int pi_power) {
    std::optional<element> conjugate;
    if (a.mirror_ || b.mirror_) conjugate = (field->*operation)(a.mirror(), b.mirror());
    return {(field->*operation)(a.value_, b.value_), std::move(conjugate), pi_power};
  }

  element value_;
  std::optional<element> mirror_;  // the complex conjugate, unless the number is real
  int pi_power_ = 0;
};

}  // namespace udg::detail::roots

#endif
