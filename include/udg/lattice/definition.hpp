#pragma once

#include <complex>
#include <cstdint>
#include <string>
#include <vector>

#include "udg/lattice/vector.hpp"
#include "udg/messages.hpp"

namespace udg {

/// Gives x its meaning in expressions: the root of the polynomial that is nearest to `root`.
struct number_field {
  std::string polynomial{};  ///< such as "x^4+x^3+x^2+x+1"; empty if there is no x
  std::complex<double> root{};

  friend bool operator==(const number_field&, const number_field&) = default;
};

/// A lattice as a lattice file gives it: complex numbers written with square roots, roots of unity
/// or x, and the squared length that counts as one unit.
struct lattice_definition {
  std::string name{};
  std::vector<std::string> basis{};
  std::string unit_squared = "1";
  number_field field{};
  /// Where there are infinitely many unit vectors, searches use those with coefficients up to this.
  std::int64_t bound = 0;
  /// The lengths, in units, that make an edge. If there are none, 1 does.
  std::vector<std::string> distances{};

  friend bool operator==(const lattice_definition&, const lattice_definition&) = default;
};

}  // namespace udg
