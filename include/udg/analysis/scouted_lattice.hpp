#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <string>
#include <vector>

#include "udg/analysis/detail/lattice_print.hpp"
#include "udg/lattice/definition.hpp"

namespace udg {

/// The edges among n points in a product of rank/2 equal discs, for a lattice in a CM field with
/// this covolume. The values are low, more so at higher ranks, but their order is a good guide.
inline double estimated_edges(std::size_t n, std::size_t rank, std::size_t units, double covolume) {
  const double factors = static_cast<double>(rank) / 2;
  const double radius =
      std::sqrt(std::pow(static_cast<double>(n) * covolume, 1 / factors) / std::numbers::pi);
  const double t = std::min(1 / (2 * radius), 1.0);
  const double overlap = 2 / std::numbers::pi * (std::acos(t) - t * std::sqrt(1 - t * t));
  return static_cast<double>(n * units) * std::pow(overlap, factors) / 2;
}

struct scout_options {
  std::size_t vertices = 100;
  std::size_t degree = 4;         ///< 2, 4 or 8
  std::size_t largest_root = 15;  ///< the largest a of a generator √−a
  std::size_t per_field = 4;      ///< popular distances listed for each field
};

struct scouted_lattice {
  /// The numbers whose square roots generate it; empty if the definition has a polynomial.
  std::vector<std::int64_t> field;
  lattice_definition definition;
  std::size_t units;
  double covolume;
  double estimate;
  detail::lattice_print print{};

  /// Whether the invariants that we compute cannot tell their graphs apart.
  bool same_graphs_as(const scouted_lattice& other) const { return print.matches(other.print); }

  /// The built-in lattice with the same graphs, or else empty.
  std::string known_as() const { return print.built_in_name(); }
};

}  // namespace udg
