#pragma once

// One walker's share of a run: start, cool, and let n wander, a few times over.

#include <cstddef>
#include <cstdint>

#include "udg/backend/atomics.hpp"
#include "udg/batch/fault.hpp"
#include "udg/search/anneal/walker.hpp"

namespace udg::detail {

struct episode_plan {
  std::uint64_t seed;
  std::uint32_t vertices;
  std::uint32_t span;  // how far n wanders each way
  std::uint32_t cycles;
  std::uint32_t cooling_swaps;
  std::uint32_t swaps_per_size;
  std::uint8_t start_heat;  // see noise_tapes
  std::uint8_t final_heat;
  std::uint8_t wandering_heat;
  bool from_graph;           // else from a random sum of unit segments
  std::size_t graph_offset;  // in the start points
  std::size_t store_offset;  // in the words that outlive the episode: its sites, then its snapshots

  /// The largest graph that a window is built on. Adding a segment at most doubles a sum.
  UDG_KERNEL std::uint32_t largest() const { return vertices + vertices / 2 + 2; }
  UDG_KERNEL std::uint32_t low() const { return vertices > span ? vertices - span : 1; }
  UDG_KERNEL std::uint32_t high() const { return vertices + span + 1; }
  UDG_KERNEL std::uint32_t site_words() const { return window::capacity_for(largest()); }
  UDG_KERNEL std::size_t store_words() const {
    return site_words() + std::size_t{high() - low() + 1} * (site_words() / 64);
  }
  UDG_KERNEL snapshots saved(std::uint64_t* store) const {
    return {low(), high(), site_words() / 64, store + store_offset + site_words()};
  }
};

/// The best claim at a size: its edges, then chance, then the walker that holds the graph.
struct claim {
  UDG_KERNEL static std::uint64_t make(std::int32_t edges, std::uint64_t chance,
                                       std::size_t walker) {
    return std::uint64_t{edges + 1U} << 32 | (chance & 0xffff) << 16 | walker;
  }
  UDG_KERNEL static std::uint32_t edges(std::uint64_t word) { return (word >> 32) - 1; }
  UDG_KERNEL static std::uint32_t walker(std::uint64_t word) { return word & 0xffff; }
};

/// Lists the sites of the first `vertices` bits set.
UDG_INLINE void gather_sites(const std::uint64_t* bits, const packed_point* sites,
                             std::uint32_t vertices, packed_point* out) {
  for (std::uint32_t word = 0, count = 0; count < vertices; ++word) {
    for (std::uint64_t mask = bits[word]; mask != 0; mask &= mask - 1) {
      out[count++] = sites[64 * word + lowest_bit(mask)];
    }
  }
}

struct episode_kernel {
  lattice_view lattice;
  const episode_plan* plans;
  const packed_point* start_points;
  noise_tapes noise;
  std::uint32_t max_vertices;
  const std::int32_t* records_to_beat;
  std::uint64_t* store;
  std::uint64_t* claims;  // by size; the word at 0 counts the moves
  fault_view faults;

  struct workspace {
    window sites;
    packed_point* points;
    std::uint64_t* bits;
    std::int32_t* to_beat;

    UDG_KERNEL workspace(arena& scratch, const lattice_view& lattice, const episode_plan& plan,
                         packed_point* site_memory)
        : sites(scratch, lattice, plan.largest(), site_memory),
          points(scratch.take<packed_point>(plan.largest())),
          bits(scratch.take<std::uint64_t>(plan.site_words() / 64)),
          to_beat(scratch.take<std::int32_t>(plan.largest() + plan.span + 2)) {}
  };

