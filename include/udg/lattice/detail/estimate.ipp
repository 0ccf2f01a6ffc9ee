#pragma once

#include "udg/lattice/estimate.hpp"

#include <algorithm>

UDG_DETAIL_BEGIN_UNFUSED
namespace udg {
namespace detail {

UDG_DETAIL_ONCE lattice_matrix unit_sublattice(std::vector<lattice_vector> units,
                                               std::size_t rank) {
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

UDG_DETAIL_ONCE lattice_outline outline_of_units(const std::vector<lattice_vector>& units,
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

}  // namespace detail

UDG_DETAIL_ONCE double estimated_edges(std::size_t n, const lattice_outline& lattice) {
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

UDG_DETAIL_ONCE lattice_outline outline_of(const any_lattice& lattice) {
  const std::vector<lattice_vector>& units = lattice.internals().reduced_units;
  if (detail::independent_subset(units).size() < lattice.rank())
    throw input_error("the unit vectors of {} do not span it", lattice.name());
  return detail::outline_of_units(units, lattice.rank());
}

}  // namespace udg
UDG_DETAIL_END_UNFUSED
