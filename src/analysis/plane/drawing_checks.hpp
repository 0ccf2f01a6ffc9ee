#pragma once

// Tests of a finished drawing, which share no code with the search for it.

#include <algorithm>
#include <complex>
#include <cstddef>
#include <vector>

#include "analysis/algebraic/span.hpp"
#include "udg/graph/numerical_check.hpp"

namespace udg::detail {

inline std::vector<std::complex<double>> approximations(const exact_vector& points) {
  std::vector<std::complex<double>> floats;
  for (const field_number& z : points) floats.push_back(approximation(z));
  return floats;
}

inline bool is_exact_drawing(const exact_vector& points, const abstract_graph& g) {
  for (std::size_t b = 0; b < points.size(); ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      if (points[a] == points[b]) return false;
    }
  }
  return std::ranges::all_of(g.edges, [&](const edge& pair) {
    return norm(points[pair.second] - points[pair.first]).is_one();
  });
}

/// Whether the points are well apart, and udg verify would find every edge among them and pass.
/// The edges must be sorted.
inline bool is_clear_drawing(const std::vector<std::complex<double>>& points,
                             const abstract_graph& g) {
  for (std::size_t b = 0; b < points.size(); ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      if (!(std::norm(points[a] - points[b]) > 1e-6)) return false;
    }
  }
  try {
    const numerical_count count = count_numerically(points, tolerance_for(points, 0));
    return !count.margins.ambiguous() && std::ranges::includes(count.edges.edges, g.edges);
  } catch (const check_error&) {
    return false;
  }
}

}  // namespace udg::detail
