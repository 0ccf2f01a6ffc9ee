#pragma once

#include "udg/lattice/candidates.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include "udg/detail/order.hpp"
#include "udg/lattice/detail/popular_norms.hpp"

UDG_DETAIL_BEGIN_HOST_CODE
namespace udg {
namespace detail {

inline void add_scaled_rings(std::vector<lattice_candidate>& list) {
  for (const auto& [norm, count] : eisenstein_norms()) {
    list.push_back({norm == 1 ? "triangular" : eisenstein_name(norm, {}),
                    "plane",
                    {2, count, std::sqrt(0.75) / static_cast<double>(norm)}});
  }
  for (const auto& [norm, count] : popular_norms(4, [](std::int64_t p) { return p % 4 == 1; })) {
    list.push_back(
        {fmt::format("gauss:{}", norm), "plane", {2, count, 1 / static_cast<double>(norm)}});
  }
  const auto over_zeta12 = [](std::int64_t p) { return p % 12 == 1 ? 2 : p % 12 == 11 ? 0 : 1; };
  for (const auto& [norm, count] : popular_norms(12, over_zeta12)) {
    list.push_back({fmt::format("zeta12:{}", norm), "zeta12", {4, count, 3 / std::pow(norm, 2)}});
  }
}

/// The square-free d such that the leg lies in ℚ(ω, √−d). Legs are independent if these differ
/// from one another and from 3.
inline std::int64_t leg_radicand(std::int64_t norm, std::int64_t leg) {
  return split_square(leg * (4 * norm - leg)).second;
}

/// Short feet are best, as layers then overlap most, so a few of the shortest are enough.
inline void add_legs(std::vector<lattice_candidate>& list, popular_norm base, std::int64_t common) {
  constexpr std::size_t most_feet = 4;
  std::vector<std::int64_t> feet;
  std::vector<std::int64_t> radicands{3};
  for (std::int64_t leg = 1; leg < 4 * base.norm && feet.size() < most_feet; ++leg) {
    // A factor that the foot shares with every unit vector would only scale a smaller case.
    if (!eisenstein_integer(leg) || std::gcd(leg, common) != 1 ||
        std::ranges::count(radicands, leg_radicand(base.norm, leg)) != 0)
      continue;
    feet.push_back(leg);
    radicands.push_back(leg_radicand(base.norm, leg));
  }
  for (std::uint32_t subset = 1; subset < 1U << feet.size(); ++subset) {
    std::vector<std::int64_t> legs;
    std::vector<std::int64_t> own_radicands;
    for (std::size_t i = 0; i < feet.size(); ++i) {
      if ((subset >> i & 1) == 0) continue;
      legs.push_back(feet[i]);
      own_radicands.push_back(radicands[i + 1]);
    }
    const lattice_outline outline = outline_with_legs(base, legs);
    if (outline.rank > limits::rank || outline.units > limits::unit_vectors) continue;
    list.push_back({eisenstein_name(base.norm, legs), fmt::format("legs:{}", legs.size()), outline,
                    outline_with_legs(base, std::span(legs).first(legs.size() - 1)),
                    std::sqrt(static_cast<double>(legs.back()) / static_cast<double>(base.norm)),
                    own_radicands});
  }
}

/// A lattice with a name of its own stands for a generated one that has its graphs.
inline void add_named(std::vector<lattice_candidate>& list, const any_lattice& lattice) {
  const lattice_outline outline = outline_of(lattice);
  const auto twin = std::ranges::find_if(
      list, [&](const lattice_candidate& other) { return same_outline(other.outline, outline); });
  if (twin == list.end()) {
    list.push_back({lattice.name(), "field", outline});
  } else {
    twin->name = lattice.name();
  }
}

/// The factor by which a search may beat the estimate. It is larger at higher ranks, where graphs
/// are far from balls, and falls as they grow.
inline double estimate_allowance(std::size_t n, std::size_t rank) {
  return 1.02 + 0.05 * static_cast<double>(rank - 2) * std::pow(100 / static_cast<double>(n), 0.15);
}

}  // namespace detail

UDG_DETAIL_ONCE double estimated_edges(std::size_t n, const lattice_candidate& lattice) {
  double edges = estimated_edges(n, lattice.outline);
  if (!lattice.layer) return edges;
  for (const auto& [layers, pairs] : {std::pair(2, 1), {3, 3}, {7, 12}}) {
    const double each = static_cast<double>(n) / layers;
    const auto whole = static_cast<std::size_t>(std::ceil(each));
    const double sliver =
        lattice.foot / (std::numbers::pi * detail::ball_radius(each, *lattice.layer));
    const double within = estimated_edges(whole, *lattice.layer) / static_cast<double>(whole);
    // A layer that is narrower than its own unit vectors is no disc.
    if (within >= 1) edges = std::max(edges, each * (layers * within + 2 * pairs * (1 - sliver)));
  }
  return edges;
}

UDG_DETAIL_ONCE const std::vector<lattice_candidate>& lattice_candidates() {
  static const std::vector<lattice_candidate> all = [] {
    std::vector<lattice_candidate> list;
    detail::add_scaled_rings(list);
    for (const auto& [norm, count] : detail::eisenstein_norms()) {
      // With a leg, the unit vectors need not generate the plane: 3 and 4 are the least indices.
      for (const std::int64_t index : {1, 3, 4}) {
        if (norm * index <= limits::popular_norm)
          detail::add_legs(list, {norm * index, count}, index);
      }
    }
    for (const any_lattice& named :
         {moser_lattice::describe(), sqrt2_lattice::describe(), zeta24_lattice::describe()})
      detail::add_named(list, named);
    return list;
  }();
  return all;
}

UDG_DETAIL_ONCE std::vector<lattice_candidate> shortlist(std::size_t n, std::size_t per_family) {
  // Smaller balls are no wider than a unit vector, and the estimate says nothing of them.
  n = std::max<std::size_t>(n, 64);
  std::vector<std::pair<double, const lattice_candidate*>> ranking;
  for (const lattice_candidate& each : lattice_candidates())
    ranking.emplace_back(estimated_edges(n, each), &each);
  detail::sort_by(ranking, [](const auto& entry) { return -entry.first; });

  std::vector<lattice_candidate> list;
  for (const auto& [edges, each] : ranking) {
    if (edges * detail::estimate_allowance(n, each->outline.rank) >= ranking[0].first &&
        std::cmp_less(std::ranges::count(list, each->family, &lattice_candidate::family),
                      per_family))
      list.push_back(*each);
  }
  return list;
}

}  // namespace udg
UDG_DETAIL_END_HOST_CODE
