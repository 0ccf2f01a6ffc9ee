#pragma once

// The vertices that a graph can gain or lose, and which degrees have given good graphs so far.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "udg/search/detail/climb/graph_pool.hpp"
#include "udg/search/detail/core/congruence.hpp"
#include "udg/search/detail/core/hash_index.hpp"
#include "udg/search/objective.hpp"

namespace udg::detail {

/// Adds a point to a graph, or removes a vertex.
struct change {
  std::uint32_t parent;  // The graph's index among those that a step begins from.
  std::uint32_t vertex;  // The vertex to remove, or a neighbour of the new point.
  std::uint32_t unit;    // The index of the unit vector from that neighbour to the new point.
  std::uint32_t degree;  // The degree of the removed vertex, or of the new point.
  std::uint64_t priority = 0;
};

/// One change for each vertex, and then one for each free site that has a neighbour in the graph.
/// For a vertex, `unit` is the number of unit vectors.
inline std::vector<change> sites_of(const graph& g, std::uint32_t parent) {
  const std::vector<lattice_vector>& units = g.lattice().units();
  const auto count = static_cast<std::uint32_t>(units.size());
  std::vector<change> sites;
  std::vector<std::uint64_t> keys;  // of the vertices
  hash_index numbers(g.size() * (count + 1));
  const auto site_at = [&](std::uint64_t key, std::uint32_t vertex, std::uint32_t unit) -> change& {
    const auto [number, is_new] = numbers.insert(mix(key));
    return is_new ? sites.emplace_back(change{parent, vertex, unit, 0}) : sites[number];
  };
  for (std::uint32_t v = 0; v < g.size(); ++v)
    site_at(keys.emplace_back(congruence_hash::key_of(g[v])), v, count);
  for (std::uint32_t u = 0; u < count; ++u) {
    const std::uint64_t step = congruence_hash::key_of(units[u]);
    for (std::uint32_t v = 0; v < g.size(); ++v) ++site_at(keys[v] + step, v, u).degree;
  }
  return sites;
}

inline std::vector<change> changes_of(const graph& g, climb_direction direction,
                                      std::uint32_t parent) {
  std::vector<change> all = sites_of(g, parent);
  const auto first_free = all.begin() + static_cast<std::ptrdiff_t>(g.size());
  direction == upwards ? all.erase(all.begin(), first_free) : all.erase(first_free, all.end());
  return all;
}

inline std::uint64_t edges_after(const record& parent, const change& one,
                                 climb_direction direction) {
  return direction == upwards ? parent.edges() + one.degree : parent.edges() - one.degree;
}

inline graph_trial changed(const record& parent, const change& one, climb_direction direction) {
  const graph& g = parent.points();
  const std::size_t rank = g.lattice().rank();
  std::vector<std::int32_t> rows;
  rows.reserve(g.coordinates().size() + rank);
  rows.assign(g.coordinates().begin(), g.coordinates().end());
  const auto first = rows.begin() + static_cast<std::ptrdiff_t>(one.vertex * rank);
  if (direction == downwards) rows.erase(first, first + static_cast<std::ptrdiff_t>(rank));
  graph_trial trial{graph::from_coordinates(g.lattice(), std::move(rows)),
                    edges_after(parent, one, direction)};
  if (direction == upwards) trial.points.push_back(g[one.vertex] + g.lattice().units()[one.unit]);
  return trial;
}

/// Counts how often a change of each degree has made a good graph. Until there are counts, it
/// prefers the changes that leave the most edges.
class degree_statistics {
 public:
  using by_degree = std::array<std::uint64_t, 8>;  // The last row counts all higher degrees too.

  static constexpr std::uint64_t least_cost = 16;

  static std::size_t row_of(std::uint32_t degree) {
    return std::min<std::size_t>(degree, by_degree{}.size() - 1);
  }

  /// How much of a step's quota a trial of each degree uses up. `counts` says how many changes have
  /// each degree. A degree that succeeds half as often as the best costs four times as much.
  by_degree costs(climb_direction direction, const by_degree& counts) const {
    by_degree odds{};
    std::uint64_t best = UINT64_MAX;
    for (std::size_t row = 0; row < odds.size(); ++row) {
      const std::uint64_t prior = direction == upwards ? 1 + row * row : odds.size() - row;
      odds[row] =
          256 * (tallies_[direction][row].tried + 64) / (tallies_[direction][row].good + prior);
      if (counts[row] > 0) best = std::min(best, odds[row]);
    }
    for (std::uint64_t& each : odds) {
      const std::uint64_t ratio = std::clamp(least_cost * each / best, least_cost, 8 * least_cost);
      each = ratio * ratio / least_cost;
    }
    return odds;
  }

  void note(climb_direction direction, std::uint32_t degree, bool was_good) {
    tally& own = tallies_[direction][row_of(degree)];
    own.good += was_good ? 1 : 0;
    if (++own.tried == 1 << 14) own = {own.tried / 2, own.good / 2};
  }

  void save(state_writer& out) const {
    for (const auto& row : tallies_) {
      for (const tally& each : row) {
        out.write(each.tried);
        out.write(each.good);
      }
    }
  }

  void load(state_reader& in) {
    for (auto& row : tallies_) {
      for (tally& each : row) each = {in.read(), in.read()};
    }
  }

 private:
  struct tally {
    std::uint64_t tried = 0;
    std::uint64_t good = 0;
  };

  std::array<std::array<tally, by_degree{}.size()>, 2> tallies_{};
};

}  // namespace udg::detail
