#pragma once

// Integer vectors and matrices, for the points of a lattice and the linear maps between them.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <utility>
#include <vector>

#include "udg/lattice/detail/rational.hpp"
#include "udg/limits.hpp"

namespace udg {

/// A point or a vector of a lattice, as its coefficients in the lattice's basis. The entries beyond
/// the lattice's rank are zero.
struct lattice_vector : std::array<std::int64_t, limits::rank> {
  friend lattice_vector operator+(lattice_vector a, const lattice_vector& b) {
    for (std::size_t i = 0; i < limits::rank; ++i) a[i] += b[i];
    return a;
  }
  friend lattice_vector operator-(lattice_vector a, const lattice_vector& b) {
    for (std::size_t i = 0; i < limits::rank; ++i) a[i] -= b[i];
    return a;
  }
  friend lattice_vector operator-(const lattice_vector& a) { return lattice_vector{} - a; }
};

/// A linear map. As in the paper, row i is the image of basis vector i, so maps act from the right.
using lattice_matrix = std::array<lattice_vector, limits::rank>;

/// The image of v under the map. Throws limit_error if a coefficient does not fit in 63 bits.
[[gnu::noinline]] inline lattice_vector operator*(const lattice_vector& v,
                                                  const lattice_matrix& map) {
  std::array<detail::int128, limits::rank> sum{};
  for (std::size_t i = 0; i < limits::rank; ++i) {
    if (v[i] == 0) continue;
    for (std::size_t j = 0; j < limits::rank; ++j) sum[j] += detail::int128{v[i]} * map[i][j];
  }
  lattice_vector image{};
  for (std::size_t j = 0; j < limits::rank; ++j) image[j] = detail::narrow(sum[j]);
  return image;
}

/// The map that applies `first` and then `second`.
inline lattice_matrix operator*(lattice_matrix first, const lattice_matrix& second) {
  for (lattice_vector& row : first) row = row * second;
  return first;
}

inline lattice_matrix identity_matrix(std::size_t rank) {
  lattice_matrix identity{};
  for (std::size_t i = 0; i < rank; ++i) identity[i][i] = 1;
  return identity;
}

namespace detail {

using real_vector = std::array<long double, limits::rank>;
using real_matrix = std::array<real_vector, limits::rank>;

/// Returns v * map. It reads only the first `rank` rows and columns, and so is faster at low ranks.
inline lattice_vector image_of(const lattice_vector& v, const lattice_matrix& map,
                               std::size_t rank) {
  lattice_vector image{};
  for (std::size_t j = 0; j < rank; ++j) {
    int128 sum = 0;
    for (std::size_t i = 0; i < rank; ++i) sum += int128{v[i]} * map[i][j];
    image[j] = narrow(sum);
  }
  return image;
}

/// The largest absolute value of a coefficient.
inline std::int64_t largest_entry(const lattice_vector& v) {
  std::int64_t largest = 0;
  for (const std::int64_t entry : v) largest = std::max(largest, std::abs(entry));
  return largest;
}

inline std::int64_t largest_entry(const std::vector<lattice_vector>& vectors) {
  std::int64_t largest = 0;
  for (const lattice_vector& v : vectors) largest = std::max(largest, largest_entry(v));
  return largest;
}

}  // namespace detail
}  // namespace udg
