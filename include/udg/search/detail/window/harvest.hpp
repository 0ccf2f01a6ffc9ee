#pragma once

#include <cstddef>
#include <cstdint>

#include "udg/canon/incremental.hpp"
#include "udg/search/detail/window/episode.hpp"

namespace udg::detail {

struct harvest_item {
  std::uint32_t vertices;
  std::uint32_t walker;
  std::size_t offset;  // in points
  bool wants_hash;
};

/// Turns the winning snapshots into coordinates in the lattice's own basis.
struct harvest_kernel {
  anneal_memory memory;
  const episode_plan* plans;
  incremental_view canonizer;
  const harvest_item* items;
  std::int32_t* coordinates;
  std::uint64_t* hashes;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t index, arena scratch) const {
    const harvest_item item = items[index];
    const episode_plan& plan = plans[item.walker];
    auto* points = scratch.take<packed_point>(item.vertices);
    gather_sites(team, plan.saved(memory).at(item.vertices),
                 memory.stored<packed_point>(plan.store), item.vertices, points);
    const std::uint64_t hash = item.wants_hash ? canonizer.hash(team, {points, item.vertices}) : 0;
    team.once([&] { hashes[index] = hash; });
    team.for_each(item.vertices, [&](std::size_t v) {
      if (!memory.lattice.unpack(points[v],
                                 coordinates + (item.offset + v) * memory.lattice.rank()))
        memory.faults.raise(fault::coordinate_range);
    });
  }
};

/// Writes each walker's snapshot at its own size to the place in `to` that its start has in `from`.
struct own_best_kernel {
  anneal_memory memory;
  const episode_plan* plans;
  const packed_point* from;
  packed_point* to;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t walker, arena) const {
    const episode_plan& plan = plans[walker];
    packed_point* points = to + (plan.in_batch - from);
    gather_sites(team, plan.saved(memory).at(plan.vertices),
                 memory.stored<packed_point>(plan.store), plan.vertices, points);
    team.for_each(plan.vertices, [&](std::size_t v) {
      if (!memory.lattice.packing_.allows(points[v])) memory.faults.raise(fault::coordinate_range);
    });
  }
};

}  // namespace udg::detail
