#pragma once

// The step from a lattice's definition to its unit vectors, at any rank.

#include <algorithm>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "udg/lattice/definition.hpp"
#include "udg/lattice/detail/length_forms.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg::detail {

/// The integer equations of a lattice's unit vectors. There are two bases. The given basis is that
/// of the lattice's definition. The reduced basis has short vectors.
struct lattice_equations {
  lattice_definition written;
  exact_basis basis;
  length_forms forms;                    // the integer equations for "has length 1"
  std::vector<length_forms> edge_forms;  // such equations for each distance that makes an edge
  std::vector<std::string> distances;
  wide_basis_change reduction;  // between the given basis and the reduced basis
  std::vector<std::complex<double>> reduced_positions;  // of the reduced basis, in the plane

  explicit lattice_equations(const lattice_definition& given);

  /// Whether a vector in the given basis has one of the lengths that make an edge.
  template <integer_vector Vector>
  bool is_unit(const Vector& v) const {
    return std::any_of(edge_forms.begin(), edge_forms.end(),
                       [&](const length_forms& each) { return each.is_unit(v); });
  }

  /// The place in the plane of a vector in the reduced basis.
  template <integer_vector Vector>
  std::complex<double> reduced_position(const Vector& reduced) const {
    std::complex<double> sum;
    for (std::size_t i = 0; i < basis.rank(); ++i)
      sum += static_cast<double>(reduced[i]) * reduced_positions[i];
    return sum;
  }

  /// The unit vectors in the reduced basis: all of them if the mean form is definite, and else
  /// those within the definition's bound. Throws limit_error if they cannot be listed.
  std::vector<wide_vector> find_reduced_units(std::size_t most_units,
                                              std::uint64_t most_steps) const;

  /// Whether each vector means the same point in both lattices, with the same distances.
  bool has_the_points_of(const lattice_equations& other) const;

 private:
  void require_finitely_many() const;
  void read_distances();
};

/// Puts vectors with small coefficients first, so that the basis vectors of unit length lead the
/// list, in their own order. A search's results depend on this order, which has no ties. Throws
/// limit_error for a coefficient beyond limits::coordinate.
void sort_units(std::vector<wide_vector>& units);

}  // namespace udg::detail
UDG_DETAIL_END_UNFUSED

#ifndef UDG_COMPILED
#include "udg/lattice/detail/lattice_equations.ipp"
#endif
