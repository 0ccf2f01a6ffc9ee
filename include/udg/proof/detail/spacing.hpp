#pragma once

// Rule 9 of docs/proof-argument.md under a least distance. A distance is compared with the least
// one in integers: either they are enclosed in disjoint intervals, or they are exactly equal.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "udg/lattice/lattice.hpp"

namespace udg::detail::proving {

/// A complex number in units of 2⁻⁴⁰. Its real and imaginary parts are each within `error` of the
/// true ones.
struct enclosure {
  static constexpr int bits = 40;

  std::int64_t re = 0;
  std::int64_t im = 0;
  std::int64_t error = 0;

  /// An upper bound on the modulus of (re, im).
  int128 size() const { return int128{std::abs(re)} + std::abs(im); }

  friend enclosure operator+(const enclosure& a, const enclosure& b) {
    return {narrow(int128{a.re} + b.re), narrow(int128{a.im} + b.im), a.error + b.error};
  }

  friend enclosure operator*(const enclosure& a, const enclosure& b) {
    const int128 worst = a.size() * b.error + (b.size() + 2 * b.error) * a.error;
    return {narrow((int128{a.re} * b.re - int128{a.im} * b.im) >> bits),
            narrow((int128{a.re} * b.im + int128{a.im} * b.re) >> bits), narrow(worst >> bits) + 2};
  }

  friend enclosure operator*(const enclosure& a, const rational& q) {
    const auto times = [&](int128 part) { return narrow(part * q.numerator() / q.denominator()); };
    return {times(a.re), times(a.im), std::abs(times(a.error)) + 2};
  }
};

inline enclosure enclosed_whole(std::int64_t value) {
  return {narrow(int128{value} << enclosure::bits)};
}

/// Encloses the square root of a whole number, which may be negative.
inline enclosure enclosed_root(std::int64_t radicand) {
  require_at_most(std::abs(radicand), limits::radicand, "a number under a square root");
  const int128 square = int128{std::abs(radicand)} << 2 * enclosure::bits;
  std::int64_t root = 0;
  for (std::int64_t bit = std::int64_t{1} << 61; bit != 0; bit >>= 1)
    root += int128{root + bit} * (root + bit) <= square ? bit : 0;
  return radicand > 0 ? enclosure{root, 0, 1} : enclosure{0, root, 1};
}

/// Encloses the generator of a field. Its approximation in floats only says which root is meant.
/// The error is proven in integers, as a polynomial p has a root within degree·|p / p′| of a point.
inline enclosure enclosed(const generator& x) {
  if (!x.is_algebraic()) throw input_error("a proof cannot take pi in a least distance");
  enclosure near{std::llround(std::ldexp(x.root.real(), enclosure::bits)),
                 std::llround(std::ldexp(x.root.imag(), enclosure::bits))};
  enclosure value;
  enclosure slope;
  for (std::size_t k = x.polynomial.size(); k-- > 0;) {
    slope = slope * near + value;
    value = value * near + enclosed_whole(x.polynomial[k]);
  }
  const int128 least_slope = std::max(std::abs(slope.re), std::abs(slope.im)) - slope.error;
  if (least_slope <= 0) overflow();
  const int128 most_value = (value.size() + 2 * value.error) << enclosure::bits;
  near.error = narrow(most_value * static_cast<int>(x.degree()) / least_slope) + 1;
  return near;
}

inline enclosure enclosed(const algebraic& number) {
  enclosure sum;
  for (const algebraic::term& t : number.terms()) {
    enclosure product = enclosed_root(t.radicand);
    for (std::size_t k = 0; k < t.power; ++k) product = product * enclosed(*number.field());
    sum = sum + product * t.factor;
  }
  return sum;
}

class spacing {
 public:
  spacing(const any_lattice& lattice, const std::string& least)
      : basis_(lattice.internals().basis.rebased(lattice.internals().change.to_given)),
        least_(least) {
    for (const algebraic& a : basis_.elements) {
      for (const algebraic& b : basis_.elements)
        products_.push_back(enclosed(a * conj(b) / basis_.unit_squared));
    }
    least_squared_ = square_of_least();
  }

  /// Whether v, in the reduced basis, is shorter than the least distance. `ties` caches the vectors
  /// of exactly that length, because the test for equality is slow.
  bool is_too_short(const lattice_vector& v, std::vector<lattice_vector>& ties) const {
    int128 gap = -least_squared_.re;
    int128 error = least_squared_.error;
    for (std::size_t i = 0; i < products_.size(); ++i) {
      const int128 factor = int128{v[i / basis_.rank()]} * v[i % basis_.rank()];
      gap += factor * products_[i].re;
      error += (factor < 0 ? -factor : factor) * products_[i].error;
    }
    if (gap > error || gap < -error) return gap < 0;
    if (std::ranges::find(ties, v) != ties.end()) return false;
    const algebraic z = basis_.combine(ties.emplace_back(v));
    if (z * conj(z) == parse_length(least_).squared * basis_.unit_squared) return false;
    throw limit_error("a distance is too close to the least one to prove which is larger");
  }

 private:
  /// A nested root can be held exactly only as its square, and a long decimal only as itself. So
  /// this tries the exact square first, and otherwise squares the enclosure.
  enclosure square_of_least() const {
    try {
      return enclosed(parse_length(least_).squared);
    } catch (const limit_error&) {
      const enclosure length = enclosed(parse_exact_number(least_).first);
      return length * length;
    }
  }

  exact_basis basis_;
  std::string least_;
  // Each basis element times the conjugate of each, divided by the squared unit length.
  std::vector<enclosure> products_;
  enclosure least_squared_;
};

}  // namespace udg::detail::proving
