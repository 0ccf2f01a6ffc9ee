#pragma once

// Lattices of the points whose x and y both lie in a real quadratic field.

#include <cstdint>
#include <string>

#include "udg/lattice/lattice.hpp"

namespace udg {
namespace detail {

inline lattice_definition quadratic_definition(std::int64_t d, std::int64_t denominator) {
  if (d < 1 || denominator < 1)
    throw input_error("quadratic:d-D needs a positive d and D, not {} and {}", d, denominator);
  require_at_most(d, 1'000'000'000, "d of quadratic:d-D");
  require_at_most(denominator, 1'000'000, "D of quadratic:d-D");
  if (split_square(d).second == 1)
    throw input_error("quadratic:d-D needs a d that is no square, unlike {}", d);
  const std::string root = fmt::format("sqrt({})", d);
  return {fmt::format("quadratic:{}-{}", d, denominator),
          {"1", root, "i", "i*" + root},
          std::to_string(denominator * denominator)};
}

}  // namespace detail

/// The lattice quadratic:d-D for D = denominator, with the basis (1, √d, i, i√d) / D. So (a, b, c,
/// e) is a unit vector exactly if a² + c² + d·(b² + e²) = D² and ab + ce = 0. Throws input_error if
/// d is a square.
inline any_lattice make_quadratic_lattice(std::int64_t d, std::int64_t denominator) {
  return detail::built_in_lattice(detail::quadratic_definition(d, denominator));
}

}  // namespace udg
