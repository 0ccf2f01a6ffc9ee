#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "udg/lattice/estimate.hpp"
#include "udg/lattice/lattice.hpp"

namespace udg::detail {

/// A lattice's fingerprint: numbers that do not depend on its basis or its field. Two lattices with
/// matching fingerprints are taken to have the same unit-distance graphs, though this is no proof.
struct lattice_fingerprint {
  lattice_outline outline{};
  /// The sum of |⟨u, v⟩| over all pairs of unit vectors. The inner product is the one under which
  /// the unit vectors spread evenly in all directions.
  double angles = 0;

  lattice_fingerprint() = default;
  explicit lattice_fingerprint(const any_lattice& lattice);

  /// The unit vectors must have full rank, and must include −u for each u.
  lattice_fingerprint(const std::vector<lattice_vector>& units, std::size_t rank);

  bool matches(const lattice_fingerprint& other) const;

  /// The name of a lattice in lattice_candidates() with this fingerprint, or else an empty text.
  std::string built_in_name() const;
};

}  // namespace udg::detail
