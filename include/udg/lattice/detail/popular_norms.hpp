#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "udg/detail/order.hpp"
#include "udg/lattice/estimate.hpp"

UDG_DETAIL_BEGIN_HOST_CODE
namespace udg::detail {

/// A norm, with the number of ring elements that have it.
struct popular_norm {
  std::int64_t norm;
  std::size_t count;
};

/// Products of primes. `splitting(p)` is the number of pairs of conjugate primes over p, and each
/// pair multiplies the elements of norm pᵉ by e + 1. Ramified and inert primes would add none.
template <std::invocable<std::int64_t> Splitting>
std::vector<popular_norm> popular_norms(std::size_t roots_of_unity, Splitting splitting) {
  constexpr std::int64_t largest_prime = 100;
  constexpr std::size_t norms_per_count = 3;
  std::vector<popular_norm> norms{{1, roots_of_unity}};
  for (std::int64_t p = 5; p < largest_prime; ++p) {
    if (p % 2 == 0 || p % 3 == 0 || (p > 5 && p % 5 == 0) || (p > 7 && p % 7 == 0)) continue;
    const int pairs = splitting(p);
    for (std::size_t i = 0, known = norms.size(); i < known && pairs > 0; ++i) {
      std::int64_t norm = norms[i].norm * p;
      for (std::size_t ways = 2; norm <= limits::popular_norm; ++ways, norm *= p) {
        const std::size_t count = norms[i].count * ways * (pairs == 2 ? ways : 1);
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

inline std::vector<popular_norm> eisenstein_norms() {
  return popular_norms(6, [](std::int64_t p) { return p % 3 == 1 ? 1 : 0; });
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
UDG_DETAIL_END_HOST_CODE
