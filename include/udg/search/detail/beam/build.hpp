#pragma once

// The last kernel of a beam step. Only now are the chosen graphs copied.

#include <cstddef>
#include <cstdint>

#include "udg/search/detail/beam/choose.hpp"

namespace udg::detail {

template <std::copyable View>
struct build_kernel {
  static constexpr bool is_hot = true;

  View canonizer;
  lattice_view lattice;
  visitation_view visitation;
  shortlists lists;
  beam_view stored;
  bool stored_is_fresh;
  choices chosen;
  beam_view to;
  bool count_visits;
  fault_view faults;

  struct workspace {
    hash_tools tools;

    UDG_KERNEL workspace(arena& scratch, const build_kernel& kernel)
        : tools(tools_for(kernel.canonizer, kernel.lattice, kernel.lists.from.vertices + 1,
                          scratch)) {}
  };

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t slot, arena scratch) const {
    const std::uint32_t group = static_cast<std::uint32_t>(slot) / to.capacity;
    const std::uint32_t place = slot - group * to.capacity;
    if (slot < to.groups) team.once([&] { to.sizes[slot] = chosen.size_of(slot); });
    if (place >= chosen.size_of(group)) return;
    const std::uint32_t index = chosen.of_group(group)[place];
    const beam_entry entry =
        (index & choices::stored_flag) != 0
            ? carry(team, stored.slot(group, index ^ choices::stored_flag), slot)
            : build(team, workspace(scratch, *this), group, index, slot);
    team.once([&] {
      to.entries[slot] = entry;
      if (count_visits && entry.fresh) visitation.visit(entry.hash);
    });
  }

  template <kernel_team Team>
  UDG_KERNEL beam_entry carry(const Team& team, std::size_t from, std::size_t slot) const {
    to.copy_from(team, slot, stored, from);
    beam_entry entry = stored.entries[from];
    entry.fresh = entry.fresh && stored_is_fresh;
    return entry;
  }

  template <kernel_team Team>
  UDG_INLINE beam_entry build(const Team& team, const workspace& space, std::size_t group,
                              std::uint32_t index, std::size_t slot) const {
    candidate made = lists.of_group(group)[index];
    visitation.prefetch<true>(made.entry.hash);
    const std::size_t parent = lists.parent_slot(group, index / lists.length);
    const graph_edit edit = edit_for(lists, parent, made.move, to.points(slot));
    if (!lattice.packing_.allows(edit.point)) faults.raise(fault::coordinate_range);
    build_edit(team, lattice, edit, lists.from.degrees(parent),
               made.entry.edges - lists.from.entries[parent].edges, to.degrees(slot));
    if constexpr (keeps_hash_state<View>)
      canonizer.advance(team, edit, lists.from.state(parent), to.state(slot), space.tools);
    made.entry.key = made.entry.final_key();
    return made.entry;
  }
};

}  // namespace udg::detail
