#pragma once

// Gaussian elimination in exact arithmetic.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "analysis/algebraic/field.hpp"

namespace udg::detail {

using exact_vector = std::vector<field_number>;

/// Writes `target` as a linear combination of the vectors, and returns the factors. Returns nothing
/// if there is no such combination, or if the vectors are dependent.
inline std::optional<exact_vector> combination_for(exact_vector target,
                                                   std::vector<exact_vector> vectors) {
  const std::size_t count = vectors.size();
  const std::size_t length = target.size();
  if (count > length) return std::nullopt;
  // Each coordinate is one equation for the factors. Equation k comes to give factor k.
  vectors.push_back(std::move(target));
  for (std::size_t k = 0; k < count; ++k) {
    std::size_t pivot = k;
    while (pivot < length && vectors[k][pivot].is_zero()) ++pivot;
    if (pivot == length) return std::nullopt;
    for (exact_vector& each : vectors) std::swap(each[k], each[pivot]);
    for (std::size_t later = k + 1; later <= count; ++later) {
      exact_vector& own = vectors[later];
      if (own[k].is_zero()) continue;
      own[k] = own[k] / vectors[k][k];
      for (std::size_t i = 0; i < length; ++i) {
        if (i != k && !vectors[k][i].is_zero()) own[i] = own[i] - own[k] * vectors[k][i];
      }
    }
  }
  exact_vector factors = std::move(vectors.back());
  for (; factors.size() > count; factors.pop_back()) {
    if (!factors.back().is_zero()) return std::nullopt;
  }
  return factors;
}

}  // namespace udg::detail
