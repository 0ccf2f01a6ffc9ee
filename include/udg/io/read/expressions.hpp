#pragma once

#include <array>
#include <string>
#include <vector>

#include "udg/graph/numerical_check.hpp"
#include "udg/io/read/input.hpp"
#include "udg/lattice/moser.hpp"

namespace udg {

/// Reads the x and y of each point from text, such as "1/2" and "sqrt(3)/2". The points are exact
/// unless a coordinate is a decimal. Throws input_error for text that is no number.
plane_points parse_points(const std::vector<std::array<std::string, 2>>& points);

/// Reads each point from one complex number, such as "1/2 + I*sqrt(3)/2".
plane_points parse_complex_points(const std::vector<std::string>& points);

}  // namespace udg
