#pragma once

// The DIMACS formats for graphs and for SAT problems. Each write_ function gives the same text as
// its to_ function, piece by piece.

#include <cstddef>
#include <string>
#include <string_view>

#include "udg/graph/abstract_graph.hpp"
#include "udg/io/formats/byte_sink.hpp"

namespace udg {

std::string to_dimacs(const abstract_graph& g);
void write_dimacs(const byte_sink& out, const abstract_graph& g);

/// A formula for a SAT solver, which is satisfiable exactly when the graph has a proper colouring
/// with this many colours. Variable v·colours + c says that vertex v has colour c. Vertices are
/// numbered from 0, and colours from 1. With `break_symmetry`, the formula also fixes the colours
/// of one clique in each connected component, which makes it far easier to refute.
std::string to_colouring_cnf(const abstract_graph& g, std::size_t colours,
                             bool break_symmetry = false);
void write_colouring_cnf(const byte_sink& out, const abstract_graph& g, std::size_t colours,
                         bool break_symmetry = false);

/// Reads a graph. Throws input_error if its edges do not agree with its "p" line.
abstract_graph parse_dimacs(std::string_view text);

}  // namespace udg
