#pragma once

#include "udg/lattice/lattice.hpp"

namespace udg::detail {

/// Among equal counts, the lattice with the lowest value comes first.
inline int precedence(const any_lattice& lattice) {
  if (lattice.definition()) return 3;
  if (lattice.name() == "moser") return 0;
  return lattice.name() == "sqrt2" ? 1 : 2;
}

}  // namespace udg::detail
