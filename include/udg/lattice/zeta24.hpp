#pragma once

#include "udg/lattice/cyclotomic.hpp"

namespace udg {

/// The lattice with the basis (1, ζ, …, ζ⁷) / √(3 + √6), where ζ = e^{2πi/24}. It has 48 unit
/// vectors.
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
