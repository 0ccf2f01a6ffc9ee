#pragma once

// NumPy's array format: (n, columns) is one point set, and (m, n, columns) is m of them.

#include <complex>
#include <span>
#include <string>

#include "udg/io/formats/graph6.hpp"
#include "udg/io/read/input.hpp"
#include "udg/lattice/moser.hpp"

namespace udg {

/// Integers of shape (n, rank). A comment in the header names the lattice.
std::string to_npy(const graph& g);

/// float64 of shape (n, 2).
std::string to_npy(std::span<const std::complex<double>> positions);

}  // namespace udg
