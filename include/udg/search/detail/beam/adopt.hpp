#pragma once

// Kernels that work out from its points alone what a beam keeps with a graph.

#include <cstddef>
#include <cstdint>

#include "udg/batch/adjacency.hpp"
#include "udg/search/detail/beam/engine.hpp"
#include "udg/search/detail/beam/judge.hpp"

namespace udg::detail {

/// Writes the degrees of the graph in a slot, and returns its edges.
template <kernel_team Team>
UDG_DETAIL_OUTLINED std::int32_t count_degrees(Team team, const lattice_view& lattice,
                                               const beam_view& beam, std::size_t slot,
                                               arena scratch) {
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

/// The scratch of a kernel that hashes a whole graph, and counts its degrees.
struct counting_space {
  hash_tools tools;
  arena for_degrees;

  template <std::copyable View>
  UDG_KERNEL counting_space(arena& scratch, const View& canonizer, const lattice_view& lattice,
                            std::uint32_t vertices)
      : tools(tools_for(canonizer, lattice, vertices, scratch)),
        for_degrees(scratch.take<unsigned char>(arc_scratch_bytes(vertices))) {}
};

/// Completes a beam that has only its points.
template <std::copyable View, score_policy Score>
struct adopt_kernel {
  View canonizer;
  Score score;
  adoption job;

  struct workspace : counting_space {
    UDG_KERNEL workspace(arena& scratch, const adopt_kernel& kernel)
        : counting_space(scratch, kernel.canonizer, kernel.job.lattice, kernel.job.to.vertices) {}
  };

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t slot, arena scratch) const {
    const beam_view& to = job.to;
    if (!to.holds(slot)) return;
    const graph_view g = to[slot];
    const workspace space(scratch, *this);
    const std::int32_t edges = count_degrees(plain(team), job.lattice, to, slot, space.for_degrees);
    const std::uint64_t hash = hash_graph(canonizer, team, g, to.state(slot), space.tools);
    team.once([&] {
      const std::uint8_t visits = job.visitation.count(hash);
      const std::int32_t value =
          score_of(score, {job.lattice, g, to.degrees(slot), g[g.size() - 1], true, edges, visits});
      to.entries[slot] = {priority::make(value, 0, hash), hash, edges, visits, true};
      atomic_max(&job.counters->fresh_edges, edges + 1U);
      if (visits == 0) atomic_max(&job.counters->unvisited_edges, edges + 1U);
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

  struct workspace : counting_space {
    UDG_KERNEL workspace(arena& scratch, const beam_rewrite_kernel& kernel)
        : counting_space(scratch, kernel.canonizer, kernel.lattice, kernel.to.vertices) {}
  };

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t slot, arena scratch) const {
    if (slot < to.groups) team.once([&] { to.sizes[slot] = from.sizes[slot]; });
    if (!from.holds(slot)) return;
    if (from.entries[slot].canonical) {
      to.carry_over(plain(team), slot, from, slot);
    } else if (const workspace space(scratch, *this); !rewrite_known(team, slot, space.tools)) {
      rewrite_anew(plain(team), slot, space);
    }
    team.once([&] {
      to.entries[slot] = from.entries[slot];
      to.entries[slot].canonical = true;
    });
  }

  /// Returns false if the graph's state is no help.
  template <kernel_team Team>
  UDG_INLINE bool rewrite_known(const Team& team, std::size_t slot, const hash_tools& tools) const {
    if constexpr (rewrites_from_state<View, Team>) {
      if (canonizer.rewrite_known_(team, from[slot], from.state(slot), to.points(slot),
                                   to.state(slot), tools)) {
        team.for_each(to.vertices,
                      [places = tools.scratch, out = to.degrees(slot),
                       in = from.degrees(slot)](std::size_t v) { out[places[v]] = in[v]; });
        return true;
      }
    }
    return false;
  }

  template <kernel_team Team>
  UDG_DETAIL_OUTLINED void rewrite_anew(Team team, std::size_t slot, const workspace& space) const {
    rewrite_graph(canonizer, team, from[slot], to.points(slot), space.tools);
    count_degrees(team, lattice, to, slot, space.for_degrees);
    if constexpr (uses_hash_state<View, Team>)
      canonizer.start(team, to[slot], to.state(slot), space.tools);
  }
};

}  // namespace udg::detail
