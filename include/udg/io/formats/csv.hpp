#pragma once

#include <fmt/ranges.h>

#include <complex>
#include <span>
#include <string>

#include "udg/graph/graph.hpp"

namespace udg {

/// Integer coordinates under the header a,b,c,… The first name also gives the lattice, as in
/// "a (lattice=moser)", and the last any other distances than 1.
std::string to_csv(const graph& g);

/// Plane coordinates under the header x,y, with every digit of a double.
std::string to_csv(std::span<const std::complex<double>> positions);

}  // namespace udg
