#pragma once

// The sublattice that some integer vectors span.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "udg/lattice/detail/rational.hpp"
#include "udg/lattice/wide_vector.hpp"

namespace udg::detail::periodic {

using row = wide_vector;
using matrix = wide_matrix;

/// The place of the first entry that is not zero, or the row's length.
inline std::size_t pivot_of(const row& v) {
  return std::ranges::find_if(v, [](std::int64_t x) { return x != 0; }) - v.begin();
}

inline std::int64_t residue(std::int64_t x, std::int64_t modulus) {
  const std::int64_t rest = x % modulus;
  return rest < 0 ? rest + modulus : rest;
}

/// Throws limit_error if an entry leaves 63 bits.
inline void subtract_multiple(row& v, std::int64_t times, const row& other) {
  for (std::size_t i = 0; i < v.size(); ++i) {
    std::int64_t product = 0;
    if (__builtin_mul_overflow(times, other[i], &product) ||
        __builtin_sub_overflow(v[i], product, &v[i]) || v[i] == INT64_MIN)
      overflow();
  }
}

/// Subtracts the multiple of `other` that leaves v's entry at the pivot of `other` as small as it
/// can be without being negative. That pivot must be positive. Returns the multiple.
inline std::int64_t reduce_by(row& v, const row& other) {
  const std::size_t p = pivot_of(other);
  const std::int64_t times = v[p] / other[p] - (v[p] % other[p] < 0 ? 1 : 0);
  if (times != 0) subtract_multiple(v, times, other);
  return times;
}

/// Returns the coordinates of v in an echelon basis, and leaves in v what the basis does not cover.
/// That rest is the same for all the points of a coset.
inline row take_coordinates(row& v, const matrix& basis) {
  row coordinates;
  for (const row& each : basis) coordinates.push_back(reduce_by(v, each));
  return coordinates;
}

/// Of v and −v, the one whose first entry that is not zero is positive.
inline row with_positive_pivot(row v) {
  if (pivot_of(v) == v.size() || v[pivot_of(v)] > 0) return v;
  row negative(v.size());
  subtract_multiple(negative, 1, v);
  return negative;
}

/// The Hermite normal form. Throws limit_error if an entry leaves 63 bits on the way.
inline matrix hermite_basis(const matrix& vectors) {
  matrix basis;
  for (row v : vectors) {
    for (std::size_t i = 0; pivot_of(v) < v.size(); ++i) {
      if (i == basis.size() || pivot_of(v) < pivot_of(basis[i])) {
        basis.insert(basis.begin() + static_cast<std::ptrdiff_t>(i), with_positive_pivot(v));
        break;
      }
      // Euclid's algorithm on the entries at the pivot.
      const std::size_t p = pivot_of(basis[i]);
      for (reduce_by(v, basis[i]); v[p] != 0; reduce_by(v, basis[i])) std::swap(v, basis[i]);
    }
    for (std::size_t i = 1; i < basis.size(); ++i) {
      for (std::size_t above = 0; above < i; ++above) reduce_by(basis[above], basis[i]);
    }
  }
  return basis;
}

/// Vectors, written in a basis of the sublattice that they span.
struct unit_span {
  explicit unit_span(const matrix& units) {
    try {
      set_basis(hermite_basis(units), units);
    } catch (const limit_error&) {
      // A larger lattice may hide a colouring, but never gives a false one.
      set_basis(wide_identity(units[0].size()), units);
    }
  }

  matrix basis;
  matrix coordinates;

 private:
  void set_basis(matrix rows, const matrix& units) {
    basis = std::move(rows);
    coordinates.clear();
    for (row each : units) coordinates.push_back(take_coordinates(each, basis));
  }
};

}  // namespace udg::detail::periodic
