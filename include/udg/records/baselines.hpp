#pragma once

// Two constructions without any search, for comparing.

#include <cstddef>

#include "udg/graph/edges.hpp"
#include "udg/lattice/candidates.hpp"

namespace udg {

/// Erdős's construction of 1946: the pairs at the most popular distance of a side × side grid.
std::size_t erdos_grid_edges(std::size_t side);

/// n points of a disc of the triangular lattice, scaled to the distance that the estimate prefers.
graph plain_disc(std::size_t n);

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/records/detail/baselines.ipp"
#endif