  static std::size_t scratch_bytes(const lattice_view& lattice, const episode_plan& plan) {
    arena scratch;
    [[maybe_unused]] const workspace sized(scratch, lattice, plan, nullptr);
    return scratch.used();
  }

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t index, arena scratch) const {
    const episode_plan plan = plans[index];
    const snapshots saved = plan.saved(store);
    workspace space(scratch, lattice, plan, store + plan.store_offset);
    random_stream random(plan.seed);

    const auto enter = [&](graph_view g) {
      team.for_each(g.size(), [&](std::size_t v) {
        if (!lattice.packing_.allows(g[v])) faults.raise(fault::coordinate_range);
      });
      team.for_each(plan.largest() + plan.span + 2,
                    [&](std::uint32_t n) { space.to_beat[n] = threshold(plan, n); });
      const std::int32_t edges = space.sites.build(team, lattice, g, random.next());
      return walker<Team>(team, space.sites, g.size(), edges, space.to_beat, saved, random.next());
    };
    walker<Team> mover =
        enter(plan.from_graph ? graph_view{start_points + plan.graph_offset, plan.vertices}
                              : segment_sum(team, space, plan.vertices, random));
    std::uint64_t moves = 0;
    const auto swap_at = [&](std::int32_t size, std::uint32_t swaps, std::uint32_t heat) {
      const std::uint32_t fitting = least<std::uint32_t>(greatest(size, 1), space.sites.size - 2);
      moves += mover.swap_at(fitting, swaps, noise.at(heat));
    };

    for (std::uint32_t cycle = 0; cycle < plan.cycles; ++cycle) {
      const std::uint32_t stages = plan.start_heat - plan.final_heat + 1;
      for (std::uint32_t stage = 0; stage < stages; ++stage) {
        swap_at(plan.vertices, plan.cooling_swaps / stages, plan.start_heat - stage);
      }
      if (cycle == 0 && !plan.from_graph && random.percent(50)) {
        // The graph has left the shape that its window was cut for.
        mover.write_bits(space.bits);
        team.once(
            [&] { gather_sites(space.bits, space.sites.sites, mover.vertices(), space.points); });
        mover = enter({space.points, mover.vertices()});
      }
      // Out to one end of the span, and across to the other.
      const std::int32_t way = random.percent(50) ? 1 : -1;
      const auto span = static_cast<std::int32_t>(plan.span);
      for (std::int32_t step = 0; step <= 3 * span; ++step) {
        swap_at(plan.vertices + way * least(step, 2 * span - step), plan.swaps_per_size,
                plan.wandering_heat);
      }
    }

    team.for_each(plan.high() - plan.low() + 1, [&](std::uint32_t i) {
      const std::uint32_t n = plan.low() + i;
      if (space.to_beat[n] == threshold(plan, n)) return;
      atomic_max(claims + n, claim::make(space.to_beat[n], mix(plan.seed, n), index));
    });
    team.once([&] { atomic_add(claims, moves); });
  }

  UDG_KERNEL std::int32_t threshold(const episode_plan& plan, std::uint32_t n) const {
    return n >= plan.low() && n <= least(plan.high(), max_vertices) ? records_to_beat[n]
                                                                    : INT32_MAX;
  }

  /// A Minkowski sum of random unit segments, with at least three quarters of `vertices` points.
  /// Such sums are dense on every lattice, with or without triangles, and vary much in shape.
  template <kernel_team Team>
  UDG_KERNEL graph_view segment_sum(const Team& team, workspace& space, std::uint32_t vertices,
                                    random_stream& random) const {
    site_table& table = space.sites.table;
    table.reset(team, 3 * vertices);
    table.edit(team, [&, seed = random.next()](site_table& sum) {
      random_stream chance(seed);
      sum.insert(0);
      for (packed_point far = 0; 4 * sum.size() < 3 * vertices;) {
        const packed_point unit = lattice.unit(chance.below(lattice.unit_count()));
        const packed_point step = length(far + unit) <= length(far - unit) ? unit : -unit;
        for (std::uint32_t site = sum.size(); site > 0; --site) sum.insert(sum.point(site) + step);
        far += step;
      }
    });
    team_copy(team, space.points, table.points().points, table.size());
    return {space.points, table.size()};
  }

  /// Choosing the sign of each segment by this keeps the sum near the origin.
  UDG_KERNEL std::int64_t length(packed_point p) const {
    std::int64_t sum = 0;
    for (std::uint32_t axis = 0; axis < lattice.rank(); ++axis) {
      const std::int64_t coordinate = lattice.packing_.coordinate(p, axis);
      sum += coordinate * coordinate;
    }
    return sum;
  }
};

}  // namespace udg::detail
