#pragma once

#include <complex>
#include <cstdint>
#include <string>
#include <vector>

#include "udg/lattice/vector.hpp"
#include "udg/messages.hpp"

namespace udg {

/// Defines the number x that the expressions of a lattice_definition may use: x is the root of
/// `polynomial` that is nearest to `root`.
struct number_field {
  std::string polynomial{};  ///< such as "x^4+x^3+x^2+x+1"; empty if there is no x
  std::complex<double> root{};

  friend bool operator==(const number_field&, const number_field&) = default;
};

/// The description from which an any_lattice is built. Its members are the keys of a lattice file.
/// Numbers are expressions, such as "(1+i*sqrt(3))/2", "zeta(5)" or "x^2": see docs/lattices.md.
struct lattice_definition {
  std::string name{};
  std::vector<std::string> basis{};  ///< 2 to 8 complex numbers that are independent over ℚ
  std::string unit_squared = "1";    ///< the squared length that counts as one unit
  number_field field{};              ///< needed only if an expression uses x
  /// Needed only if the lattice may have infinitely many unit vectors. A search then moves by the
  /// unit vectors whose coefficients lie in [−bound, bound].
  std::int64_t bound = 0;
  /// The distances, in units, at which two points have an edge. An empty list means only 1.
  std::vector<std::string> distances{};

  friend bool operator==(const lattice_definition&, const lattice_definition&) = default;
};

}  // namespace udg
