#pragma once

// The Moser ring ℤ[ω₁, ω₃], where ω₁ = e^{iπ/3} and ω₃ = (5 + i√11) / 6. The whole ring is no
// lattice, as its denominators are unbounded, but the numbers up to a fixed denominator form one.

#include <cstdint>

#include "udg/kernel.hpp"
#include "udg/lattice/l_k.hpp"

namespace udg {

/// A number of the Moser ring in the paper's five-integer form, (a + bω₁ + cω₃ + dω₁ω₃) / 3ᵏ. Sums
/// and products come with the least possible k ≥ 0. The arithmetic runs in kernels, so it does not
/// check for overflow: keep the coefficients below 2²⁸ and k below 18.
struct moser_number {
  std::int64_t a = 0;
  std::int64_t b = 0;
  std::int64_t c = 0;
  std::int64_t d = 0;
  int k = 0;

  /// The same number, written with the least possible k.
  UDG_KERNEL constexpr moser_number simplified() const {
    moser_number z = *this;
    while (z.k > 0 && z.a % 3 == 0 && z.b % 3 == 0 && z.c % 3 == 0 && z.d % 3 == 0) {
      z = {z.a / 3, z.b / 3, z.c / 3, z.d / 3, z.k - 1};
    }
    return z;
  }

  /// The same number, written with the denominator 3^depth. It is unchanged if depth < k.
  UDG_KERNEL constexpr moser_number over(int depth) const {
    moser_number z = *this;
    while (z.k < depth) z = {z.a * 3, z.b * 3, z.c * 3, z.d * 3, z.k + 1};
    return z;
  }

  UDG_KERNEL friend constexpr bool operator==(const moser_number& x, const moser_number& y) {
    const moser_number z = x - y;
    return z.a == 0 && z.b == 0 && z.c == 0 && z.d == 0;
  }

  UDG_KERNEL friend constexpr moser_number operator+(const moser_number& x, const moser_number& y) {
    const moser_number p = x.over(y.k);
    const moser_number q = y.over(x.k);
    return moser_number{p.a + q.a, p.b + q.b, p.c + q.c, p.d + q.d, p.k}.simplified();
  }

  UDG_KERNEL friend constexpr moser_number operator-(const moser_number& x, const moser_number& y) {
    return x + moser_number{-y.a, -y.b, -y.c, -y.d, y.k};
  }

  /// The formula for the product follows from ω₁² = ω₁ − 1 and 3ω₃² = 5ω₃ − 3.
  UDG_KERNEL friend constexpr moser_number operator*(const moser_number& x, const moser_number& y) {
    const moser_number low = eisenstein_product(x.a, x.b, y.a, y.b);
    const moser_number cross =
        eisenstein_product(x.a, x.b, y.c, y.d) + eisenstein_product(x.c, x.d, y.a, y.b);
    const moser_number high = eisenstein_product(x.c, x.d, y.c, y.d);
    return moser_number{3 * (low.a - high.a), 3 * (low.b - high.b), 3 * cross.a + 5 * high.a,
                        3 * cross.b + 5 * high.b, x.k + y.k + 1}
        .simplified();
  }

 private:
  /// Returns (p + qω₁)(r + sω₁).
  UDG_KERNEL static constexpr moser_number eisenstein_product(std::int64_t p, std::int64_t q,
                                                              std::int64_t r, std::int64_t s) {
    return {p * r - q * s, p * s + q * r + q * s};
  }
};

namespace detail {

inline lattice_definition moser_ring_definition(std::int64_t depth) {
  if (depth < 0) throw input_error("moser-ring:D needs D of at least 0, not {}", depth);
  require_at_most(depth, 4, "D of moser-ring:D");
  lattice_definition definition = l_definition(fmt::format("moser-ring:{}", depth), 3);
  definition.unit_squared = fmt::format("9^{}", depth);
  return definition;
}

}  // namespace detail

/// The lattice moser-ring:D for D = depth. Its basis is the Moser basis divided by 3^depth, so it
/// holds the numbers of the Moser ring that have k ≤ depth.
inline any_lattice make_moser_ring(std::int64_t depth) {
  return detail::built_in_lattice(detail::moser_ring_definition(depth));
}

/// The lattice make_moser_ring(Depth), as a type.
template <std::int64_t Depth>
  requires(Depth >= 0)
struct moser_ring {
  static const any_lattice& describe() {
    static const any_lattice lattice = make_moser_ring(Depth);
    return lattice;
  }
};

}  // namespace udg
