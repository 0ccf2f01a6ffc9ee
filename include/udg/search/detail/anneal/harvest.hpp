#pragma once

#include <cstddef>
#include <cstdint>

#include "udg/canon/incremental.hpp"
#include "udg/search/detail/anneal/episode.hpp"

namespace udg::detail {

struct harvest_item {
  std::uint32_t vertices;
  std::uint32_t walker;
  std::size_t offset;  // in points
  bool wants_hash;
};

/// Turns the winning snapshots into coordinates in the lattice's own basis.
struct harvest_kernel {
  lattice_view lattice;
  incremental_view canonizer;
  const episode_plan* plans;
  std::uint64_t* store;
  const harvest_item* items;
  std::int32_t* coordinates;
  std::uint64_t* hashes;
  fault_view faults;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t index, arena scratch) const {
    const harvest_item item = items[index];
    const episode_plan& plan = plans[item.walker];
    auto* points = scratch.take<packed_point>(item.vertices);
    gather_sites(team, plan.saved(store).at(item.vertices), store + plan.store_offset,
                 item.vertices, points);
    const std::uint64_t hash = item.wants_hash ? canonizer.hash(team, {points, item.vertices}) : 0;
    team.once([&] { hashes[index] = hash; });
    team.for_each(item.vertices, [&](std::size_t v) {
      if (!lattice.unpack(points[v], coordinates + (item.offset + v) * lattice.rank())) {
        faults.raise(fault::coordinate_range);
      }
    });
  }
};

/// Writes each walker's snapshot at its own size over the graph that it started from.
struct own_best_kernel {
  lattice_view lattice;
  const episode_plan* plans;
  std::uint64_t* store;
  packed_point* out;
  fault_view faults;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t walker, arena) const {
    const episode_plan& plan = plans[walker];
    packed_point* points = out + plan.graph_offset;
    gather_sites(team, plan.saved(store).at(plan.vertices), store + plan.store_offset,
                 plan.vertices, points);
    team.for_each(plan.vertices, [&](std::size_t v) {
      if (!lattice.packing_.allows(points[v])) faults.raise(fault::coordinate_range);
    });
  }
};

}  // namespace udg::detail
