#pragma once

// Rings of integers, scaled so that a popular distance √N becomes the unit, as Erdős did in 1946. A
// distance is popular if many vectors of the ring have that length. Here ω = e^{iπ/3}.

#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "udg/lattice/leg.hpp"

namespace udg {
namespace detail {

/// Finds the a ≥ b ≥ 0 with a² + ab + b² = norm and the least b. Returns nothing if there are none.
inline std::optional<std::pair<std::int64_t, std::int64_t>> eisenstein_integer(std::int64_t norm) {
  for (std::int64_t b = 0; 3 * b * b <= norm; ++b) {
    const std::int64_t a = (std::llround(std::sqrt(4 * norm - 3 * b * b)) - b) / 2;
    if (a * a + a * b + b * b == norm) return std::pair(a, b);
  }
  return std::nullopt;
}

inline std::string eisenstein_name(std::int64_t norm, const std::vector<std::int64_t>& legs) {
  std::string name = fmt::format("eisenstein:{}", norm);
  for (const std::int64_t leg : legs) name += fmt::format("+{}", leg);
  return name;
}

/// Defines a lattice whose unit has the squared length `norm`.
inline lattice_definition scaled_ring(std::string name, std::int64_t norm,
                                      std::vector<std::string> basis) {
  if (norm < 1) throw input_error("{}: N must be positive", name);
  require_at_most(norm, limits::popular_norm, name + ": N");
  return {std::move(name), std::move(basis), std::to_string(norm)};
}

inline exact_basis eisenstein_basis(std::int64_t norm, const std::vector<std::int64_t>& legs) {
  if (!eisenstein_integer(norm))
    throw input_error("the lattice has no unit vector, as N is not a^2 + ab + b^2");
  exact_basis basis{{1, sixth_root()}, norm};
  for (const std::int64_t leg : legs) {
    if (leg < 1 || leg >= 4 * norm)
      throw input_error("two unit sides need a K from 1 to 4N - 1, not {}", leg);
    const auto foot = eisenstein_integer(leg);
    if (!foot) throw input_error("no leg stands on K = {}, which is not a^2 + ab + b^2", leg);
    append_leg(basis, basis.combine({foot->first, foot->second}));
  }
  return basis;
}

inline lattice_definition eisenstein_definition(std::int64_t norm,
                                                const std::vector<std::int64_t>& legs) {
  const std::string name = scaled_ring(eisenstein_name(norm, legs), norm, {}).name;
  return with_error_place([&] { return name; },
                          [&] { return written_out(name, eisenstein_basis(norm, legs)); });
}

inline lattice_definition gauss_definition(std::int64_t norm) {
  return scaled_ring(fmt::format("gauss:{}", norm), norm, {"1", "i"});
}

inline lattice_definition zeta12_definition(std::int64_t norm) {
  return scaled_ring(fmt::format("zeta12:{}", norm), norm,
                     {"1", "(sqrt(3)+i)/2", "(1+i*sqrt(3))/2", "i"});
}

}  // namespace detail

/// The lattice eisenstein:N+K… for N = norm, with the basis (1, ω) / √N. Each K in `legs` adds a
/// leg (see leg.hpp) on the foot (a + bω) / √N, where a² + ab + b² = K with a ≥ b ≥ 0 and the least
/// b. Throws input_error if N or a K is not of the form a² + ab + b², if a K is not below 4N, or if
/// a leg makes the basis dependent.
inline any_lattice make_eisenstein_lattice(std::int64_t norm,
                                           const std::vector<std::int64_t>& legs = {}) {
  return detail::built_in_lattice(detail::eisenstein_definition(norm, legs));
}

/// The lattice gauss:N for N = norm, with the basis (1, i) / √N. This is Erdős's grid.
inline any_lattice make_gauss_lattice(std::int64_t norm) {
  return detail::built_in_lattice(detail::gauss_definition(norm));
}

/// The lattice zeta12:N for N = norm, with the basis (1, ζ, ζ², ζ³) / √N, where ζ = e^{2πi/12}.
inline any_lattice make_zeta12_lattice(std::int64_t norm) {
  return detail::built_in_lattice(detail::zeta12_definition(norm));
}

/// The lattice make_eisenstein_lattice(N, {Legs...}), as a type.
template <std::int64_t N, std::int64_t... Legs>
  requires(N >= 1 && ((Legs >= 1 && Legs < 4 * N) && ...))
struct eisenstein_lattice {
  static const any_lattice& describe() {
    static const any_lattice lattice = make_eisenstein_lattice(N, {Legs...});
    return lattice;
  }
};

/// The lattice make_gauss_lattice(N), as a type.
template <std::int64_t N>
  requires(N >= 1)
struct gauss_lattice {
  static const any_lattice& describe() {
    static const any_lattice lattice = make_gauss_lattice(N);
    return lattice;
  }
};

/// The lattice make_zeta12_lattice(N), as a type.
template <std::int64_t N>
  requires(N >= 1)
struct zeta12_lattice {
  static const any_lattice& describe() {
    static const any_lattice lattice = make_zeta12_lattice(N);
    return lattice;
  }
};

}  // namespace udg
