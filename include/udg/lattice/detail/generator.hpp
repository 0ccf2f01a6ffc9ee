#pragma once

#include <complex>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "udg/lattice/detail/rational.hpp"

namespace udg::detail {

/// Thrown for a number that makes sense, but that the exact arithmetic cannot hold.
class inexact_number : public input_error {
 public:
  using input_error::input_error;
};

/// Coefficients, from that of x⁰ up.
using integer_polynomial = std::vector<std::int64_t>;
using rational_polynomial = std::vector<rational>;

/// A complex number x, and what exact arithmetic needs to know of the field ℚ(x).
struct generator {
  struct square_root {
    std::int64_t radicand;
    std::int64_t prime;  ///< or −1. It divides this radicand, and no later one.
    rational_polynomial value;
  };

  std::complex<long double> root;
  integer_polynomial polynomial{};  ///< monic and irreducible; empty if x satisfies none
  std::int64_t order = 0;           ///< n, if x is e^{2πi/n}
  rational_polynomial means{};      ///< of xᵏ over all the roots
  std::vector<rational_polynomial> conjugates{};  ///< of xᵏ
  std::vector<square_root> square_roots{};        ///< their products give all that the field holds

  bool is_algebraic() const { return !polynomial.empty(); }
  std::size_t degree() const { return polynomial.size() - 1; }

  friend bool operator==(const generator& a, const generator& b) {
    return a.root == b.root && a.polynomial == b.polynomial && a.order == b.order;
  }
};

/// −1 counts as a prime.
inline bool has_prime(std::int64_t radicand, std::int64_t prime) {
  return prime < 0 ? radicand < 0 : radicand % prime == 0;
}

using shared_generator = std::shared_ptr<const generator>;

/// The root of a monic polynomial that is nearest to scale·near. Throws input_error if none is, if
/// the polynomial is reducible, or if the root's conjugate lies outside its field.
shared_generator generator_near(const integer_polynomial& polynomial,
                                std::complex<long double> near, std::int64_t scale);

shared_generator cyclotomic_generator(std::int64_t order);

/// One whose field holds both. A null one stands for ℚ.
inline shared_generator common_generator(const shared_generator& a, const shared_generator& b) {
  if (!a || !b || a == b || *a == *b) return a ? a : b;
  if (a->order == 0 || b->order == 0)
    throw inexact_number("pi, or the root of a polynomial, mixes only with square roots here");
  return cyclotomic_generator(std::lcm(a->order, b->order));
}

}  // namespace udg::detail
