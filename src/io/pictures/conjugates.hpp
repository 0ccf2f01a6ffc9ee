#pragma once

// The other embeddings of a number field into the complex numbers. They are only drawn, so floats
// may decide which of them look alike.

#include <complex>
#include <vector>

#include "udg/lattice/lattice.hpp"

namespace udg::detail {

using complex_list = std::vector<std::complex<double>>;

/// For each other embedding of the field that the numbers lie in, gives the images of the numbers,
/// divided by the image of the unit length. The numbers must not be empty. An embedding is left out
/// if it puts them on one line, or if it only turns, reflects or scales the numbers or an earlier
/// list of images. Embeddings that keep all unit distances come first.
std::vector<complex_list> other_embeddings(const exact_basis& numbers);

/// The same for the reduced basis of a lattice, in which positions lose the fewest digits.
std::vector<complex_list> other_embeddings(const any_lattice& lattice);

}  // namespace udg::detail
