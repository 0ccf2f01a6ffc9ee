#pragma once

// Finds a lattice for anyone's points, so that a search can start from them.

#include <cstdint>
#include <functional>
#include <string>

#include "udg/analysis/embed_drawing.hpp"
#include "udg/analysis/embed_graph.hpp"
#include "udg/io/read/check.hpp"
#include "udg/lattice/candidates.hpp"

namespace udg {

/// Looks for the graph in this lattice. `checked` is what check() gave for `input`. A graph with
/// coordinates is only moved as a rigid whole. A graph without coordinates may take any shape.
embedding embed_input(const input_graph& input, const checked_graph& checked,
                      const any_lattice& lattice, std::uint64_t budget = default_embedding_budget,
                      const std::function<bool()>& go_on = {});

/// Returns the same graph on a lattice. Exact points, and decimals that are small fractions, get
/// the lattice that they generate, which is called `name`. Other graphs are looked for in the
/// lattices that a search of their size would try. If none fits, an input_error says what was
/// tried. No more lattices are tried once go_on() returns false.
graph on_own_lattice(const input_graph& input, const checked_graph& checked,
                     std::string name = "custom", const std::function<bool()>& go_on = {});

}  // namespace udg
