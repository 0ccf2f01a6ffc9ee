#pragma once

#include <cstdint>

#include "udg/lattice/lattice.hpp"

UDG_DETAIL_BEGIN_HOST_CODE
namespace udg {

/// Basis 1, α, α², α³ with α⁴ − α³ − α² − α + 1 = 0 and |α| = 1. It has infinitely many unit
/// vectors; units() lists those with coefficients in [−bound, bound], and is_unit() knows them all.
inline any_lattice make_alpha_lattice(std::int64_t bound) {
  using detail::radical;
  if (bound < 1) throw input_error("alpha:B needs a positive B, not {}", bound);
  require_at_most(bound, 40, "B of alpha:B");
  // α = cos θ + i·sin θ. Both cos kθ and sin kθ / sin θ follow Chebyshev's recurrence.
  const radical cosine = (1 - sqrt(radical(13))) / 4;
  detail::exact_basis basis{{1, cosine}, {0, 1}, 1, 1 - cosine * cosine};
  for (std::size_t k = 2; k < 4; ++k) {
    basis.x.push_back(2 * cosine * basis.x[k - 1] - basis.x[k - 2]);
    basis.y.push_back(2 * cosine * basis.y[k - 1] - basis.y[k - 2]);
  }
  return any_lattice(
      std::make_shared<detail::lattice_data>(fmt::format("alpha:{}", bound), basis, bound));
}

template <std::int64_t Bound>
  requires(Bound >= 1)
struct alpha_lattice {
  static const any_lattice& describe() {
    static const any_lattice lattice = make_alpha_lattice(Bound);
    return lattice;
  }
};

}  // namespace udg
UDG_DETAIL_END_HOST_CODE
