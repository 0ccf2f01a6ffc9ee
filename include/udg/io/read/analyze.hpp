#pragma once

// Says what anyone's graph is made of.

#include <optional>

#include "udg/analysis/layers.hpp"
#include "udg/io/read/check.hpp"

namespace udg {

/// The layers of anyone's points. `checked` is what check() gave for `input`. Decimals are first
/// looked for in a lattice, as on_own_lattice() does. Returns nothing if they are not found there,
/// and for a graph without coordinates.
std::optional<layer_decomposition> find_layers(const input_graph& input,
                                               const checked_graph& checked);

}  // namespace udg
