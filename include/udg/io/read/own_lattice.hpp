#pragma once

// Finds a lattice for anyone's points, so that a search can go on from them.

#include <cstdint>
#include <string>

#include "udg/analysis/embed_drawing.hpp"
#include "udg/analysis/embed_graph.hpp"
#include "udg/io/read/check.hpp"
#include "udg/lattice/candidates.hpp"

namespace udg {

/// A graph with coordinates keeps its shape. One without them may take any.
embedding embed_input(const input_graph& input, const checked_graph& checked,
                      const any_lattice& lattice, std::uint64_t budget = default_embedding_budget);

/// The same graph on a lattice. Exact points and small fractions get the one that they generate,
/// under `name`. Others are matched against those that a search of their size would try. Throws
/// input_error, with what was tried, if none fits.
graph on_own_lattice(const input_graph& input, const checked_graph& checked,
                     std::string name = "custom");

}  // namespace udg
