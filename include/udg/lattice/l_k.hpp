#pragma once

// Ruhland's lattices L_k, of which the Moser lattice is L₃. Here ω = e^{iπ/3}, and ω_k =
// exp(i·arccos(1 − 1/(2k))).

#include <cstdint>
#include <string>
#include <utility>

#include "udg/lattice/lattice.hpp"

namespace udg {
namespace detail {

/// Whether the basis of L_k is dependent. That happens when ω_k lies in ℚ(ω), which is exactly when
/// 3(4k − 1) is a square.
constexpr bool is_degenerate_l(std::int64_t k) {
  std::int64_t root = 0;
  while (root * root < 3 * (4 * k - 1)) ++root;
  return root * root == 3 * (4 * k - 1);
}

inline lattice_definition l_definition(std::string name, std::int64_t k) {
  const std::string omega = "(1+i*sqrt(3))/2";
  const std::string omega_k = fmt::format("({}+i*sqrt({}))/{}", 2 * k - 1, 4 * k - 1, 2 * k);
  return {std::move(name), {"1", omega, omega_k, omega + "*" + omega_k}};
}

inline lattice_definition l_definition(std::int64_t k) {
  if (k < 1) throw input_error("l:K needs a positive K, not {}", k);
  require_at_most(k, 1'000'000, "K of l:K");
  if (is_degenerate_l(k)) {
    throw input_error(
        "l:{} is degenerate: 3(4K - 1) = {} is a square, so the basis is dependent "
        "and different tuples would be the same point",
        k, 3 * (4 * k - 1));
  }
  return l_definition(fmt::format("l:{}", k), k);
}

}  // namespace detail

/// The lattice l:K for K = k, with the basis 1, ω, ω_k, ω·ω_k. Throws input_error if that basis is
/// dependent.
inline any_lattice make_l_lattice(std::int64_t k) {
  return detail::built_in_lattice(detail::l_definition(k));
}

/// The lattice make_l_lattice(K), as a type.
template <std::int64_t K>
struct l_lattice {
  static_assert(K >= 1 && !detail::is_degenerate_l(K),
                "L_k is degenerate when 3(4k - 1) is a square: its basis is dependent");

  static const any_lattice& describe() {
    static const any_lattice lattice = make_l_lattice(K);
    return lattice;
  }
};

}  // namespace udg
