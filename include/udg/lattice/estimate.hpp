#pragma once

// Ranking lattices without searching them.

#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

#include "udg/lattice/detail/symmetry.hpp"
#include "udg/lattice/lattice.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg {

/// What the estimate needs to know of a lattice. The covolume is that of the sublattice which the
/// unit vectors generate, under the form in which the unit vectors spread evenly and have a mean
/// squared length of rank / 2. It depends on the graph alone, and in a CM field it is close to that
/// of the trace form.
struct lattice_outline {
  std::size_t rank;
  std::size_t units;
  double covolume;
};

namespace detail {

/// A basis of the sublattice that `units` generate, in which every connected graph lies. Row i ends
/// in column i, with a positive entry. The identity if they do not span.
lattice_matrix unit_sublattice(std::vector<lattice_vector> units, std::size_t rank);

lattice_outline outline_of_units(const std::vector<lattice_vector>& units, std::size_t rank);

/// Whether the estimate cannot tell two lattices apart.
inline bool same_outline(const lattice_outline& a, const lattice_outline& b) {
  return a.rank == b.rank && a.units == b.units && std::abs(a.covolume / b.covolume - 1) < 1e-9;
}

/// The radius of a ball of n points, where a unit vector has the length √(rank / 2).
inline double ball_radius(double n, const lattice_outline& lattice) {
  const double m = static_cast<double>(lattice.rank) / 2;
  return std::pow(n * lattice.covolume * std::tgamma(m + 1), 1 / (2 * m)) /
         std::sqrt(std::numbers::pi);
}

}  // namespace detail

/// The edges among n points in a ball. Within 0.5% of the best known at rank 2, and up to 20% low
/// at higher ranks, so it can make a short list but not choose from it.
double estimated_edges(std::size_t n, const lattice_outline& lattice);

/// Throws input_error if the unit vectors do not span.
lattice_outline outline_of(const any_lattice& lattice);

}  // namespace udg
UDG_DETAIL_END_UNFUSED

#ifndef UDG_COMPILED
#include "udg/lattice/detail/estimate.ipp"
#endif
