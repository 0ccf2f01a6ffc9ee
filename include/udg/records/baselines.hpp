#pragma once

// Two constructions that need no search. They show how much a search has gained.

#include <cstddef>

#include "udg/graph/edges.hpp"
#include "udg/lattice/candidates.hpp"

namespace udg {

/// The edges of Erdős's construction of 1946. That is the number of pairs at the most frequent
/// distance in a square grid of side × side points.
std::size_t erdos_grid_edges(std::size_t side);

/// Returns n points that fill a disc of the lattice eisenstein:N, for the N that has the highest
/// estimated_edges() at this size.
graph plain_disc(std::size_t n);

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/records/detail/baselines.ipp"
#endif
