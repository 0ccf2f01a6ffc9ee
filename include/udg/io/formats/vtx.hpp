#pragma once

// Mathematica's lists of points: {x, y} on each line.

#include <string>

#include "udg/graph/numerical_check.hpp"
#include "udg/io/read/input.hpp"
#include "udg/lattice/exact_position.hpp"
#include "udg/lattice/moser.hpp"

namespace udg {

/// Exact coordinates. The roots are nested where the lattice's unit length or its field needs that.
std::string to_vtx(const graph& g);

/// As exact as the points are.
std::string to_vtx(const plane_points& points);

}  // namespace udg
