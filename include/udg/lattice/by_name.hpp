#pragma once

// Finds a built-in lattice by its name. docs/lattices.md describes each of them.

#include <string_view>

#include "udg/lattice/alpha.hpp"
#include "udg/lattice/cyclotomic.hpp"
#include "udg/lattice/l_k.hpp"
#include "udg/lattice/moser.hpp"
#include "udg/lattice/moser_ring.hpp"
#include "udg/lattice/popular.hpp"
#include "udg/lattice/quadratic.hpp"
#include "udg/lattice/sqrt2.hpp"
#include "udg/lattice/triangular.hpp"
#include "udg/lattice/zeta24.hpp"

namespace udg {

/// The names that lattice_by_name() accepts, as a list for help texts and error messages.
inline constexpr std::string_view lattice_names =
    "moser, sqrt2, triangular, zeta24, eisenstein:N, eisenstein:N+K..., gauss:N, zeta12:N, l:K, "
    "alpha:B, moser-ring:D, cyclotomic:M, quadratic:d-D, cm:D-U";

namespace detail {

/// The definition of the built-in lattice of this name, even if it is too wide for an any_lattice.
lattice_definition definition_by_name(std::string_view name);

}  // namespace detail

/// Builds the built-in lattice of this name, such as "moser" or "eisenstein:7+4". Upper and lower
/// case are treated alike. Throws input_error for an unknown name or a bad parameter.
any_lattice lattice_by_name(std::string_view name);

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/lattice/detail/by_name.ipp"
#endif
