#pragma once

#include <cstdint>

#include "udg/analysis/embedding.hpp"
#include "udg/random.hpp"

namespace udg {

/// Distinct lattice points for the vertices, with every edge of unit length. Other pairs may be at
/// unit distance too. `budget` counts the positions tried.
embedding embed(const abstract_graph& g, const any_lattice& lattice,
                std::uint64_t budget = default_embedding_budget);

}  // namespace udg
