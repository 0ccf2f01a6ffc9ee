#pragma once

// A leg raises the rank of a lattice by 2, and gives it 12 more unit vectors. The lattice must be
// closed under multiplication by ω = e^{iπ/3}. Take a lattice vector m that is shorter than 2, the
// leg's foot, as the base of a triangle whose other two sides have length 1. One of those sides is
// the leg u = m·(−1 + i√(4/|m|² − 1)) / 2, so that |u| = |u + m| = 1. Then add u and ωu to the
// basis. docs/lattices.md describes this under "Extending a lattice by a triangle".

#include <algorithm>
#include <cstddef>
#include <string>

#include "udg/lattice/detail/number_text.hpp"
#include "udg/lattice/lattice.hpp"

namespace udg {
namespace detail {

/// ω = e^{iπ/3}
inline algebraic sixth_root() { return (1 + sqrt(algebraic(-3))) / 2; }

inline bool is_closed_under_omega(const any_lattice& lattice) {
  const exact_basis& basis = lattice.internals().basis;
  const auto is_omega_times = [](const algebraic& z, const algebraic& image) {
    return image == z * sixth_root();
  };
  const auto multiplies_by_omega = [&](const lattice_matrix& map) {
    return std::equal(basis.elements.begin(), basis.elements.end(),
                      basis.rebased(map).elements.begin(), is_omega_times);
  };
  return std::any_of(lattice.isometries().begin(), lattice.isometries().end(), multiplies_by_omega);
}

/// Appends u and ωu to the basis, for the leg u on `foot`. Throws input_error if there is no such
/// leg, or if the basis would become dependent.
inline void append_leg(exact_basis& basis, const algebraic& foot) {
  require_at_most(basis.rank() + 2, limits::rank, "the rank with this leg");
  const algebraic squared = foot * conj(foot) / basis.unit_squared;
  if (!squared.is_rational()) {
    throw input_error("a leg on a vector of squared length {} needs a nested square root",
                      to_text(squared));
  }
  if (squared.is_zero() || (4 - squared).mean().numerator() <= 0) {
    throw input_error("two unit sides make no triangle on a vector of squared length {}",
                      to_text(squared));
  }
  const algebraic leg = foot * (sqrt(1 - 4 / squared) - 1) / 2;
  basis.elements.insert(basis.elements.end(), {leg, leg * sixth_root()});
  unify(basis.elements);
  with_error_place([&] { return "the leg on a vector of squared length " + to_text(squared); },
                   [&] { require_independent(basis.elements); });
}

}  // namespace detail

/// Returns the lattice with the leg u on its vector `foot`. The new basis is the old one, followed
/// by u and ωu. Throws input_error unless the lattice is closed under ω, the squared length of
/// `foot` is a rational number between 0 and 4, and the leg is independent of the old basis.
inline any_lattice add_leg(const any_lattice& lattice, const lattice_vector& foot) {
  if (!detail::is_closed_under_omega(lattice))
    throw input_error("a leg needs a lattice with a rotation by pi/3, unlike {}", lattice.name());
  if (foot * identity_matrix(lattice.rank()) != foot)
    throw input_error("the vector has more coordinates than the rank of {}", lattice.rank());
  detail::exact_basis basis = lattice.internals().basis;
  detail::append_leg(basis, basis.combine(foot));
  std::string name = lattice.name() + "+leg";
  for (std::size_t i = 0; i < lattice.rank(); ++i) name += fmt::format("_{}", foot[i]);
  lattice_definition definition = detail::written_out(name, basis);
  definition.bound = definition_of(lattice).bound;
  definition.distances = lattice.distances();
  return any_lattice(definition);
}

}  // namespace udg
