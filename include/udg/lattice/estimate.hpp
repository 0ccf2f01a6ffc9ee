#pragma once

// Estimates how many edges a lattice can give, so that lattices can be ranked without a search.
// docs/lattices.md has the formula, under "The estimate of edges".

#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

#include "udg/lattice/detail/symmetry.hpp"
#include "udg/lattice/lattice.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg {

/// The three numbers of a lattice on which the estimate depends.
struct lattice_outline {
  std::size_t rank;
  std::size_t units;  ///< the number of unit vectors
  /// The covolume of the sublattice that the unit vectors generate. It is measured in the quadratic
  /// form under which the unit vectors spread evenly and have a mean squared length of rank / 2. So
  /// it depends only on the lattice's graph, and not on the drawing. In a CM field it is close to
  /// the covolume under the trace form.
  double covolume;
};

namespace detail {

/// Returns a basis of the sublattice that `units` generate. Every connected graph lies in a
/// translate of that sublattice. The matrix is lower triangular, with a positive diagonal. It is
/// the identity if the vectors do not span the whole space.
lattice_matrix unit_sublattice(std::vector<lattice_vector> units, std::size_t rank);

/// The outline of the lattice that has these unit vectors, which must span the whole space.
lattice_outline outline_of_units(const std::vector<lattice_vector>& units, std::size_t rank);

/// Whether the estimate cannot tell two lattices apart.
inline bool same_outline(const lattice_outline& a, const lattice_outline& b) {
  return a.rank == b.rank && a.units == b.units && std::abs(a.covolume / b.covolume - 1) < 1e-9;
}

/// The radius of a ball that holds n lattice points, on the scale where a unit vector has the
/// length √(rank / 2).
inline double ball_radius(double n, const lattice_outline& lattice) {
  const double m = static_cast<double>(lattice.rank) / 2;
  return std::pow(n * lattice.covolume * std::tgamma(m + 1), 1 / (2 * m)) /
         std::sqrt(std::numbers::pi);
}

}  // namespace detail

/// Estimates the number of edges among the n lattice points of a ball. At rank 2 the estimate is
/// within 0.5% of the best known count, but at higher ranks it is up to 20% too low. So it can
/// shortlist lattices, but only a search can choose among those on the shortlist.
double estimated_edges(std::size_t n, const lattice_outline& lattice);

/// Measures a lattice for estimated_edges(). Throws input_error if the lattice has fewer
/// independent unit vectors than its rank.
lattice_outline outline_of(const any_lattice& lattice);

}  // namespace udg
UDG_DETAIL_END_UNFUSED

#ifndef UDG_COMPILED
#include "udg/lattice/detail/estimate.ipp"
#endif
