#pragma once

// The results of the proofs that are stored in docs/proofs. They serve only for comparison: no
// search and no proof includes this header.

#include <cstddef>
#include <optional>
#include <span>

#include "udg/lattice/lattice.hpp"

namespace udg {

/// The most unit distances that n points of this lattice can have, or nothing if no stored proof
/// settles that. The values come from udg's own computation, which has not been refereed. They are
/// not upper bounds on u(n), as points off the lattice might do better.
inline std::optional<std::size_t> most_edges_within(const any_lattice& lattice, std::size_t n) {
  static constexpr std::size_t moser[] = {0,  1,  3,  5,  7,  9,  12, 14,  18,  20,  23,  27,
                                          30, 33, 37, 41, 43, 46, 50, 54,  57,  60,  64,  68,
                                          72, 76, 81, 85, 89, 93, 97, 101, 105, 109, 114, 119};
  static constexpr std::size_t sqrt2[] = {0,  1,  3,  5,  7,  9,  12, 14, 18, 20, 23,
                                          27, 29, 32, 36, 40, 42, 45, 49, 53, 57, 59,
                                          63, 67, 70, 75, 81, 84, 87, 91, 95};
  std::span<const std::size_t> known;
  if (!lattice.definition() && lattice.name() == "moser") known = moser;
  if (!lattice.definition() && lattice.name() == "sqrt2") known = sqrt2;
  if (n == 0 || n > known.size()) return std::nullopt;
  return known[n - 1];
}

}  // namespace udg
