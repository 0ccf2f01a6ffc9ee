#pragma once

// The scout lists lattices that promise dense graphs. It ranks them by an estimate of their edges,
// and runs no search. docs/lattices.md gives the mathematics.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "udg/analysis/scouted_lattice.hpp"

namespace udg {

/// Lattices in the fields ℚ(√−a, √−b, …) of one degree, the highest estimate first. Each takes a
/// length that many integers of its field have as the unit. Lattices that have the same graphs are
/// listed only once.
std::vector<scouted_lattice> scout(const scout_options& options = {});

/// The `count` lattices of this degree that have the highest estimates for n points, from the
/// built-in catalogue of ideal lattices in CM fields.
std::vector<scouted_lattice> scout_catalogue(std::size_t n, std::size_t degree, std::size_t count);

/// The lattices of scout() and the `count` best of scout_catalogue(), in one ranking. The degree
/// may also be 6, which only the catalogue has.
std::vector<scouted_lattice> scout_with_catalogue(const scout_options& options, std::size_t count);

/// Ranks the given lattices by their estimates for n points, the highest first. The unit vectors of
/// each lattice must have its full rank.
std::vector<scouted_lattice> scout_among(const std::vector<lattice_definition>& definitions,
                                         std::size_t n);

/// The `count` scaled triangular lattices with this many legs that have the highest estimates for n
/// points. Each leg adds 2 to the rank.
std::vector<scouted_lattice> scout_legs(std::size_t n, std::size_t legs, std::size_t count);

/// Rewrites a polynomial in a spelling that every algebra system reads. Throws input_error unless
/// the text is a polynomial in x, of a degree up to limits::rank.
std::string plain_polynomial(std::string_view text);

}  // namespace udg
