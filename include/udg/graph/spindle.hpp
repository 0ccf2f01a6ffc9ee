#pragma once

#include <optional>

#include "udg/graph/graph.hpp"

namespace udg {

/// Finds a Moser spindle in the lattice, or returns nothing if there is none. The spindle is two
/// unit rhombi that share a vertex, with their far tips one unit apart. On the Moser lattice the
/// result is the matrix of the paper's Figure 1.
std::optional<graph> moser_spindle(const any_lattice& lattice);

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/graph/detail/spindle.ipp"
#endif
