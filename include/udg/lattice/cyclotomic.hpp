#pragma once

#include <cstdint>
#include <numeric>

#include "udg/lattice/lattice.hpp"

namespace udg {
namespace detail {

inline lattice_definition cyclotomic_definition(std::int64_t order) {
  if (order < 3) throw input_error("cyclotomic:M needs an M of at least 3, not {}", order);
  require_at_most(order, 1000, "M of cyclotomic:M");
  lattice_definition definition{fmt::format("cyclotomic:{}", order)};
  for (std::int64_t k = 1; k < order; ++k) {
    if (std::gcd(k, order) == 1)
      definition.basis.push_back(fmt::format("zeta({})^{}", order, definition.basis.size()));
  }
  return definition;
}

}  // namespace detail

/// The lattice cyclotomic:M for M = order. It is ℤ[ζ] with the basis 1, ζ, ζ², …, where ζ =
/// e^{2πi/order}. Its rank, φ(order), must be at most 8.
inline any_lattice make_cyclotomic_lattice(std::int64_t order) {
  return detail::built_in_lattice(detail::cyclotomic_definition(order));
}

/// The lattice make_cyclotomic_lattice(Order), as a type.
template <std::int64_t Order>
  requires(Order >= 3)
struct cyclotomic_lattice {
  static const any_lattice& describe() {
    static const any_lattice lattice = make_cyclotomic_lattice(Order);
    return lattice;
  }
};

}  // namespace udg
