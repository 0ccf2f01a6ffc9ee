#include "udg/analysis/detail/lattice_print.hpp"

#include <cmath>
#include <numeric>

#include "udg/lattice/candidates.hpp"

namespace udg::detail {

lattice_print::lattice_print(const any_lattice& lattice)
    : lattice_print(lattice.internals().reduced_units, lattice.rank()) {}

lattice_print::lattice_print(const std::vector<lattice_vector>& units, std::size_t rank)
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

bool lattice_print::matches(const lattice_print& other) const {
  return same_outline(outline, other.outline) && std::abs(angles / other.angles - 1) < 1e-9;
}

std::string lattice_print::built_in_name() const {
  for (const lattice_candidate& each : lattice_candidates()) {
    // Building a lattice is slow, so the stored outlines are compared first.
    if (same_outline(outline, each.outline) && matches(lattice_print(lattice_by_name(each.name))))
      return each.name;
  }
  return "";
}

}  // namespace udg::detail
