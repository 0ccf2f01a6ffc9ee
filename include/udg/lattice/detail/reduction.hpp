#pragma once

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "udg/lattice/detail/elimination.hpp"
#include "udg/lattice/wide_vector.hpp"

namespace udg::detail {

/// Gram-Schmidt data of a form: Q(x) = Σᵢ norm[i]·(xᵢ + Σ_{j>i} mu[j][i]·xⱼ)².
struct orthogonalization {
  std::vector<std::vector<long double>> mu;
  std::vector<long double> norm;

  /// Reads only the first `rank` rows and columns.
  template <integer_matrix Matrix>
  orthogonalization(const Matrix& gram, std::size_t rank) : mu(rank), norm(rank) {
    for (std::size_t i = 0; i < rank; ++i) {
      mu[i].resize(i + 1);
      for (std::size_t j = 0; j <= i; ++j) {
        auto dot = static_cast<long double>(gram[i][j]);
        for (std::size_t k = 0; k < j; ++k) dot -= mu[i][k] * mu[j][k] * norm[k];
        if (j == i) norm[i] = dot;
        mu[i][j] = j == i ? 1 : dot / norm[j];
      }
    }
  }
};

/// A change of basis with its inverse: reduced·to_given = given, given·to_reduced = reduced.
template <integer_matrix Matrix>
struct basic_basis_change {
  Matrix to_given;
  Matrix to_reduced;
};

using basis_change = basic_basis_change<lattice_matrix>;
using wide_basis_change = basic_basis_change<wide_matrix>;

/// The Gram matrix of `form` on the rows of `basis`.
inline wide_matrix in_basis(const wide_matrix& form, const wide_matrix& basis) {
  wide_matrix transposed = basis;
  for (std::size_t i = 0; i < basis.size(); ++i) {
    for (std::size_t j = 0; j < basis.size(); ++j) transposed[i][j] = basis[j][i];
  }
  return images_of(images_of(basis, form), transposed);
}

/// LLL reduction of a positive definite form. Floats only choose the steps, and each step is
/// unimodular in integers, so rounding cannot change the lattice.
inline wide_basis_change reduce_basis(wide_matrix gram) {
  const std::size_t rank = gram.size();
  wide_basis_change change{wide_identity(rank), wide_identity(rank)};
  // These two act on the basis vectors k and j.
  const auto subtract = [&](std::size_t k, std::size_t j, int128 times) {
    for (wide_matrix* rows : {&gram, &change.to_given}) {
      for (std::size_t i = 0; i < rank; ++i)
        (*rows)[k][i] = narrow((*rows)[k][i] - times * (*rows)[j][i]);
    }
    for (wide_vector& row : gram) row[k] = narrow(row[k] - times * row[j]);
    for (wide_vector& row : change.to_reduced) row[j] = narrow(row[j] + times * row[k]);
  };
  const auto exchange = [&](std::size_t k, std::size_t j) {
    for (wide_matrix* rows : {&gram, &change.to_given}) std::swap((*rows)[k], (*rows)[j]);
    for (wide_matrix* columns : {&gram, &change.to_reduced}) {
      for (wide_vector& row : *columns) std::swap(row[k], row[j]);
    }
  };
  for (std::size_t k = 1, steps = 0; k < rank; ++steps) {
    const orthogonalization ortho(gram, k + 1);
    std::size_t j = k;
    while (j > 0 && std::abs(ortho.mu[k][j - 1]) <= 0.51L) --j;
    if (steps > 100'000 || (j > 0 && !(std::abs(ortho.mu[k][j - 1]) < 1e18L))) {
      throw limit_error("the basis is skewed beyond the limit of the reduction");
    }
    const long double slope = ortho.mu[k][k - 1];
    if (j > 0) {
      subtract(k, j - 1, std::llround(ortho.mu[k][j - 1]));
    } else if (ortho.norm[k] < (0.99L - slope * slope) * ortho.norm[k - 1]) {
      exchange(k, k - 1);
      k = std::max<std::size_t>(k - 1, 1);
    } else {
      ++k;
    }
  }
  return change;
}

/// A triangular basis of the lattice that the vectors generate; a zero row where they do not span.
inline lattice_matrix generated_lattice(const std::vector<lattice_vector>& vectors,
                                        std::size_t rank) {
  lattice_matrix rows{};
  const auto subtract = [&](lattice_vector& from, const lattice_vector& row, std::size_t pivot) {
    const std::int64_t times = from[pivot] / row[pivot];
    for (std::size_t j = pivot; j < rank; ++j) from[j] = narrow(from[j] - int128{times} * row[j]);
  };
  for (lattice_vector v : vectors) {
    for (std::size_t i = 0; i < rank; ++i) {
      while (v[i] != 0) {
        subtract(rows[i], v, i);
        std::swap(rows[i], v);
      }
    }
    // Reducing above the diagonal keeps the entries small.
    for (std::size_t i = 0; i < rank; ++i) {
      for (std::size_t above = 0; above < i && rows[i][i] != 0; ++above)
        subtract(rows[above], rows[i], i);
    }
  }
  return rows;
}

}  // namespace udg::detail
