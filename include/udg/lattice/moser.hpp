#pragma once

#include "udg/lattice/l_k.hpp"

namespace udg {

/// The paper's lattice L₃: basis 1, ω₁, ω₃, ω₁ω₃.
struct moser_lattice {
  static const any_lattice& describe() {
    static const any_lattice lattice = detail::built_in_lattice(detail::l_definition("moser", 3));
    return lattice;
  }
};

}  // namespace udg
