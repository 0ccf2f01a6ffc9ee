#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "udg/lattice/estimate.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg::detail {

/// A norm, with the number of ring elements that have it.
struct popular_norm {
  std::int64_t norm;
  std::size_t count;
};

/// The norms N for which eisenstein:N is worth trying, in rising order. They are products of primes
/// p that split in ℤ[ω]. Each factor pᵉ multiplies the number of elements of that norm by e + 1.
inline std::vector<popular_norm> eisenstein_norms() {
  constexpr std::size_t norms_per_count = 3;
  std::vector<popular_norm> norms{{1, 6}};
  for (const std::int64_t p : {7, 13, 19, 31, 37, 43, 61, 67, 73, 79, 97}) {
    for (std::size_t i = 0, known = norms.size(); i < known; ++i) {
      std::int64_t norm = norms[i].norm * p;
      for (std::size_t ways = 2; norm <= limits::popular_norm; ++ways, norm *= p) {
        const std::size_t count = norms[i].count * ways;
        if (count <= limits::unit_vectors) norms.push_back({norm, count});
      }
    }
  }
  // Among the norms with equally many elements, the least give the densest graphs.
  std::ranges::sort(norms, {}, &popular_norm::norm);
  std::map<std::size_t, std::size_t> seen;
  std::erase_if(norms,
                [&](const popular_norm& each) { return ++seen[each.count] > norms_per_count; });
  return norms;
}

/// The outline of eisenstein:N with these legs, computed without building the lattice. Each leg
/// adds a plane to the lattice's space, and 12 unit vectors. The component of each of those in the
/// first plane is half as long as the leg's foot.
inline lattice_outline outline_with_legs(popular_norm base, std::span<const std::int64_t> legs) {
  const std::size_t units = base.count + 12 * legs.size();
  auto spread = static_cast<double>(base.count * base.norm);
  for (const std::int64_t leg : legs) spread += 3 * static_cast<double>(leg);
  const double plane = std::sqrt(0.75) * static_cast<double>(units);
  return {2 + 2 * legs.size(), units, plane / spread * std::pow(plane / 12, legs.size())};
}

}  // namespace udg::detail
UDG_DETAIL_END_UNFUSED
