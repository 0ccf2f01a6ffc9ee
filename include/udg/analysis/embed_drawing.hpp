#pragma once

#include <complex>
#include <cstdint>
#include <span>

#include "udg/analysis/embedding.hpp"

namespace udg {

/// Lattice points that match a drawing, within a few times `tolerance`, after some rotation,
/// reflection and translation. `budget` bounds the search for the offsets between components.
embedding embed(std::span<const std::complex<double>> positions, const abstract_graph& edges,
                const any_lattice& lattice, double tolerance,
                std::uint64_t budget = default_embedding_budget);

}  // namespace udg
