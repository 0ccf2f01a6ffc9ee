#pragma once

#include <cstdint>
#include <functional>

#include "udg/analysis/embedding.hpp"

namespace udg {

/// Looks for a distinct lattice point for each vertex, such that every edge has unit length. Other
/// pairs of points may be at unit distance too. `budget` is the most positions that are tried.
/// The search also ends soon after go_on() returns false.
embedding embed(const abstract_graph& g, const any_lattice& lattice,
                std::uint64_t budget = default_embedding_budget,
                const std::function<bool()>& go_on = {});

}  // namespace udg
