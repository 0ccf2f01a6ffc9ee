#pragma once

// Writers of NumPy's .npy format. Each returns the bytes of a file.

#include <complex>
#include <span>
#include <string>

#include "udg/graph/graph.hpp"

namespace udg {

/// The lattice coordinates, as integers of shape (n, rank). A comment in the file's header names
/// the lattice.
std::string to_npy(const graph& g);

/// The x and y of each point, as float64 of shape (n, 2).
std::string to_npy(std::span<const std::complex<double>> positions);

}  // namespace udg
