#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "udg/graph/graph.hpp"

namespace udg {

/// Two unit rhombi that share a vertex, with their far tips one unit apart; empty if the lattice
/// has none. On the Moser lattice this is the matrix of the paper's Figure 1.
inline std::optional<graph> moser_spindle(const any_lattice& lattice) {
  const std::vector<lattice_vector>& units = lattice.units();
  const std::set<lattice_vector> steps(units.begin(), units.end());
  std::vector<std::pair<lattice_vector, lattice_vector>> triangles;
  for (std::size_t i = 0; i < units.size(); ++i) {
    for (std::size_t j = i + 1; j < units.size(); ++j) {
      if (steps.contains(units[i] - units[j])) triangles.emplace_back(units[i], units[j]);
    }
  }
  for (const auto& [a, b] : triangles) {
    for (const auto& [c, d] : triangles) {
      if (steps.contains(a + b - c - d)) return graph(lattice, {{}, a, b, c, d, a + b, c + d});
    }
  }
  return std::nullopt;
}

}  // namespace udg
