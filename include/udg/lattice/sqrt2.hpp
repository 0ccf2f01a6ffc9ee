#pragma once

#include "udg/lattice/lattice.hpp"

namespace udg {

/// The lattice with the basis (1, ω, √2, √2·ω) / √7, where ω = e^{iπ/3}. It has 24 unit vectors.
struct sqrt2_lattice {
  static const any_lattice& describe() {
    static const any_lattice lattice = detail::built_in_lattice(
        {"sqrt2", {"1", "(1+i*sqrt(3))/2", "sqrt(2)", "sqrt(2)*(1+i*sqrt(3))/2"}, "7"});
    return lattice;
  }
};

}  // namespace udg
