#pragma once

#include <array>
#include <string>

#include "udg/lattice/detail/number_text.hpp"
#include "udg/lattice/lattice.hpp"

namespace udg {
namespace detail {

/// The real and imaginary parts of z / √unit_squared, as text in the given notation.
inline std::array<std::string, 2> position_text(const algebraic& z, const algebraic& unit_squared,
                                                notation style) {
  const algebraic scale = 1 / unit_squared;
  const auto scaled = [&](const algebraic& value) {
    if (value.is_zero() || scale.is_rational())
      return real_text(value.is_zero() ? value : value * sqrt(scale), style);
    const bool plain = style == notation::plain;
    return fmt::format("({})*{}{}{}", real_text(value, style), plain ? "sqrt(" : "Sqrt[",
                       real_text(scale, style), plain ? ")" : "]");
  };
  return {scaled(z.real()), scaled(z.imag())};
}

inline std::array<std::string, 2> position_text(const any_lattice& lattice, const lattice_vector& v,
                                                notation style) {
  const exact_basis& basis = lattice.internals().basis;
  return position_text(basis.combine(v), basis.unit_squared, style);
}

}  // namespace detail

/// The exact coordinates x and y of a lattice point in the plane, as text that SymPy reads, such as
/// "sqrt(3)/2" or "cos(2*pi/5)". The text has nested roots if the lattice's unit length or its
/// field needs them.
inline std::array<std::string, 2> exact_position(const any_lattice& lattice,
                                                 const lattice_vector& v) {
  return detail::position_text(lattice, v, detail::notation::plain);
}

}  // namespace udg
