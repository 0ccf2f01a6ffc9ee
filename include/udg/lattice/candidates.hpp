#pragma once

// The lattices that a search considers when the user names none. They are generated family by
// family, and ranked only by estimated_edges(). Nothing here knows which lattice holds a record.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "udg/lattice/by_name.hpp"
#include "udg/lattice/estimate.hpp"

namespace udg {

/// What is needed to rank a lattice without building it. lattice_by_name(name) builds the lattice.
/// leg.hpp explains the words "leg" and "foot".
struct lattice_candidate {
  std::string name;
  /// The lattices of one degree, or with one number of legs. The estimate has about the same
  /// relative error for all the lattices of a family.
  std::string family;
  lattice_outline outline;
  std::optional<lattice_outline> layer{};  ///< the outline without the last leg, if any
  double foot = 0;                         ///< the length of the last leg's foot, in units
  std::vector<std::int64_t> radicands{};   ///< for each leg, the d with the leg in ℚ(ω, √−d)
  bool has_triangles = true;               ///< whether the lattice contains a unit triangle
};

/// Estimates the edges of a good graph of n points on the lattice. The graph is taken to be a ball
/// or, if that gives more, layers at the corners of a unit segment, triangle or 6-wheel. A layer is
/// a ball of the lattice without its last leg. Two neighbouring layers are joined by two matchings,
/// each of which misses a strip at the rim that is half as wide as the foot is long.
double estimated_edges(std::size_t n, const lattice_candidate& lattice);

/// All the candidates, of which there are a few thousand: the scaled triangular lattices with legs,
/// and the catalogue of the ideal lattices of CM fields. A lattice that is of both kinds is listed
/// twice, under the same name.
const std::vector<lattice_candidate>& lattice_candidates();

/// The candidates that are worth searching at n points, by falling estimate. The list has up to
/// `per_family` of each family. It leaves out the candidates whose estimate is so far below the
/// best one that no search is likely to make up the difference.
std::vector<lattice_candidate> shortlist(std::size_t n, std::size_t per_family = 3);

namespace detail {

/// Does what shortlist() does, but chooses only among `candidates`.
std::vector<lattice_candidate> shortlist_among(const std::vector<lattice_candidate>& candidates,
                                               std::size_t n, std::size_t per_family = 3);

}  // namespace detail
}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/lattice/detail/candidates.ipp"
#endif
