#pragma once

#include <string_view>

#include "udg/lattice/alpha.hpp"
#include "udg/lattice/cyclotomic.hpp"
#include "udg/lattice/l_k.hpp"
#include "udg/lattice/moser.hpp"
#include "udg/lattice/moser_ring.hpp"
#include "udg/lattice/popular.hpp"
#include "udg/lattice/sqrt2.hpp"
#include "udg/lattice/triangular.hpp"
#include "udg/lattice/zeta24.hpp"

namespace udg {

inline constexpr std::string_view lattice_names =
    "moser, sqrt2, triangular, zeta24, eisenstein:N, eisenstein:N+K..., gauss:N, zeta12:N, l:K, "
    "alpha:B, moser-ring:D, cyclotomic:M, cm:D-U";

namespace detail {

/// The whole number after the colon.
std::int64_t parameter_of(std::string_view name);

}  // namespace detail

/// In any case of letters.
any_lattice lattice_by_name(std::string_view written);

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/lattice/detail/by_name.ipp"
#endif
