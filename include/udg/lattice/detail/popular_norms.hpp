#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "udg/detail/order.hpp"
#include "udg/lattice/estimate.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg::detail {

/// A norm, with the number of ring elements that have it.
struct popular_norm {
  std::int64_t norm;
  std::size_t count;
};

/// Products of the primes p that split in ℤ[ω]. Each pᵉ multiplies the elements by e + 1.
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
  // Of those with equally many elements, the least norms give the densest graphs.
  sort_by(norms, [](const popular_norm& each) { return each.norm; });
  std::map<std::size_t, std::size_t> seen;
  std::erase_if(norms,
                [&](const popular_norm& each) { return ++seen[each.count] > norms_per_count; });
  return norms;
}

/// Each leg is a plane of its own, which holds the 12 unit vectors that the leg adds. They reach
/// half its foot's length into the first plane.
inline lattice_outline outline_with_legs(popular_norm base, std::span<const std::int64_t> legs) {
  const std::size_t units = base.count + 12 * legs.size();
  auto spread = static_cast<double>(base.count * base.norm);
  for (const std::int64_t leg : legs) spread += 3 * static_cast<double>(leg);
  const double plane = std::sqrt(0.75) * static_cast<double>(units);
  return {2 + 2 * legs.size(), units, plane / spread * std::pow(plane / 12, legs.size())};
}

}  // namespace udg::detail
UDG_DETAIL_END_UNFUSED
