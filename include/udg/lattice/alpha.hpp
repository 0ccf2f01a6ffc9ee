#pragma once

#include <cstdint>

#include "udg/lattice/lattice.hpp"

namespace udg {
namespace detail {

inline lattice_definition alpha_definition(std::int64_t bound) {
  if (bound < 1) throw input_error("alpha:B needs a positive B, not {}", bound);
  require_at_most(bound, 40, "B of alpha:B");
  return {.name = fmt::format("alpha:{}", bound),
          .basis = {"1", "x", "x^2", "x^3"},
          .field = {"x^4-x^3-x^2-x+1", {-0.65, 0.76}},
          .bound = bound};
}

}  // namespace detail

/// The lattice alpha:B, with the basis 1, α, α², α³, where α⁴ − α³ − α² − α + 1 = 0 and |α| = 1. It
/// has infinitely many unit vectors. Its units() lists only those with coefficients in [−bound,
/// bound], but its is_unit() recognises them all.
inline any_lattice make_alpha_lattice(std::int64_t bound) {
  return detail::built_in_lattice(detail::alpha_definition(bound));
}

/// The lattice make_alpha_lattice(Bound), as a type.
template <std::int64_t Bound>
  requires(Bound >= 1)
struct alpha_lattice {
  static const any_lattice& describe() {
    static const any_lattice lattice = make_alpha_lattice(Bound);
    return lattice;
  }
};

}  // namespace udg
