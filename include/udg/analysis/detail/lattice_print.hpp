#pragma once

// Telling when two lattices have the same unit-distance graphs, whatever their bases and fields.

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "udg/lattice/candidates.hpp"

namespace udg::detail {

/// Numbers that no change of basis alters.
struct lattice_print {
  lattice_outline outline{};
  double angles =
      0;  // a sum over the products of unit vectors, in the form where they spread evenly

  lattice_print() = default;

  /// `units` must span, and hold −u with u.
  lattice_print(const std::vector<lattice_vector>& units, std::size_t rank)
      : outline(outline_of_units(units, rank)) {
    const real_matrix form = inverse(second_moments(units), rank);
    for (const lattice_vector& u : units) {
      std::vector<long double> dual(rank);
      for (std::size_t i = 0; i < rank * rank; ++i)
        dual[i % rank] += u[i / rank] * form[i / rank][i % rank];
      for (const lattice_vector& v : units)
        angles += static_cast<double>(
            std::abs(std::inner_product(dual.begin(), dual.end(), v.begin(), 0.0L)));
    }
  }

  explicit lattice_print(const any_lattice& lattice)
      : lattice_print(lattice.internals().reduced_units, lattice.rank()) {}

  bool matches(const lattice_print& other) const {
    return same_outline(outline, other.outline) && std::abs(angles / other.angles - 1) < 1e-9;
  }

  /// The name of a built-in lattice with this print; empty if none of the candidates has it.
  std::string built_in_name() const {
    for (const lattice_candidate& each : lattice_candidates()) {
      if (same_outline(outline, each.outline) && matches(lattice_print(lattice_by_name(each.name))))
        return each.name;
    }
    return "";
  }
};

}  // namespace udg::detail
