#pragma once

// The .vtx format, which has one point {x, y} on each line, in Mathematica's notation.

#include <string>

#include "udg/graph/graph.hpp"
#include "udg/io/read/input.hpp"

namespace udg {

/// The coordinates are exact. They have nested square roots where the lattice's unit length or its
/// field needs them.
std::string to_vtx(const graph& g);

/// The coordinates are exact if the points have exact expressions, and otherwise decimals.
std::string to_vtx(const plane_points& points);

}  // namespace udg
