#pragma once

// McKay's graph6 and sparse6: six bits to a printable character.

#include <string>
#include <string_view>

#include "udg/graph/abstract_graph.hpp"
#include "udg/graph/numerical_check.hpp"

namespace udg {

/// One line, without its end. It takes n²/12 bytes, so large graphs need sparse6.
std::string to_graph6(const abstract_graph& g);

std::string to_sparse6(const abstract_graph& g);

/// Reads one line of graph6 or sparse6.
abstract_graph parse_graph6(std::string_view line);

}  // namespace udg
