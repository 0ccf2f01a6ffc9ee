#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "udg/analysis/scouted_lattice.hpp"

namespace udg {

/// Lattices in the imaginary multiquadratic fields of one degree, the highest estimate first. Of
/// those with the same graphs, only the first is listed.
std::vector<scouted_lattice> scout(const scout_options& options = {});

/// In a spelling that every algebra system reads. Throws input_error unless it is a polynomial in x
/// of a degree that searches take.
std::string plain_polynomial(std::string_view text);

/// Any lattice whose unit vectors span it, as the scout would list it for n points.
scouted_lattice scouted(const lattice_definition& definition, std::size_t n);

/// The `count` lattices of this degree in the catalogue that have the highest estimates at n.
std::vector<scouted_lattice> scout_catalogue(std::size_t n, std::size_t degree, std::size_t count);

/// As scout(), with the `count` best of the catalogue among them, and for degree 6 too.
std::vector<scouted_lattice> scout_with_catalogue(const scout_options& options, std::size_t count);

/// These lattices, the highest estimate at n first.
std::vector<scouted_lattice> scout_among(const std::vector<lattice_definition>& definitions,
                                         std::size_t n);

/// The `count` scaled triangular lattices with this many legs that have the highest estimates at n.
std::vector<scouted_lattice> scout_legs(std::size_t n, std::size_t legs, std::size_t count);

}  // namespace udg
