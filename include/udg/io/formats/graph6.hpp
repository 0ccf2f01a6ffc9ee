#pragma once

// McKay's formats graph6 and sparse6, which write a graph as one line of printable characters. The
// lines here have no newline at their end.

#include <string>
#include <string_view>

#include "udg/graph/abstract_graph.hpp"

namespace udg {

/// The line takes about n²/12 bytes, so use sparse6 for a large graph. Throws limit_error above
/// 30,000 vertices.
std::string to_graph6(const abstract_graph& g);

std::string to_sparse6(const abstract_graph& g);

/// Reads one line of graph6 or sparse6.
abstract_graph parse_graph6(std::string_view line);

}  // namespace udg
