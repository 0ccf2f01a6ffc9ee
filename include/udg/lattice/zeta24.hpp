#pragma once

#include "udg/lattice/cyclotomic.hpp"

namespace udg {

/// Basis (1, ζ, …, ζ⁷) / √(3 + √6) with ζ = e^{2πi/24}.
struct zeta24_lattice {
  static const any_lattice& describe() {
    static const any_lattice lattice = [] {
      lattice_definition definition = detail::cyclotomic_definition(24);
      definition.name = "zeta24";
      definition.unit_squared = "3+sqrt(6)";
      return detail::built_in_lattice(definition);
    }();
    return lattice;
  }
};

}  // namespace udg
