#pragma once

// What the proofs in docs/proofs show. For comparing: no search and no proof includes this header.

#include <cstddef>
#include <optional>
#include <span>

#include "udg/lattice/lattice.hpp"

namespace udg {

/// The most unit distances of n points of this lattice, if udg's own unrefereed computation has
/// settled that. It is no upper bound on u(n).
inline std::optional<std::size_t> most_edges_within(const any_lattice& lattice, std::size_t n) {
  static constexpr std::size_t moser[] = {0};
  static constexpr std::size_t sqrt2[] = {0};
  std::span<const std::size_t> known;
  if (!lattice.definition() && lattice.name() == "moser") known = moser;
  if (!lattice.definition() && lattice.name() == "sqrt2") known = sqrt2;
  if (n == 0 || n > known.size()) return std::nullopt;
  return known[n - 1];
}

}  // namespace udg
