#pragma once

#include <array>
#include <string>

#include "udg/lattice/lattice.hpp"

namespace udg {
namespace detail {

/// value × √scale
inline std::string scaled_root(const radical& value, const radical& scale, notation style) {
  if (value.is_zero() || scale.is_rational())
    return to_text(value.is_zero() ? value : value * sqrt(scale), style);
  const bool plain = style == notation::plain;
  return fmt::format("({})*{}{}{}", to_text(value, style), plain ? "sqrt(" : "Sqrt[",
                     to_text(scale, style), plain ? ")" : "]");
}

inline std::array<std::string, 2> position_text(const any_lattice& lattice, const lattice_vector& v,
                                                notation style) {
  const exact_basis& basis = lattice.internals().basis;
  return {scaled_root(exact_basis::combine(basis.x, v), basis.x_scale, style),
          scaled_root(exact_basis::combine(basis.y, v), basis.y_scale, style)};
}

}  // namespace detail

/// x and y as text that SymPy and Sage read, such as "1/2" and "sqrt(3)/2". The roots are nested
/// where the lattice's unit length needs that.
inline std::array<std::string, 2> exact_position(const any_lattice& lattice,
                                                 const lattice_vector& v) {
  return detail::position_text(lattice, v, detail::notation::plain);
}

}  // namespace udg
