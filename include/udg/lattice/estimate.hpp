#pragma once

// Ranking lattices without searching them.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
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

inline std::vector<lattice_vector> reduced_units(const any_lattice& lattice) {
  std::vector<lattice_vector> units = lattice.units();
  for (lattice_vector& unit : units) unit = unit * lattice.internals().change.to_reduced;
  return units;
}

/// A basis of the sublattice that `units` generate, in which every connected graph lies. Row i ends
/// in column i, with a positive entry. The identity if they do not span.
inline lattice_matrix unit_sublattice(std::vector<lattice_vector> units, std::size_t rank) {
  if (independent_subset(units).size() < rank) return identity_matrix(rank);
  for (lattice_vector& unit : units) std::reverse(unit.begin(), unit.begin() + rank);
  lattice_matrix rows = generated_lattice(units, rank);
  std::reverse(rows.begin(), rows.begin() + rank);
  for (std::size_t i = 0; i < rank; ++i) {
    std::reverse(rows[i].begin(), rows[i].begin() + rank);
    if (rows[i][i] < 0) rows[i] = -rows[i];
  }
  return rows;
}

inline lattice_outline outline_of_units(const std::vector<lattice_vector>& units,
                                        std::size_t rank) {
  const lattice_matrix sublattice = unit_sublattice(units, rank);
  const orthogonalization ortho(second_moments(units), rank);
  double covolume = 1;
  for (std::size_t i = 0; i < rank; ++i) {
    covolume *=
        static_cast<double>(sublattice[i][i] * std::sqrt(units.size() / (2 * ortho.norm[i])));
  }
  return {rank, units.size(), covolume};
}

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
inline double estimated_edges(std::size_t n, const lattice_outline& lattice) {
  const double m = static_cast<double>(lattice.rank) / 2;
  const double radius = detail::ball_radius(static_cast<double>(n), lattice);
  // The integral of cosᵏ from 0 to `angle`, for k = rank, by its recurrence.
  const auto cap = [&](double angle, double sine, double cosine) {
    const bool is_even = lattice.rank % 2 == 0;
    double integral = is_even ? angle : sine;
    double term = sine * cosine * (is_even ? 1 : cosine);
    for (std::size_t k = is_even ? 2 : 3; k <= lattice.rank; k += 2, term *= cosine * cosine)
      integral = (term + static_cast<double>(k - 1) * integral) / static_cast<double>(k);
    return integral;
  };
  const double half_step = std::min(std::sqrt(m) / (2 * radius), 1.0);
  const double overlap =
      1 - cap(std::asin(half_step), half_step, std::sqrt(1 - half_step * half_step)) /
              cap(std::numbers::pi / 2, 1, 0);
  return static_cast<double>(n * lattice.units) * overlap / 2;
}

/// Throws input_error if the unit vectors do not span.
inline lattice_outline outline_of(const any_lattice& lattice) {
  const std::vector<lattice_vector> units = detail::reduced_units(lattice);
  if (detail::independent_subset(units).size() < lattice.rank())
    throw input_error("the unit vectors of {} do not span it", lattice.name());
  return detail::outline_of_units(units, lattice.rank());
}

}  // namespace udg
UDG_DETAIL_END_UNFUSED
