#pragma once

#include <optional>

#include "udg/graph/graph.hpp"

namespace udg {

/// Two unit rhombi that share a vertex, with their far tips one unit apart; empty if the lattice
/// has none. On the Moser lattice this is the matrix of the paper's Figure 1.
std::optional<graph> moser_spindle(const any_lattice& lattice);

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/graph/detail/spindle.ipp"
#endif
