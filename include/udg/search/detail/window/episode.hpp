#pragma once

// One walker's share of a run: start, cool, and let n wander, a few times over.

#include <cstddef>
#include <cstdint>

#include "udg/search/detail/anneal/kernel.hpp"
#include "udg/search/detail/growing_sum.hpp"
#include "udg/search/detail/window/window.hpp"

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

  static constexpr std::size_t segment_sum = SIZE_MAX;  // a start: a random sum of unit segments
  std::size_t start = segment_sum;  // among the inputs, unless it is on the device already:
  const packed_point* in_batch = nullptr;
  std::size_t records = 0;  // among the inputs: the edges to beat, by size
  std::size_t store = 0;    // its sites, then its snapshots

  /// The largest graph that a window is built on. Adding a segment at most doubles a sum.
  UDG_KERNEL std::uint32_t largest() const { return vertices + vertices / 2 + 2; }
  UDG_KERNEL std::uint32_t low() const { return vertices > span ? vertices - span : 1; }
  UDG_KERNEL std::uint32_t high() const { return vertices + span + 1; }
  UDG_KERNEL std::uint32_t site_words() const { return window::capacity_for(largest()); }
  UDG_KERNEL std::uint32_t sizes() const { return high() - low() + 1; }
  UDG_KERNEL std::size_t store_bytes() const {
    return 8 * (site_words() + std::size_t{sizes()} * (site_words() / 64));
  }
  UDG_KERNEL snapshots saved(const anneal_memory& memory, std::int32_t* to_beat = nullptr) const {
    return {low(), sizes(), site_words() / 64,
            memory.stored<std::uint64_t>(store + 8 * site_words()), to_beat};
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

/// It tallies the moves at 0, and the best claim at each size.
class window_episode {
 public:
  using plan_type = episode_plan;

  UDG_KERNEL window_episode(arena& scratch, const anneal_memory& memory, const episode_plan& plan,
                            std::uint32_t masked_add_cost)
      : sites(scratch, memory.lattice, plan.largest(), memory.stored<packed_point>(plan.store),
              masked_add_cost),
        memo{random_stream(plan.seed)},
        memory_(memory),
        plan_(plan),
        points_(scratch.take<packed_point>(plan.largest())),
        bits_(scratch.take<std::uint64_t>(plan.site_words() / 64)),
        to_beat_(scratch.take_hot<std::int32_t>(plan.sizes())) {}

  window sites;
  struct memo_type {
    random_stream random;
    std::uint32_t sites = 0;
    std::int32_t way = 0;  // in which n wanders first
  } memo;

  /// A window is small enough to build in begin().
  template <kernel_team Team>
  UDG_KERNEL static bool prepare(Team, slice&) {
    return true;
  }

  template <kernel_team Team>
  UDG_DETAIL_OUTLINED walker_state begin(Team team) {
    if (!starts_from_a_graph()) return enter(team, segment_sum(team));
    return enter(team, {plan_.in_batch != nullptr ? plan_.in_batch
                                                  : memory_.input<packed_point>(plan_.start),
                        plan_.vertices});
  }

  UDG_KERNEL void resume(const memo_type& before) {
    memo = before;
    sites.resize(memo.sites);
  }

  UDG_KERNEL window_links links() const { return sites.links(); }
  UDG_KERNEL snapshots saved() const { return plan_.saved(memory_, to_beat_); }
  UDG_KERNEL std::uint32_t legs() const { return plan_.cycles * legs_per_cycle(); }

  /// A cycle cools at its own size, then goes out to one end of the span, and across to the other.
  template <kernel_team Team>
  UDG_INLINE anneal_leg leg(Team team, std::uint32_t number, walker_state& state) {
    const std::uint32_t step = number % legs_per_cycle();
    if (step < heats())
      return fitted(plan_.vertices, plan_.cooling_swaps / heats(), plan_.start_heat - step);
    // By now a sum has left the shape that its window was cut for.
    if (number == heats() && !starts_from_a_graph() && memo.random.percent(50))
      state = recentre(team, state.last_added, state.occupied);
    if (step == heats()) memo.way = memo.random.percent(50) ? 1 : -1;
    const std::int64_t out = step - heats();
    return fitted(plan_.vertices + memo.way * least(out, 2 * std::int64_t{plan_.span} - out),
                  plan_.swaps_per_size, plan_.wandering_heat);
  }

  template <kernel_team Team>
  UDG_DETAIL_OUTLINED void finish(Team team, std::size_t index, walker_state,
                                  std::uint64_t moves) const {
    team.for_each(plan_.sizes(), [&](std::uint32_t i) {
      const std::uint32_t n = plan_.low() + i;
      if (to_beat_[i] != records()[n])
        atomic_max(memory_.tallies + n, claim::make(to_beat_[i], mix(plan_.seed, n), index));
    });
    team.once([&] { atomic_add(memory_.tallies, moves); });
  }

 protected:
  UDG_KERNEL bool starts_from_a_graph() const {
    return plan_.in_batch != nullptr || plan_.start != episode_plan::segment_sum;
  }
  UDG_KERNEL const std::int32_t* records() const {
    return memory_.input<std::int32_t>(plan_.records);
  }
  UDG_KERNEL std::uint32_t heats() const { return plan_.start_heat - plan_.final_heat + 1; }
  UDG_KERNEL std::uint32_t legs_per_cycle() const { return heats() + 3 * plan_.span + 1; }

  /// Longer scans choose better, and shorter ones are faster.
  UDG_KERNEL anneal_leg fitted(std::int64_t size, std::uint32_t swaps, std::uint32_t heat) const {
    size = least<std::int64_t>(greatest<std::int64_t>(size, 1), sites.size - 2);
    return {size, size < 2 ? 0 : swaps, heat,
            least(64 + 20 * (greatest(sites.blocks, 10U) - 10), 256U)};
  }

  template <kernel_team Team>
  UDG_DETAIL_OUTLINED walker_state recentre(Team team, std::uint32_t last_added,
                                            std::uint32_t vertices) {
    sites.write_occupied(team, last_added, bits_);
    gather_sites(team, bits_, sites.sites, vertices, points_);
    return enter(team, {points_, vertices});
  }

  /// Builds the window round a graph.
  template <kernel_team Team>
  UDG_DETAIL_OUTLINED walker_state enter(Team team, graph_view g) {
    team.for_each(g.size(), [&](std::size_t v) {
      if (!memory_.lattice.packing_.allows(g[v])) memory_.faults.raise(fault::coordinate_range);
    });
    team_copy(team, to_beat_, records() + plan_.low(), plan_.sizes());
    const std::int32_t edges = sites.build(team, memory_.lattice, g, memo.random.next());
    const std::int32_t bar = edges / static_cast<std::int32_t>(g.size()) + 1;
    memo.sites = sites.size;
    return walker_state::at_start(sites, g.size(), edges, bar, memo.random.next());
  }

  /// With at least three quarters of the plan's vertices.
  template <kernel_team Team>
  UDG_KERNEL graph_view segment_sum(const Team& team) {
    random_stream chance(memo.random.next());
    growing_sum sum(team, memory_.lattice, sites.table, 3 * plan_.vertices);
    while (4 * sum.size() < 3 * plan_.vertices) sum.add(team, sum.random_step(chance), sum.size());
    team_copy(team, points_, sum.points().points, sum.size());
    return {points_, sum.size()};
  }

  const anneal_memory& memory_;
  episode_plan plan_;
  packed_point* points_;
  std::uint64_t* bits_;
  std::int32_t* to_beat_;
};

}  // namespace udg::detail
