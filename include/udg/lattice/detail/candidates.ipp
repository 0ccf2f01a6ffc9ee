#pragma once

#include "udg/lattice/candidates.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "udg/lattice/detail/catalogue.hpp"
#include "udg/lattice/detail/popular_norms.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg {
namespace detail {

/// The square-free d such that the leg of eisenstein:norm+leg lies in ℚ(ω, √−d). Several legs are
/// independent if their d differ from one another and from 3.
inline std::int64_t leg_radicand(std::int64_t norm, std::int64_t leg) {
  return split_square(leg * (4 * norm - leg)).second;
}

/// Adds the candidates eisenstein:N+K… for N = base.norm. A short foot is best, since neighbouring
/// layers then overlap most. So only the few shortest feet are tried, in every combination.
/// `common` divides the norm of every unit vector.
inline void add_legs(std::vector<lattice_candidate>& list, popular_norm base, std::int64_t common) {
  constexpr std::size_t most_feet = 4;
  std::vector<std::int64_t> feet;
  std::vector<std::int64_t> radicands{3};
  for (std::int64_t leg = 1; leg < 4 * base.norm && feet.size() < most_feet; ++leg) {
    // If the foot shared a factor with every unit vector, the lattice would only be a scaled copy
    // of one with a smaller N.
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

/// Adds a lattice of the catalogue to the list, whose first `with_legs` entries have legs. If one
/// of those has the same graphs, the two entries get the same name, so that a search tries only
/// one.
inline void add_ideal(std::vector<lattice_candidate>& list, std::size_t with_legs,
                      const ideal_lattice& ideal) {
  const bool is_older = *ideal.older_name != '\0';
  lattice_candidate candidate{is_older ? ideal.older_name : ideal.name,
                              ideal.rank == 2 ? "plane" : fmt::format("degree:{}", ideal.rank),
                              {ideal.rank, ideal.units, ideal.covolume}};
  candidate.has_triangles = ideal.has_triangles;
  for (lattice_candidate& twin : std::span(list).first(with_legs)) {
    if (!same_outline(twin.outline, candidate.outline)) continue;
    twin.name = candidate.name = is_older ? candidate.name : twin.name;
    break;
  }
  list.push_back(std::move(candidate));
}

/// The factor by which a search may beat the estimate. It is larger at higher ranks, where the best
/// graphs are far from being balls, and it falls as n grows.
inline double estimate_allowance(std::size_t n, std::size_t rank) {
  return 1.02 + 0.05 * static_cast<double>(rank - 2) * std::pow(100 / static_cast<double>(n), 0.3);
}

}  // namespace detail

UDG_DETAIL_ONCE double estimated_edges(std::size_t n, const lattice_candidate& lattice) {
  double edges = estimated_edges(n, lattice.outline);
  if (!lattice.layer) return edges;
  for (const auto& [layers, pairs] : {std::pair(2, 1), std::pair(3, 3), std::pair(7, 12)}) {
    const double each = static_cast<double>(n) / layers;
    const auto whole = static_cast<std::size_t>(std::ceil(each));
    const double sliver =
        lattice.foot / (std::numbers::pi * detail::ball_radius(each, *lattice.layer));
    const double within = estimated_edges(whole, *lattice.layer) / static_cast<double>(whole);
    // The formula treats a layer as a ball, which fails if the layer is narrower than a unit
    // vector.
    if (within >= 1) edges = std::max(edges, each * (layers * within + 2 * pairs * (1 - sliver)));
  }
  return edges;
}

UDG_DETAIL_ONCE const std::vector<lattice_candidate>& lattice_candidates() {
  static const std::vector<lattice_candidate> all = [] {
    std::vector<lattice_candidate> list;
    for (const auto& [norm, count] : detail::eisenstein_norms()) {
      // Once there is a leg, the unit vectors in the first plane may generate only a sublattice of
      // that plane. After 1, the least indices of such a sublattice are 3 and 4.
      for (const std::int64_t index : {1, 3, 4}) {
        if (norm * index <= limits::popular_norm)
          detail::add_legs(list, {norm * index, count}, index);
      }
    }
    const std::size_t with_legs = list.size();
    for (const detail::ideal_lattice& ideal : detail::catalogue)
      detail::add_ideal(list, with_legs, ideal);
    return list;
  }();
  return all;
}

UDG_DETAIL_ONCE std::vector<lattice_candidate> shortlist(std::size_t n, std::size_t per_family) {
  return detail::shortlist_among(lattice_candidates(), n, per_family);
}

UDG_DETAIL_ONCE std::vector<lattice_candidate> detail::shortlist_among(
    const std::vector<lattice_candidate>& candidates, std::size_t n, std::size_t per_family) {
  // A ball of fewer points is no wider than a unit vector, so its estimate would mean nothing.
  n = std::max<std::size_t>(n, 64);
  std::vector<std::pair<double, const lattice_candidate*>> ranking;
  double best = 0;
  for (const lattice_candidate& each : candidates) {
    ranking.emplace_back(estimated_edges(n, each), &each);
    best = std::max(best, ranking.back().first);
  }
  std::erase_if(ranking, [&](const auto& entry) {
    return entry.first * estimate_allowance(n, entry.second->outline.rank) < best;
  });
  // Equal estimates are ordered by address, which is their order in `candidates`.
  std::ranges::sort(ranking, {},
                    [](const auto& entry) { return std::pair(-entry.first, entry.second); });

  // The estimate has about the same error throughout a family, so a tighter allowance serves there.
  constexpr double family_allowance = 1.02;
  std::vector<std::pair<double, const lattice_candidate*>> taken;
  std::vector<lattice_candidate> list;
  for (const auto& [edges, each] : ranking) {
    std::size_t taken_of_family = 0;
    bool is_close = true;
    bool is_new = true;
    for (const auto& [other_edges, other] : taken) {
      is_new = is_new && other->name != each->name;
      if (other->family != each->family) continue;
      ++taken_of_family;
      is_close = is_close && edges * family_allowance >= other_edges;
    }
    if (!is_close || taken_of_family >= per_family) continue;
    taken.emplace_back(edges, each);
    if (is_new) list.push_back(*each);
  }
  return list;
}

}  // namespace udg
UDG_DETAIL_END_UNFUSED
