#include "udg/analysis/detail/lattice_fingerprint.hpp"

#include <cmath>
#include <numeric>

#include "udg/lattice/candidates.hpp"

namespace udg::detail {

lattice_fingerprint::lattice_fingerprint(const any_lattice& lattice)
    : lattice_fingerprint(lattice.internals().reduced_units, lattice.rank()) {}

lattice_fingerprint::lattice_fingerprint(const std::vector<lattice_vector>& units, std::size_t rank)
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

bool lattice_fingerprint::matches(const lattice_fingerprint& other) const {
  return same_outline(outline, other.outline) && std::abs(angles / other.angles - 1) < 1e-9;
}

std::string lattice_fingerprint::built_in_name() const {
  for (const lattice_candidate& each : lattice_candidates()) {
    // Building a lattice is slow, so the stored outlines are compared first.
    if (same_outline(outline, each.outline) &&
        matches(lattice_fingerprint(lattice_by_name(each.name))))
      return each.name;
  }
  return "";
}

}  // namespace udg::detail
