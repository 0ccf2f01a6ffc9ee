#pragma once

#include "udg/lattice/lattice.hpp"

namespace udg {

/// Basis (1, ζ, …, ζ⁷) / √(3 + √6) with ζ = e^{2πi/24}.
struct zeta24_lattice {
  static const any_lattice& describe() {
    static const any_lattice lattice = [] {
      lattice_definition definition{"zeta24", {}, "3+sqrt(6)"};
      for (int power = 0; power < 8; ++power) {
        definition.basis.push_back(
            fmt::format("((sqrt(6)+sqrt(2)+i*(sqrt(6)-sqrt(2)))/4)^{}", power));
      }
      return detail::built_in_lattice(definition);
    }();
    return lattice;
  }
};

}  // namespace udg
