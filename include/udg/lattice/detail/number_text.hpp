#pragma once

// Exact numbers as text that parse_expression reads back.

#include <cstdint>
#include <string>

#include "udg/lattice/definition.hpp"
#include "udg/lattice/detail/algebraic.hpp"

namespace udg::detail {

enum class notation : std::uint8_t { plain, mathematica };

/// Such as "1/2 + i*sqrt(3)/2" or "zeta(5)^2". Any other generator is "x".
std::string to_text(const algebraic& z);

/// What gives that "x" its meaning; empty if the text needs none.
number_field field_of(const shared_generator& x);

/// A real number in text that stands alone, as SymPy or Mathematica reads it.
std::string real_text(const algebraic& z, notation style);

}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/lattice/detail/number_text.ipp"
#endif
