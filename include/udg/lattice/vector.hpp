#pragma once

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

/// Coefficients in a lattice's basis. Entries beyond the rank are zero.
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

/// A linear map, as in the paper: row i is the image of basis vector i.
using lattice_matrix = std::array<lattice_vector, limits::rank>;

inline lattice_vector operator*(const lattice_vector& v, const lattice_matrix& map) {
  std::array<detail::int128, limits::rank> sum{};
  for (std::size_t i = 0; i < limits::rank; ++i) {
    if (v[i] == 0) continue;
    for (std::size_t j = 0; j < limits::rank; ++j) sum[j] += detail::int128{v[i]} * map[i][j];
  }
  lattice_vector image{};
  std::ranges::transform(sum, image.begin(), detail::narrow);
  return image;
}

/// First `first`, then `second`.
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

/// a·form·bᵀ. It cannot overflow for entries of `form` below 2⁵⁵ and coordinates below 2³².
inline int128 bilinear(const lattice_matrix& form, const lattice_vector& a,
                       const lattice_vector& b) {
  int128 sum = 0;
  for (std::size_t i = 0; i < limits::rank; ++i) {
    if (a[i] == 0) continue;
    int128 row = 0;
    for (std::size_t j = 0; j < limits::rank; ++j) row += int128{form[i][j]} * b[j];
    sum += row * a[i];
  }
  return sum;
}

/// Gauss-Jordan in floating point. Callers round what they get and verify it in integers.
inline real_matrix inverse(const lattice_matrix& matrix, std::size_t rank) {
  real_matrix left{};
  real_matrix right{};
  for (std::size_t i = 0; i < rank; ++i) {
    std::ranges::copy(matrix[i], left[i].begin());
    right[i][i] = 1;
  }
  for (std::size_t column = 0; column < rank; ++column) {
    std::size_t pivot = column;
    for (std::size_t i = column; i < rank; ++i) {
      if (std::abs(left[i][column]) > std::abs(left[pivot][column])) pivot = i;
    }
    std::swap(left[column], left[pivot]);
    std::swap(right[column], right[pivot]);
    for (std::size_t i = 0; i < rank; ++i) {
      const long double factor =
          (left[i][column] - (i == column ? 1 : 0)) / (i > column ? 1 : left[column][column]);
      for (std::size_t j = 0; j < rank; ++j) {
        left[i][j] -= factor * left[column][j];
        right[i][j] -= factor * right[column][j];
      }
    }
  }
  return right;
}

/// Gaussian elimination modulo the prime 2⁶¹ − 1. Rows that it accepts are independent over ℚ.
class independent_rows {
 public:
  bool add(std::vector<std::int64_t> row) {
    for (std::int64_t& entry : row) entry %= prime;
    for (const std::vector<std::int64_t>& earlier : rows_) {
      const std::size_t pivot = leading(earlier);
      const std::int64_t factor = row[pivot];
      for (std::size_t j = 0; j < row.size(); ++j) {
        row[j] = narrow((int128{row[j]} * earlier[pivot] - int128{earlier[j]} * factor) % prime);
      }
    }
    if (leading(row) == row.size()) return false;
    rows_.push_back(std::move(row));
    return true;
  }

 private:
  static constexpr std::int64_t prime = (std::int64_t{1} << 61) - 1;

  static std::size_t leading(const std::vector<std::int64_t>& row) {
    return std::ranges::find_if(row, [](std::int64_t entry) { return entry != 0; }) - row.begin();
  }

  std::vector<std::vector<std::int64_t>> rows_;
};

/// The first maximal independent subset.
inline std::vector<lattice_vector> independent_subset(const std::vector<lattice_vector>& vectors) {
  independent_rows rows;
  std::vector<lattice_vector> subset;
  for (const lattice_vector& v : vectors) {
    if (rows.add({v.begin(), v.end()})) subset.push_back(v);
  }
  return subset;
}

}  // namespace detail
}  // namespace udg
