#pragma once

// The last kernel of a beam step. Only now are the chosen graphs copied.

#include <cstddef>
#include <cstdint>

#include "udg/canon/view_calls.hpp"
#include "udg/search/detail/beam/selection.hpp"
#include "udg/search/visitation.hpp"

namespace udg::detail {

template <std::copyable View>
struct build_kernel {
  static constexpr bool is_hot = true;

  View canonizer;
  visitation_view visitation;
  selection s;
  beam_view to;

  struct workspace {
    hash_tools tools;

    UDG_KERNEL workspace(arena& scratch, const build_kernel& kernel)
        : tools(
              tools_for(kernel.canonizer, kernel.s.lattice, kernel.s.from.vertices + 1, scratch)) {}
  };

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t slot, arena scratch) const {
    const std::uint32_t group = static_cast<std::uint32_t>(slot) / to.capacity;
    const std::uint32_t place = slot - group * to.capacity;
    if (slot < to.groups) team.once([&] { to.sizes[slot] = s.progress[slot].kept; });
    if (place >= s.progress[group].kept) return;
    const candidate made = s.best(group)[place];
    if (!made.is_fresh)
      return to.carry_over(plain(team), slot, s.stored, s.stored.slot(group, made.place));

    visitation.prefetch<true>(made.hash);
    const std::size_t parent = s.from.slot(group, made.place);
    const graph_edit edit = s.edit_for(parent, made.move, to.points(slot));
    s.build(team, edit, parent, made.edges, to.degrees(slot));
    if constexpr (uses_hash_state<View, Team>)
      canonizer.advance(team, edit, s.from.state(parent), to.state(slot),
                        workspace(scratch, *this).tools);
    team.once([&] {
      to.entries[slot] = {made.key, made.hash, static_cast<std::int32_t>(made.edges),
                          static_cast<std::uint8_t>(made.visits), true};
      visitation.visit(made.hash);
    });
  }
};

}  // namespace udg::detail
