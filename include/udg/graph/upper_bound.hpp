#pragma once

// The published upper bounds on u(n), the most unit distances that n points of the plane can have.

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "udg/lattice/detail/rational.hpp"

namespace udg {

/// An upper bound on the number of edges, with the publication or the argument that proves it.
struct proven_bound {
  std::size_t edges;
  std::string_view source;
};

namespace detail {

/// The bound u(n) ≤ ⌊∛(29n⁴/4)⌋.
inline proven_bound cube_root_bound(std::size_t n) {
  const auto size = static_cast<double>(n);
  auto edges = static_cast<std::size_t>(size * std::cbrt(29 * size / 4)) + 1;
  const auto is_over = [&](int128 m) { return 4 * m * m * m > 29 * int128(n) * n * n * n; };
  while (n <= limits::coordinate && is_over(edges)) --edges;
  return {edges, "Ágoston and Pálvölgyi, as cited in arXiv:2406.15317"};
}

/// The largest m that passes a count of crossings. The unit circles round n points meet at most n²
/// − n times. At each of the points, every two circles of its neighbours meet. Away from the
/// points, a graph of m edges makes the circles meet at least 4(m − (3n − 6)) times.
inline proven_bound crossing_bound(std::int64_t n) {
  const auto fits = [&](std::int64_t m) {
    const std::int64_t degree = 2 * m / n;  // 2m mod n of the points have one more
    const std::int64_t pairs = n * degree * (degree - 1) / 2 + 2 * m % n * degree;
    return 4 * (m - 3 * n + 6) + pairs <= n * n - n;
  };
  std::int64_t edges = 3 * n - 6;
  for (auto step = static_cast<std::int64_t>(std::bit_floor<std::uint64_t>(n * n)); step > 0;
       step /= 2) {
    if (fits(edges + step)) edges += step;
  }
  return {
      static_cast<std::size_t>(edges),
      "Ágoston and Pálvölgyi's bound for small n, as de Grey and Parts use it in arXiv:2303.14714"};
}

/// The best bound for each n below 521. From there on, cube_root_bound() is the best.
inline std::vector<proven_bound> small_bounds() {
  constexpr std::size_t cube_root_leads_from = 521;
  std::vector<proven_bound> bounds;
  for (const std::size_t edges : {0,  0,  1,  3,  5,  7,  9,  12, 14, 18, 20, 23, 27, 30,  33, 37,
                                  41, 43, 46, 50, 54, 57, 61, 66, 72, 78, 84, 90, 96, 103, 110})
    bounds.push_back({edges, "Alexeev, Mixon and Parshall, arXiv:2412.11914"});
  for (std::size_t n = bounds.size(); n < cube_root_leads_from; ++n) {
    const proven_bound schade{n * bounds.back().edges / (n - 2),
                              "Schade's lemma, from the bound at n − 1"};
    bounds.push_back(
        std::min({crossing_bound(static_cast<std::int64_t>(n)), cube_root_bound(n), schade},
                 [](const auto& a, const auto& b) { return a.edges < b.edges; }));
  }
  return bounds;
}

}  // namespace detail

/// The best upper bound on u(n) that we know of. Up to n = 21 it is u(n) itself.
inline proven_bound upper_bound_at(std::size_t n) {
  static const std::vector<proven_bound> small = detail::small_bounds();
  return n < small.size() ? small[n] : detail::cube_root_bound(n);
}

}  // namespace udg
