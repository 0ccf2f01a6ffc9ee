#pragma once

#include "udg/graph/spindle.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

namespace udg {

UDG_DETAIL_ONCE std::optional<graph> moser_spindle(const any_lattice& lattice) {
  const std::vector<lattice_vector>& units = lattice.units();
  std::vector<lattice_vector> steps = units;
  std::sort(steps.begin(), steps.end());
  const auto is_step = [&](const lattice_vector& v) {
    return std::binary_search(steps.begin(), steps.end(), v);
  };
  std::vector<std::pair<std::size_t, std::size_t>> triangles;
  for (std::size_t i = 0; i < units.size(); ++i) {
    for (std::size_t j = i + 1; j < units.size(); ++j) {
      if (is_step(units[i] - units[j])) triangles.emplace_back(i, j);
    }
  }
  for (const auto& [i, j] : triangles) {
    for (const auto& [k, l] : triangles) {
      const auto [a, b, c, d] = std::array{units[i], units[j], units[k], units[l]};
      if (!is_step(a + b - c - d)) continue;
      const std::vector<lattice_vector> points{{}, a, b, c, d, a + b, c + d};
      // If several distances make an edge, two of these points may coincide.
      const auto occurs_once = [&](const lattice_vector& p) {
        return std::count(points.begin(), points.end(), p) == 1;
      };
      if (std::all_of(points.begin(), points.end(), occurs_once)) return graph(lattice, points);
    }
  }
  return std::nullopt;
}

}  // namespace udg
