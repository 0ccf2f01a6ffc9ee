#pragma once

#include <complex>
#include <cstdint>
#include <functional>
#include <span>

#include "udg/analysis/embedding.hpp"

namespace udg {

/// Looks for lattice points that match a drawing, after some rotation, reflection and translation.
/// Each point may miss its position by up to 4 × `tolerance`, and each edge must be exactly a unit
/// vector. If the graph is not connected, the offsets between its components must be searched for,
/// and `budget` is the most lattice points that are tried for them. The search also ends soon after
/// go_on() returns false.
embedding embed(std::span<const std::complex<double>> positions, const abstract_graph& edges,
                const any_lattice& lattice, double tolerance,
                std::uint64_t budget = default_embedding_budget,
                const std::function<bool()>& go_on = {});

}  // namespace udg
