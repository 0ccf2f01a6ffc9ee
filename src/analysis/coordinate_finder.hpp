#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <utility>
#include <vector>

#include "udg/lattice/detail/elimination.hpp"
#include "udg/lattice/detail/exact_basis.hpp"

namespace udg::detail {

/// Writes numbers as whole multiples of a basis. It solves for the coefficients modulo a prime,
/// where nothing can overflow, and then tests them exactly.
class coordinate_finder {
 public:
  /// The elements must be independent over ℚ.
  explicit coordinate_finder(std::vector<algebraic> elements) : basis_{std::move(elements)} {
    unify(basis_.elements);
    parts_ = monomials_of(basis_.elements);
    for (std::size_t i = 0; i < basis_.rank(); ++i) {
      x_ = common_generator(x_, basis_.elements[i].field());
      rows_.add(row_of(basis_.elements[i], i));
    }
  }

  /// Returns nothing if z is no point of the lattice, or has a coefficient beyond
  /// limits::coordinate.
  std::optional<wide_vector> operator()(const algebraic& z) const {
    // If z = Σ vᵢ·elementᵢ, the remainder is a multiple of (0, …, 0, −v, 1).
    const wide_vector rest = rows_.remainder(row_of(z.over(x_), basis_.rank()));
    const std::int64_t scale = -inverse_of(rest.back());
    wide_vector v;
    for (std::size_t i = 0; i < basis_.rank(); ++i) {
      std::int64_t entry = times(rest[parts_.size() + i], scale);
      if (std::abs(entry) > prime / 2) entry += entry < 0 ? prime : -prime;
      if (std::abs(entry) > limits::coordinate) return {};
      v.push_back(entry);
    }
    if (basis_.combine(v) != z) return {};
    return v;
  }

 private:
  static constexpr std::int64_t prime = independent_rows::prime;

  static std::int64_t times(std::int64_t a, std::int64_t b) {
    return static_cast<std::int64_t>(int128{a} * b % prime);
  }

  /// Euclid's algorithm, which keeps a ≡ value·s and b ≡ value·t.
  static std::int64_t inverse_of(std::int64_t value) {
    std::int64_t a = prime;
    std::int64_t s = 0;
    for (std::int64_t b = value, t = 1; b != 0;) {
      s = std::exchange(t, s - a / b * t);
      a = std::exchange(b, a % b);
    }
    return a * s;  // a is 1 or −1
  }

  /// The factor of each monomial, followed by rank + 1 entries of which only the one at `tag` is 1.
  wide_vector row_of(const algebraic& z, std::size_t tag) const {
    wide_vector row;
    for (const monomial& part : parts_) {
      const rational factor = z.factor_of(part);
      row.push_back(times(factor.numerator(), inverse_of(factor.denominator())));
    }
    row.resize(parts_.size() + basis_.rank() + 1);
    row[parts_.size() + tag] = 1;
    return row;
  }

  exact_basis basis_;
  shared_generator x_;
  std::vector<monomial> parts_;
  independent_rows rows_;
};

}  // namespace udg::detail
