#pragma once

// The lattices that a search considers when it is given none. They are generated, family by
// family, and ranked by the estimate alone: nothing here knows which lattice holds a record.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "udg/lattice/by_name.hpp"
#include "udg/lattice/estimate.hpp"

namespace udg {

/// A lattice that has not been built yet. lattice_by_name() builds it.
struct lattice_candidate {
  std::string name;
  std::string family;  ///< the estimate errs alike within one
  lattice_outline outline;
  std::optional<lattice_outline> layer{};  ///< the lattice without its last leg
  double foot = 0;                         ///< the length of the vector that this leg stands on
  std::vector<std::int64_t> radicands{};   ///< for each leg, the d such that it lies in ℚ(ω, √−d)
  bool has_triangles = true;
};

/// The better of a ball, and of layers at the corners of a unit segment, triangle or 6-wheel. Two
/// neighbouring layers are joined twice, each time less the sliver that half the foot cuts off.
double estimated_edges(std::size_t n, const lattice_candidate& lattice);

/// Scaled triangular lattices with legs, and the catalogue of the ideal lattices of CM fields.
/// There are a few thousand. One that is of both kinds is listed twice, under one name.
const std::vector<lattice_candidate>& lattice_candidates();

/// The best few of each family at n, if a search could lift them to the lead; the likeliest first.
std::vector<lattice_candidate> shortlist(std::size_t n, std::size_t per_family = 3);

namespace detail {

std::vector<lattice_candidate> shortlist_among(const std::vector<lattice_candidate>& candidates,
                                               std::size_t n, std::size_t per_family = 3);

}  // namespace detail
}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/lattice/detail/candidates.ipp"
#endif
