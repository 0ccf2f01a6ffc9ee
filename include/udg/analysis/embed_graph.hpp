#pragma once

#include <cstdint>

#include "udg/analysis/embedding.hpp"

namespace udg {

/// Looks for a distinct lattice point for each vertex, such that every edge has unit length. Other
/// pairs of points may be at unit distance too. `budget` is the most positions that are tried.
embedding embed(const abstract_graph& g, const any_lattice& lattice,
                std::uint64_t budget = default_embedding_budget);

}  // namespace udg
