#pragma once

#include "udg/lattice/l_k.hpp"

namespace udg {

/// The Moser lattice, which the paper searches. It is L₃ of l_k.hpp, with the basis 1, ω₁, ω₃,
/// ω₁ω₃, where ω₁ = e^{iπ/3} and ω₃ = (5 + i√11) / 6. It has 18 unit vectors.
struct moser_lattice {
  static const any_lattice& describe() {
    static const any_lattice lattice = detail::built_in_lattice(detail::l_definition("moser", 3));
    return lattice;
  }
};

}  // namespace udg
