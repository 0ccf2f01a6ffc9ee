#pragma once

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "udg/lattice/detail/elimination.hpp"

namespace udg::detail {

/// Gram-Schmidt data of a form: Q(x) = Σᵢ norm[i]·(xᵢ + Σ_{j>i} mu[j][i]·xⱼ)².
struct orthogonalization {
  real_matrix mu{};
  real_vector norm{};

  orthogonalization(const lattice_matrix& gram, std::size_t rank) {
    for (std::size_t i = 0; i < rank; ++i) {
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
struct basis_change {
  lattice_matrix to_given;
  lattice_matrix to_reduced;
};

/// The Gram matrix of `form` on the rows of `basis`.
inline lattice_matrix in_basis(const lattice_matrix& form, const lattice_matrix& basis) {
  lattice_matrix transposed{};
  for (std::size_t i = 0; i < limits::rank; ++i) {
    for (std::size_t j = 0; j < limits::rank; ++j) transposed[i][j] = basis[j][i];
  }
  return basis * form * transposed;
}

/// LLL reduction of a positive definite form. Floats only choose the steps, and each step is
/// unimodular in integers, so rounding cannot change the lattice.
inline basis_change reduce_basis(lattice_matrix gram, std::size_t rank) {
  basis_change change{identity_matrix(rank), identity_matrix(rank)};
  const auto apply = [&](const lattice_matrix& step, const lattice_matrix& undo) {
    gram = in_basis(gram, step);
    change = {step * change.to_given, change.to_reduced * undo};
  };
  for (std::size_t k = 1, steps = 0; k < rank; ++steps) {
    const orthogonalization ortho(gram, k + 1);
    std::size_t j = k;
    while (j > 0 && std::abs(ortho.mu[k][j - 1]) <= 0.51L) --j;
    if (steps > 100'000 || (j > 0 && !(std::abs(ortho.mu[k][j - 1]) < 1e18L))) {
      throw limit_error("the basis is skewed beyond the limit of the reduction");
    }
    lattice_matrix step = identity_matrix(rank);
    lattice_matrix undo = step;
    const long double slope = ortho.mu[k][k - 1];
    if (j > 0) {
      undo[k][j - 1] = std::llround(ortho.mu[k][j - 1]);
      step[k][j - 1] = -undo[k][j - 1];
      apply(step, undo);
    } else if (ortho.norm[k] < (0.99L - slope * slope) * ortho.norm[k - 1]) {
      std::swap(step[k], step[k - 1]);
      apply(step, step);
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
