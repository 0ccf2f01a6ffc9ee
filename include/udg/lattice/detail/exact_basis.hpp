#pragma once

#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "udg/lattice/definition.hpp"
#include "udg/lattice/detail/algebraic.hpp"
#include "udg/lattice/wide_vector.hpp"

namespace udg::detail {

/// Complex numbers over one generator. Divided by the root of `unit_squared`, they are points.
struct exact_basis {
  std::vector<algebraic> elements;
  algebraic unit_squared = 1;

  std::size_t rank() const { return elements.size(); }

  template <integer_vector Vector = lattice_vector>
  algebraic combine(const Vector& v) const {
    algebraic sum;
    for (std::size_t i = 0; i < rank(); ++i) sum = sum + elements[i] * v[i];
    return sum;
  }

  template <integer_matrix Matrix>
  exact_basis rebased(const Matrix& rows) const {
    exact_basis changed{{}, unit_squared};
    for (std::size_t i = 0; i < rank(); ++i) changed.elements.push_back(combine(rows[i]));
    return changed;
  }

  std::complex<double> position(const algebraic& z) const {
    return std::complex<double>(z.approximate() / std::sqrt(unit_squared.approximate().real()));
  }
};

/// A positive length. The same length mostly gets the same text, however it was written.
struct exact_length {
  algebraic squared;
  std::string text;
};

/// A root round the whole is taken off, so that a nested one stays exact.
std::string squared_text(std::string_view length);

/// With its text in the form that parse_length() gives.
std::pair<algebraic, std::string> parse_exact_number(const std::string& text);
exact_length parse_length(const std::string& text, const number_field& field = {});

/// Of any rank. Throws input_error for a dependent basis.
exact_basis parse_basis(const lattice_definition& definition);

lattice_definition written_out(std::string name, const exact_basis& basis);

/// Those that occur in numbers over one generator.
std::vector<monomial> monomials_of(const std::vector<algebraic>& numbers);

/// The factor of a monomial in each number, times the least common denominator, which comes last.
std::vector<std::int64_t> whole_factors(const std::vector<algebraic>& numbers, monomial part);

/// The rank of their span over ℚ. They must be over one generator.
std::size_t rank_of(const std::vector<algebraic>& numbers);

/// Refuses a basis under which two tuples would be one point.
void require_independent(const std::vector<algebraic>& numbers);

/// Whether two numbers are equal, even if their fields do not mix.
bool same_number(const algebraic& a, const algebraic& b);

}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/lattice/detail/exact_basis.ipp"
#endif
