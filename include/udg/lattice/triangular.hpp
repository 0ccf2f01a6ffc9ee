#pragma once

#include "udg/lattice/lattice.hpp"

namespace udg {

/// The Eisenstein integers, with the basis 1, ω, where ω = e^{iπ/3}. They have 6 unit vectors.
struct triangular_lattice {
  static const any_lattice& describe() {
    static const any_lattice lattice =
        detail::built_in_lattice({"triangular", {"1", "(1+i*sqrt(3))/2"}});
    return lattice;
  }
};

}  // namespace udg
