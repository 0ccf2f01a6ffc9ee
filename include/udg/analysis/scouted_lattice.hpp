#pragma once

// The options and the results of the functions in scout.hpp.

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "udg/analysis/detail/lattice_fingerprint.hpp"
#include "udg/lattice/definition.hpp"

namespace udg {

struct scout_options {
  std::size_t vertices = 100;     ///< The size of graph for which the edges are estimated.
  std::size_t degree = 4;         ///< The degree of the fields: 2, 4 or 8.
  std::size_t largest_root = 15;  ///< The largest a for which √−a is tried as a generator.
  std::size_t per_field = 4;      ///< The most lattices that are listed for one field.
};

struct scouted_lattice {
  /// The numbers whose square roots generate the lattice's field. The list is empty for the
  /// lattices of scout_catalogue() and scout_among().
  std::vector<std::int64_t> field;
  lattice_definition definition;
  std::size_t units;  ///< The number of unit vectors.
  double covolume;
  /// The estimated number of edges. The estimates are too low, and more so at higher ranks, but
  /// their order within one rank is a good guide.
  double estimate;
  detail::lattice_fingerprint fingerprint{};

  /// Whether the two lattices agree in rank, covolume, and the number and angles of their unit
  /// vectors. They then very likely have the same unit-distance graphs.
  bool same_graphs_as(const scouted_lattice& other) const {
    return fingerprint.matches(other.fingerprint);
  }

  /// The name of a built-in lattice with the same graphs, or else an empty text.
  std::string known_as() const { return fingerprint.built_in_name(); }
};

}  // namespace udg
