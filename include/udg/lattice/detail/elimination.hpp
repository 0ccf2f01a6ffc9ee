#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "udg/lattice/vector.hpp"

namespace udg::detail {

/// Gauss-Jordan in floating point. Callers round what they get and verify it in integers.
inline real_matrix inverse(const lattice_matrix& matrix, std::size_t rank) {
  real_matrix left{};
  real_matrix right{};
  for (std::size_t i = 0; i < rank; ++i) {
    for (std::size_t j = 0; j < rank; ++j) left[i][j] = matrix[i][j];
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
  static constexpr std::int64_t prime = (std::int64_t{1} << 61) - 1;

  bool add(std::vector<std::int64_t> row) {
    row = remainder(std::move(row));
    if (leading(row) == row.size()) return false;
    rows_.push_back(std::move(row));
    return true;
  }

  /// A multiple of the row, less a combination of the accepted rows that clears their pivots.
  std::vector<std::int64_t> remainder(std::vector<std::int64_t> row) const {
    for (std::int64_t& entry : row) entry %= prime;
    for (const std::vector<std::int64_t>& earlier : rows_) {
      const std::size_t pivot = leading(earlier);
      const std::int64_t factor = row[pivot];
      for (std::size_t j = 0; j < row.size(); ++j) {
        row[j] = narrow((int128{row[j]} * earlier[pivot] - int128{earlier[j]} * factor) % prime);
      }
    }
    return row;
  }

 private:
  static std::size_t leading(const std::vector<std::int64_t>& row) {
    return std::find_if(row.begin(), row.end(), [](std::int64_t entry) { return entry != 0; }) -
           row.begin();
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

}  // namespace udg::detail
