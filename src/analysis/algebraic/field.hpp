#pragma once

// Exact complex numbers in one number field. Antic does the arithmetic, and Arb the enclosures.

#include <complex>
#include <concepts>
#include <memory>
#include <utility>

#include "analysis/algebraic/flint.hpp"

namespace udg::detail {

/// A field ℚ(α) of complex numbers that holds the conjugate of each of its numbers.
class complex_field {
 public:
  /// `conjugate_of_generator` is the polynomial whose value at α is the conjugate of α.
  complex_field(flint::root alpha, flint::polynomial conjugate_of_generator)
      : generator(std::move(alpha)), conjugate(std::move(conjugate_of_generator)) {
    qqbar_cache_enclosure(generator, 256);
    nf_init(antic,
            flint::result_of<flint::polynomial>(fmpq_poly_set_fmpz_poly, QQBAR_POLY(generator)));
  }
  complex_field(const complex_field&) = delete;
  complex_field& operator=(const complex_field&) = delete;
  ~complex_field() { nf_clear(antic); }

  slong degree() const { return qqbar_degree(generator); }

  flint::root generator;
  flint::polynomial conjugate;
  nf_t antic;
};

using shared_field = std::shared_ptr<const complex_field>;

inline const shared_field& rational_field() {
  flint::clean_up_with_thread();
  thread_local const shared_field field =
      std::make_shared<complex_field>(flint::root(), flint::polynomial());
  return field;
}

/// A number of a complex_field. Both operands of an operator must have the same field.
class field_number {
 public:
  explicit field_number(shared_field field) : field_(std::move(field)) {
    nf_elem_init(value_, antic());
  }
  field_number(shared_field field, slong whole) : field_number(std::move(field)) {
    nf_elem_set_si(value_, whole, antic());
  }
  field_number(shared_field field, const flint::fraction& x) : field_number(std::move(field)) {
    nf_elem_set_fmpq(value_, x, antic());
  }
  /// The polynomial's value at the generator. Its degree must be less than the field's.
  field_number(shared_field field, const flint::polynomial& p) : field_number(std::move(field)) {
    nf_elem_set_fmpq_poly(value_, p, antic());
  }
  field_number(const field_number& other) : field_number(other.field_) {
    nf_elem_set(value_, other.value_, antic());
  }
  field_number(field_number&& other) noexcept : field_(std::move(other.field_)) {
    *value_ = *other.value_;
  }
  field_number& operator=(field_number other) noexcept {
    std::swap(field_, other.field_);
    std::swap(*value_, *other.value_);
    return *this;
  }
  ~field_number() {
    if (field_) nf_elem_clear(value_, antic());
  }

  static field_number generator_of(shared_field field) {
    field_number alpha(std::move(field));
    nf_elem_gen(alpha.value_, alpha.antic());
    return alpha;
  }

  const shared_field& field() const { return field_; }
  bool is_zero() const { return nf_elem_is_zero(value_, antic()) != 0; }
  bool is_one() const { return nf_elem_is_one(value_, antic()) != 0; }
  bool is_rational() const { return nf_elem_is_rational(value_, antic()) != 0; }

  flint::fraction coefficient(slong power) const {
    return flint::result_of<flint::fraction>(nf_elem_get_coeff_fmpq, value_, power, antic());
  }
  flint::polynomial polynomial() const {
    return flint::result_of<flint::polynomial>(nf_elem_get_fmpq_poly, value_, antic());
  }
  /// The product of the number's images under all the embeddings of its field.
  flint::fraction norm_to_rationals() const {
    return flint::result_of<flint::fraction>(nf_elem_norm, value_, antic());
  }
  flint::root as_root() const {
    return flint::result_of<flint::root>(qqbar_evaluate_fmpq_poly, polynomial(), field_->generator);
  }

  /// A ball that holds the number, and whose radius is at most 2^−bits of its modulus.
  flint::complex_ball ball(slong bits) const {
    const flint::polynomial p = polynomial();
    flint::complex_ball z;
    for (slong precision = bits + 64;; precision *= 2) {
      flint::complex_ball alpha;
      qqbar_get_acb(alpha, field_->generator, precision);
      _arb_fmpz_poly_evaluate_acb(z, p->coeffs, p->length, alpha, precision);
      acb_div_fmpz(z, z, p->den, precision);
      if (acb_rel_accuracy_bits(z) >= bits) return z;
    }
  }

  /// The number with another number in place of the generator, in the field of that other number.
  field_number with_generator(const field_number& image) const {
    slong power = is_rational() ? 0 : field_->degree() - 1;
    field_number sum(image.field_, coefficient(power));
    while (power-- > 0) sum = sum * image + field_number(image.field_, coefficient(power));
    return sum;
  }

  friend std::complex<double> approximation(const field_number& z) {
    return z.is_rational() ? fmpq_get_d(z.coefficient(0)) : flint::midpoint(z.ball(53));
  }
  friend field_number conj(const field_number& z) {
    return z.is_rational() ? z : z.with_generator({z.field_, z.field_->conjugate});
  }
  /// The squared modulus, as std::norm gives it.
  friend field_number norm(const field_number& z) { return z * conj(z); }
  /// Returns −1, 0 or 1 for a real number.
  friend int sign(const field_number& x) { return arb_sgn_nonzero(acb_realref(x.ball(8))); }

  friend bool operator==(const field_number& a, const field_number& b) {
    return nf_elem_equal(a.value_, b.value_, a.antic()) != 0;
  }
  friend field_number operator+(const field_number& a, const field_number& b) {
    return a.combined(nf_elem_add, b);
  }
  friend field_number operator-(const field_number& a, const field_number& b) {
    return a.combined(nf_elem_sub, b);
  }
  friend field_number operator*(const field_number& a, const field_number& b) {
    return a.combined(nf_elem_mul, b);
  }
  /// The divisor must not be 0.
  friend field_number operator/(const field_number& a, const field_number& b) {
    const slong degree = a.field_->degree();
    if (degree <= 2 || b.is_rational()) return a.combined(nf_elem_div, b);
    // A linear system is quicker than Antic's extended gcd, which works up to a loose bound.
    flint::matrix times_b(degree, degree), product(degree, 1), solution(degree, 1);
    nf_elem_rep_mat(times_b.entries, b.value_, b.antic());
    fmpq_mat_transpose(times_b.entries, times_b.entries);
    for (slong k = 0; k < degree; ++k)
      fmpq_set(fmpq_mat_entry(product.entries, k, 0), a.coefficient(k));
    fmpq_mat_solve(solution.entries, times_b.entries, product.entries);
    flint::polynomial quotient;
    for (slong k = 0; k < degree; ++k)
      fmpq_poly_set_coeff_fmpq(quotient, k, fmpq_mat_entry(solution.entries, k, 0));
    return {a.field_, quotient};
  }
  friend field_number operator-(const field_number& a) { return field_number(a.field_) - a; }

 private:
  const nf_struct* antic() const { return field_->antic; }

  using operation = void(nf_elem_struct*, const nf_elem_struct*, const nf_elem_struct*,
                         const nf_struct*);
  field_number combined(operation* operate, const field_number& other) const {
    field_number result(field_);
    operate(result.value_, value_, other.value_, antic());
    return result;
  }

  shared_field field_;  // null after a move
  nf_elem_t value_;
};

}  // namespace udg::detail
