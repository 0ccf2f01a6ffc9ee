#pragma once

#include <cstdint>
#include <set>

#include "udg/analysis/wide_lattice.hpp"

namespace udg::detail {

/// The lattice of a graph whose edges have these directions, each with its opposite. If the
/// lattice's own list of unit vectors can be made in so many steps, and has all the directions, it
/// is used. Otherwise the list holds the directions, and their images under the lattice's
/// isometries unless those are too many.
wide_lattice lattice_of_directions(const lattice_definition& definition,
                                   std::set<wide_vector> directions, std::uint64_t most_steps);

}  // namespace udg::detail
