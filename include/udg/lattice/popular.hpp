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

/// Builds a lattice whose unit has the squared length `norm`. set_basis(definition) must fill in
/// the basis. The message of any error begins with the lattice's name.
template <std::invocable<lattice_definition&> SetBasis>
any_lattice scaled_ring(const std::string& name, std::int64_t norm, SetBasis set_basis) {
  return with_error_place([&] { return name; },
                          [&] {
                            if (norm < 1) throw input_error("N must be positive");
                            require_at_most(norm, limits::popular_norm, "N");
                            lattice_definition definition{name, {}, std::to_string(norm)};
                            set_basis(definition);
                            return built_in_lattice(definition);
                          });
}

}  // namespace detail

/// The lattice eisenstein:N+K… for N = norm, with the basis (1, ω) / √N. Each K in `legs` adds a
/// leg (see leg.hpp) on the foot (a + bω) / √N, where a² + ab + b² = K with a ≥ b ≥ 0 and the least
/// b. Throws input_error if N or a K is not of the form a² + ab + b², if a K is not below 4N, or if
/// a leg makes the basis dependent.
inline any_lattice make_eisenstein_lattice(std::int64_t norm,
                                           const std::vector<std::int64_t>& legs = {}) {
  return detail::scaled_ring(
      detail::eisenstein_name(norm, legs), norm, [&](lattice_definition& definition) {
        if (!detail::eisenstein_integer(norm))
          throw input_error("the lattice has no unit vector, as N is not a^2 + ab + b^2");
        detail::exact_basis basis{{1, detail::sixth_root()}, norm};
        for (const std::int64_t leg : legs) {
          if (leg < 1 || leg >= 4 * norm)
            throw input_error("two unit sides need a K from 1 to 4N - 1, not {}", leg);
          const auto foot = detail::eisenstein_integer(leg);
          if (!foot) throw input_error("no leg stands on K = {}, which is not a^2 + ab + b^2", leg);
          detail::append_leg(basis, basis.combine({foot->first, foot->second}));
        }
        definition = detail::written_out(definition.name, basis);
      });
}

/// The lattice gauss:N for N = norm, with the basis (1, i) / √N. This is Erdős's grid.
inline any_lattice make_gauss_lattice(std::int64_t norm) {
  return detail::scaled_ring(fmt::format("gauss:{}", norm), norm,
                             [](lattice_definition& definition) { definition.basis = {"1", "i"}; });
}

/// The lattice zeta12:N for N = norm, with the basis (1, ζ, ζ², ζ³) / √N, where ζ = e^{2πi/12}.
inline any_lattice make_zeta12_lattice(std::int64_t norm) {
  return detail::scaled_ring(fmt::format("zeta12:{}", norm), norm,
                             [](lattice_definition& definition) {
                               definition.basis = {"1", "(sqrt(3)+i)/2", "(1+i*sqrt(3))/2", "i"};
                             });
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
