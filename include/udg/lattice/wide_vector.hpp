#pragma once

// Integer vectors and matrices whose length is the rank of their lattice, whatever that rank is.

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "udg/lattice/vector.hpp"

namespace udg {

/// A point or a vector of a lattice, as its rank() coefficients in the lattice's basis.
using wide_vector = std::vector<std::int64_t>;

/// A linear map. Row i is the image of basis vector i, so maps act from the right.
using wide_matrix = std::vector<wide_vector>;

namespace detail {

template <class Vector>
concept integer_vector = std::same_as<Vector, lattice_vector> || std::same_as<Vector, wide_vector>;

template <class Matrix>
concept integer_matrix = integer_vector<typename Matrix::value_type>;

inline wide_vector as_wide(const lattice_vector& v, std::size_t rank) {
  return {v.data(), v.data() + rank};
}

inline wide_matrix as_wide(const lattice_matrix& map, std::size_t rank) {
  wide_matrix rows;
  for (std::size_t i = 0; i < rank; ++i) rows.push_back(as_wide(map[i], rank));
  return rows;
}

/// The rank must be at most limits::rank.
inline lattice_vector as_fixed(const wide_vector& v) {
  lattice_vector fixed{};
  std::copy(v.begin(), v.end(), fixed.begin());
  return fixed;
}

inline lattice_matrix as_fixed(const wide_matrix& map) {
  lattice_matrix fixed{};
  for (std::size_t i = 0; i < map.size(); ++i) fixed[i] = as_fixed(map[i]);
  return fixed;
}

inline wide_matrix wide_identity(std::size_t rank) {
  wide_matrix identity(rank, wide_vector(rank));
  for (std::size_t i = 0; i < rank; ++i) identity[i][i] = 1;
  return identity;
}

inline wide_vector negated(wide_vector v) {
  for (std::int64_t& entry : v) entry = -entry;
  return v;
}

/// Throws limit_error if a coefficient of the image does not fit in 63 bits.
inline wide_vector image_of(const wide_vector& v, const wide_matrix& map) {
  wide_vector image(map.size());
  for (std::size_t j = 0; j < map.size(); ++j) {
    int128 sum = 0;
    for (std::size_t i = 0; i < map.size(); ++i) sum += int128{v[i]} * map[i][j];
    image[j] = narrow(sum);
  }
  return image;
}

/// The image of each vector. For the rows of a map, this is that map followed by `map`.
inline wide_matrix images_of(wide_matrix vectors, const wide_matrix& map) {
  for (wide_vector& v : vectors) v = image_of(v, map);
  return vectors;
}

/// Returns a·form·bᵀ. The sum cannot overflow if the entries of `form` are below 2⁵⁵, and those of
/// a and b are below 2³¹.
template <integer_vector Vector>
int128 bilinear(const wide_matrix& form, const Vector& a, const Vector& b) {
  int128 sum = 0;
  for (std::size_t i = 0; i < form.size(); ++i) {
    if (a[i] == 0) continue;
    int128 row = 0;
    for (std::size_t j = 0; j < form.size(); ++j) row += int128{form[i][j]} * b[j];
    sum += row * a[i];
  }
  return sum;
}

}  // namespace detail
}  // namespace udg
