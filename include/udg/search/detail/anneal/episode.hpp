#pragma once

// One walker's share of a run: start, cool, and let n wander, a few times over.

#include <cstddef>
#include <cstdint>

#include "udg/backend/detail/slices.hpp"
#include "udg/batch/detail/fault.hpp"
#include "udg/search/detail/anneal/walker.hpp"
#include "udg/search/detail/growing_sum.hpp"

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
template <kernel_team Team>
UDG_INLINE void gather_sites(const Team& team, const std::uint64_t* bits, const packed_point* sites,
                             std::uint32_t vertices, packed_point* out) {
  for (std::uint32_t word = 0, count = 0; count < vertices; ++word) {
    count += team.compact(
        64, [mask = bits[word]](std::size_t i) { return (mask >> i & 1) != 0; },
        [&](std::size_t i, std::size_t k) { out[count + k] = sites[64 * word + i]; });
  }
}

/// Where an episode stands. A cycle has a step for each heat, and then one for each size.
struct episode_progress {
  random_stream random;
  walker_state walker;
  std::uint32_t sites = 0;  // of the window
  std::uint32_t cycle = 0;
  std::uint32_t step = 0;
  std::int32_t way = 0;  // in which n wanders first
  std::uint64_t moves = 0;
};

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
    episode_progress* paused;

    UDG_KERNEL workspace(arena& scratch, const lattice_view& lattice, const episode_plan& plan,
                         packed_point* site_memory)
        : sites(scratch, lattice, plan.largest(), site_memory),
          points(scratch.take<packed_point>(plan.largest())),
          bits(scratch.take<std::uint64_t>(plan.site_words() / 64)),
          to_beat(scratch.take_hot<std::int32_t>(plan.largest() + plan.span + 2)),
          paused(scratch.take<episode_progress>(1)) {}
  };

  static arena needs(const lattice_view& lattice, const episode_plan& plan) {
    arena scratch;
    [[maybe_unused]] const workspace sized(scratch, lattice, plan, nullptr);
    return scratch;
  }

  template <kernel_team Team>
  UDG_INLINE bool operator()(const Team& team, std::size_t index, arena scratch,
                             slice& left) const {
    const episode_plan plan = plans[index];
    const snapshots saved = plan.saved(store);
    workspace space(scratch, lattice, plan, store + plan.store_offset);
    episode_progress at = left.resumes ? *space.paused : begin(team, space, plan);
    space.sites.resize(at.sites);
    walker<Team> mover(team, space.sites, at.walker, space.to_beat, saved);

    const std::uint32_t stages = plan.start_heat - plan.final_heat + 1;
    while (at.cycle < plan.cycles && left.moves > 0) {
      if (at.step == stages) {
        if (at.cycle == 0 && !plan.from_graph && at.random.percent(50)) {
          // The graph has left the shape that its window was cut for.
          mover.write_bits(space.bits);
          gather_sites(team, space.bits, space.sites.sites, mover.vertices(), space.points);
          const walker_state moved =
              enter(team, space, plan, {space.points, mover.vertices()}, at.random);
          mover = walker<Team>(team, space.sites, moved, space.to_beat, saved);
        }
        at.way = at.random.percent(50) ? 1 : -1;
      }
      const leg next = leg_at(plan, stages, at);
      const std::uint32_t fitting =
          least<std::uint32_t>(greatest(next.size, 1), space.sites.size - 2);
      const std::uint32_t moves = mover.swap_at(fitting, next.swaps, noise.at(next.heat));
      at.moves += moves;
      left.moves -= moves;
      at.step = at.step == stages + 3 * plan.span ? 0 : at.step + 1;
      at.cycle += at.step == 0;
    }
    if (at.cycle < plan.cycles) {
      at.walker = mover.state();
      at.sites = space.sites.size;
      team.once([&] { *space.paused = at; });
      return false;
    }

    team.for_each(plan.high() - plan.low() + 1, [&](std::uint32_t i) {
      const std::uint32_t n = plan.low() + i;
      if (space.to_beat[n] == threshold(plan, n)) return;
      atomic_max(claims + n, claim::make(space.to_beat[n], mix(plan.seed, n), index));
    });
    team.once([&] { atomic_add(claims, at.moves); });
    return true;
  }

  struct leg {
    std::int32_t size;
    std::uint32_t swaps;
    std::uint32_t heat;
  };

  /// It cools at its own size, then goes out to one end of the span, and across to the other.
  UDG_KERNEL static leg leg_at(const episode_plan& plan, std::uint32_t stages,
                               const episode_progress& at) {
    const auto size = static_cast<std::int32_t>(plan.vertices);
    if (at.step < stages) return {size, plan.cooling_swaps / stages, plan.start_heat - at.step};
    const auto step = static_cast<std::int32_t>(at.step - stages);
    return {size + at.way * least(step, 2 * static_cast<std::int32_t>(plan.span) - step),
            plan.swaps_per_size, plan.wandering_heat};
  }

  template <kernel_team Team>
  UDG_KERNEL episode_progress begin(const Team& team, workspace& space,
                                    const episode_plan& plan) const {
    random_stream random(plan.seed);
    const graph_view start = plan.from_graph
                                 ? graph_view{start_points + plan.graph_offset, plan.vertices}
                                 : segment_sum(team, space, plan.vertices, random);
    const walker_state state = enter(team, space, plan, start, random);
    return {.random = random, .walker = state, .sites = space.sites.size};
  }

  /// Builds the window round a graph.
  template <kernel_team Team>
  UDG_KERNEL walker_state enter(const Team& team, workspace& space, const episode_plan& plan,
                                graph_view g, random_stream& random) const {
    team.for_each(g.size(), [&](std::size_t v) {
      if (!lattice.packing_.allows(g[v])) faults.raise(fault::coordinate_range);
    });
    team.for_each(plan.largest() + plan.span + 2,
                  [&](std::uint32_t n) { space.to_beat[n] = threshold(plan, n); });
    const std::int32_t edges = space.sites.build(team, lattice, g, random.next());
    const std::int32_t bar = edges / static_cast<std::int32_t>(g.size()) + 1;
    return walker_state::at_start(space.sites, g.size(), edges, bar, random.next());
  }

  UDG_KERNEL std::int32_t threshold(const episode_plan& plan, std::uint32_t n) const {
    return n >= plan.low() && n <= least(plan.high(), max_vertices) ? records_to_beat[n]
                                                                    : INT32_MAX;
  }

  /// With at least three quarters of `vertices` points.
  template <kernel_team Team>
  UDG_KERNEL graph_view segment_sum(const Team& team, workspace& space, std::uint32_t vertices,
                                    random_stream& random) const {
    random_stream chance(random.next());
    growing_sum sum(team, lattice, space.sites.table, 3 * vertices);
    while (4 * sum.size() < 3 * vertices) sum.add(team, sum.random_step(chance), sum.size());
    team_copy(team, space.points, sum.points().points, sum.size());
    return {space.points, sum.size()};
  }
};

}  // namespace udg::detail
