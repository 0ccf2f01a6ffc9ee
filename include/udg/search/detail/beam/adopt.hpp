#pragma once

// Kernels that work out from its points alone what a beam keeps with a graph.

#include <cstddef>
#include <cstdint>

#include "udg/batch/adjacency.hpp"
#include "udg/search/detail/beam/judge.hpp"

namespace udg::detail {

/// Writes the degrees of the graph in a slot, and returns its edges.
template <kernel_team Team>
UDG_KERNEL std::int32_t count_degrees(const Team& team, const lattice_view& lattice,
                                      const beam_view& beam, std::size_t slot, arena scratch) {
  std::uint8_t* degrees = beam.degrees(slot);
  // In a small graph, testing every pair is faster than looking up every neighbour.
  if (beam.vertices <= 3 * lattice.unit_count()) {
    const auto degree = [=, g = beam[slot], units = lattice](std::size_t v) {
      std::uint32_t count = 0;
      for (std::size_t w = 0; w < g.size(); ++w) count += units.is_unit(g[w] - g[v]);
      return degrees[v] = count;
    };
    return team.reduce(beam.vertices, 0, degree, sum_of{}) / 2;
  }
  team_fill(team, degrees, beam.vertices, std::uint8_t{0});
  const auto count_arc = [=](std::uint32_t v, std::uint32_t) { ++degrees[v]; };
  return for_each_arc(team, lattice, beam[slot], scratch, count_arc) / 2;
}

template <std::copyable View>
std::size_t adoption_bytes(const View& canonizer, const lattice_view& lattice,
                           std::uint32_t vertices) {
  arena scratch;
  tools_for(canonizer, lattice, vertices, scratch);
  return scratch.used() + arc_scratch_bytes(vertices);
}

/// Completes a beam that has only its points.
template <std::copyable View, score_policy Score>
struct adopt_kernel {
  graph_judge<View, Score> judge;
  beam_view to;
  step_counters* counters;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t slot, arena scratch) const {
    if (!to.holds(slot)) return;
    const graph_view g = to[slot];
    const hash_tools tools = tools_for(judge.canonizer, judge.lattice, g.size(), scratch);
    const std::int32_t edges = count_degrees(team, judge.lattice, to, slot, scratch);
    const std::uint64_t hash = hash_graph(judge.canonizer, team, g, to.state(slot), tools);
    team.once([&] {
      beam_entry entry{.edges = edges, .fresh = true};
      judge.complete(entry, hash, g, to.degrees(slot), g[g.size() - 1], true);
      entry.key = priority::make(entry.score, 0, hash);
      to.entries[slot] = entry;
      step_counters own{};
      own.note_fresh(entry);
      own.add_to(counters);
    });
  }
};

/// Copies a beam, with each graph in canonical form.
template <std::copyable View>
struct beam_rewrite_kernel {
  static constexpr bool is_hot = true;

  View canonizer;
  lattice_view lattice;
  beam_view from;
  beam_view to;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t slot, arena scratch) const {
    if (slot < to.groups) team.once([&] { to.sizes[slot] = from.sizes[slot]; });
    if (!from.holds(slot)) return;
    team.once([&] {
      to.entries[slot] = from.entries[slot];
      to.entries[slot].canonical = true;
    });
    if (from.entries[slot].canonical) return to.copy_from(team, slot, from, slot);
    const hash_tools tools = tools_for(canonizer, lattice, to.vertices, scratch);
    rewrite_graph(canonizer, team, from[slot], to.points(slot), tools);
    if (!move_degrees(team, slot, tools.scratch)) count_degrees(team, lattice, to, slot, scratch);
    if constexpr (keeps_hash_state<View>) canonizer.start(team, to[slot], to.state(slot), tools);
  }

  /// Returns false if the canonizer has not said where the vertices went.
  template <kernel_team Team>
  UDG_INLINE bool move_degrees(const Team& team, std::size_t slot,
                               [[maybe_unused]] const std::uint64_t* places) const {
    if constexpr (tells_places<View>) {
      if (to.vertices <= View::most_placed_) {
        team.for_each(to.vertices, [=, out = to.degrees(slot), in = from.degrees(slot)](
                                       std::size_t v) { out[places[v]] = in[v]; });
        return true;
      }
    }
    return false;
  }
};

}  // namespace udg::detail
