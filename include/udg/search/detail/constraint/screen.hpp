#pragma once

// A beam step under a constraint tests only the candidates whose scores could enter the beam.

#include <cstddef>
#include <cstdint>

#include "udg/ops/constraint.hpp"
#include "udg/search/detail/beam/selection.hpp"

namespace udg::detail {

/// Sets the key of each refused candidate to 0. A team works on the candidates of one parent.
template <constraint_test Test>
struct screen_kernel {
  const Test* test;
  test_needs needs;
  selection s;

  struct workspace {
    packed_point* neighbours;
    std::uint8_t* degrees;
    packed_point* nearby;
    plane_point* positions;

    UDG_KERNEL workspace(arena& scratch, const screen_kernel& kernel)
        : neighbours(scratch.take<packed_point>(limits::unit_vectors)),
          degrees(scratch.take<std::uint8_t>(limits::unit_vectors)),
          nearby(scratch.take<packed_point>(kernel.s.from.vertices)),
          positions(scratch.take<plane_point>(kernel.s.from.vertices)) {}
  };

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t slot, arena scratch) const {
    const std::uint32_t group = static_cast<std::uint32_t>(slot) / s.from.capacity;
    const std::uint32_t place = slot - group * s.from.capacity;
    if (place >= s.from.sizes[group] || s.progress[group].is_done) return;
    const list_state state = s.state(group, place);
    if (state.first_new == state.judged) return;
    const workspace space(scratch, *this);
    const graph_view g = s.from[slot];
    team.for_each(needs.reach > 0 ? g.size() : 0,
                  [&](std::size_t v) { space.positions[v] = s.lattice.position(g[v]); });
    candidate* list = s.list(group, place);
    for (std::uint32_t i = state.first_new; i < state.judged; ++i) {
      if (list[i].key < greatest<std::uint64_t>(s.progress[group].cut, 1)) continue;
      const joining_point p = around(team, space, slot, list[i].move);
      team.once(
          [&] { list[i].key = has_room_for(s.lattice, p.point) && (*test)(p) ? list[i].key : 0; });
    }
  }

  /// Gathers what the test may see of the parent in this slot, around the joining point.
  template <kernel_team Team>
  UDG_KERNEL joining_point around(const Team& team, const workspace& space, std::size_t slot,
                                  packed_point point) const {
    const graph_view g = s.from[slot];
    const std::uint32_t neighbours = team.compact(
        needs.hops > 0 ? g.size() : 0,
        [&](std::uint32_t v) { return s.lattice.is_unit(g[v] - point); },
        [&](std::uint32_t v, std::uint32_t k) {
          space.neighbours[k] = g[v];
          space.degrees[k] = s.from.degrees(slot)[v];
        });
    const plane_point centre = s.lattice.position(point);
    const std::uint32_t nearby = team.compact(
        needs.reach > 0 ? g.size() : 0,
        [&](std::uint32_t v) { return needs.reaches(centre, space.positions[v]); },
        [&](std::uint32_t v, std::uint32_t k) { space.nearby[k] = g[v]; });
    return {s.lattice,
            point,
            {space.neighbours, neighbours},
            space.degrees,
            graph_view{space.nearby, nearby}};
  }
};

}  // namespace udg::detail
