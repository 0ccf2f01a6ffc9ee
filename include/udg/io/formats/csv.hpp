#pragma once

#include <complex>
#include <span>
#include <string>

#include "udg/graph/graph.hpp"

namespace udg {

/// A row of lattice coordinates for each point, under the header a,b,c,… The name of the first
/// column also gives the lattice, as in "a (lattice=moser)". If distances other than 1 make an
/// edge, the name of the last column lists them.
std::string to_csv(const graph& g);

/// A row for each point, under the header x,y. The numbers have every digit of a double.
std::string to_csv(std::span<const std::complex<double>> positions);

}  // namespace udg
