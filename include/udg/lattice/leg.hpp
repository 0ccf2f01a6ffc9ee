#pragma once

// A leg raises a triangle with two unit sides on a vector m: u = m·(−1 + i√(4/|m|² − 1)) / 2 has
// |u| = |u + m| = 1. With u and ωu in its basis, a lattice closed under ω gains 12 unit vectors.

#include <algorithm>
#include <cstddef>
#include <string>

#include "udg/lattice/detail/parse_basis.hpp"
#include "udg/lattice/lattice.hpp"

UDG_DETAIL_BEGIN_HOST_CODE
namespace udg {
namespace detail {

inline radical sixth_root() { return (1 + sqrt(radical(-3))) / 2; }

/// The point before it is divided by the unit length.
inline radical unscaled_point(const exact_basis& basis, const lattice_vector& v) {
  return exact_basis::combine(basis.x, v) +
         exact_basis::combine(basis.y, v) * radical::imaginary_unit();
}

inline bool is_closed_under_omega(const any_lattice& lattice) {
  const exact_basis& basis = lattice.internals().basis;
  const lattice_matrix axes = identity_matrix(lattice.rank());
  const auto multiplies_by_omega = [&](const lattice_matrix& map) {
    return std::all_of(axes.begin(), axes.end(), [&](const lattice_vector& axis) {
      return unscaled_point(basis, axis * map) == unscaled_point(basis, axis) * sixth_root();
    });
  };
  return basis.x_scale == basis.y_scale &&
         std::any_of(lattice.isometries().begin(), lattice.isometries().end(), multiplies_by_omega);
}

/// `foot` is unscaled, and `foot_squared` is its squared length in units.
inline void append_leg(lattice_definition& definition, const radical& foot,
                       const radical& foot_squared) {
  require_at_most(definition.basis.size() + 2, limits::rank, "the rank with this leg");
  const radical leg = foot * (sqrt(1 - 4 / foot_squared) - 1) / 2;
  definition.basis.push_back(to_text(leg));
  definition.basis.push_back(to_text(leg * sixth_root()));
  with_error_place([&] { return "the leg on a vector of squared length " + to_text(foot_squared); },
                   [&] { require_independent(parse_basis(definition)); });
}

}  // namespace detail

/// The lattice with a leg on its vector `foot`. The basis keeps its order, and ends with u and ωu.
/// Throws input_error unless the lattice is closed under ω, the squared length of `foot` is a
/// rational between 0 and 4, and the leg is independent of the basis.
inline any_lattice add_leg(const any_lattice& lattice, const lattice_vector& foot) {
  using detail::radical;
  if (!detail::is_closed_under_omega(lattice))
    throw input_error("a leg needs a lattice with a rotation by pi/3, unlike {}", lattice.name());
  if (foot * identity_matrix(lattice.rank()) != foot)
    throw input_error("the vector has more coordinates than the rank of {}", lattice.rank());
  const detail::exact_basis& basis = lattice.internals().basis;
  const radical point = detail::unscaled_point(basis, foot);
  const radical squared =
      (point.real() * point.real() + point.imag() * point.imag()) * basis.x_scale;
  if (!squared.is_rational()) {
    throw input_error("a leg on a vector of squared length {} needs a nested square root",
                      detail::to_text(squared));
  }
  if (squared.is_zero() || !detail::is_totally_positive(4 - squared)) {
    throw input_error("two unit sides make no triangle on a vector of squared length {}",
                      detail::to_text(squared));
  }
  lattice_definition definition{lattice.name() + "+leg", {}, detail::to_text(1 / basis.x_scale)};
  for (std::size_t i = 0; i < lattice.rank(); ++i) {
    definition.name += fmt::format("_{}", foot[i]);
    definition.basis.push_back(
        detail::to_text(detail::unscaled_point(basis, identity_matrix(lattice.rank())[i])));
  }
  detail::append_leg(definition, point, squared);
  return any_lattice(definition);
}

}  // namespace udg
UDG_DETAIL_END_HOST_CODE
