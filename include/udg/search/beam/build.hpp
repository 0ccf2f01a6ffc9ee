#pragma once

// The last kernel of a beam step. Only now are the chosen graphs copied.

#include <cstddef>
#include <cstdint>

#include "udg/batch/adjacency.hpp"
#include "udg/search/beam/choose.hpp"

namespace udg::detail {

template <std::copyable Hasher>
struct build_kernel {
  Hasher hasher;
  beam_view stored;
  bool stored_is_fresh;
  choices chosen;
  beam_view to;
  bool count_visits;
  fault_view faults;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t slot, arena) const {
    const std::uint32_t group = static_cast<std::uint32_t>(slot) / to.capacity;
    const std::uint32_t place = slot - group * to.capacity;
    if (place == 0) team.once([&] { to.sizes[group] = chosen.sizes[group]; });
    if (place >= chosen.sizes[group]) return;
    const std::uint32_t index = chosen.of_group(group)[place];
    const beam_entry entry =
        (index & choices::stored_flag) != 0
            ? carry(team, stored.slot(group, index ^ choices::stored_flag), slot)
            : build(team, group, index, slot);
    team.once([&] {
      to.entries[slot] = entry;
      if (count_visits && entry.fresh) hasher.visitation.visit(entry.hash);
    });
  }

  template <kernel_team Team>
  UDG_KERNEL beam_entry carry(const Team& team, std::size_t from, std::size_t slot) const {
    team_copy(team, to.points(slot), stored.points(from), to.vertices);
    team_copy(team, to.degrees(slot), stored.degrees(from), to.vertices);
    team_copy(team, to.state(slot), stored.state(from), to.state_words);
    beam_entry entry = stored.entries[from];
    entry.fresh = entry.fresh && stored_is_fresh;
    return entry;
  }

  template <kernel_team Team>
  UDG_INLINE beam_entry build(const Team& team, std::size_t group, std::uint32_t index,
                              std::size_t slot) const {
    const shortlists& lists = hasher.lists;
    candidate made = lists.of_group(group)[index];
    const std::size_t parent = lists.parent_slot(group, index / lists.length);
    const graph_edit edit = edit_for(lists, parent, made.move);
    if (!hasher.lattice.packing_.allows(edit.point)) faults.raise(fault::coordinate_range);
    edit.apply(team, edit.original.points, edit.point, to.points(slot));

    // A graph inherits its parent's degrees, so that a step down needs no counting.
    const std::uint8_t new_degree = made.entry.edges - lists.from.entries[parent].edges;
    std::uint8_t* degrees = to.degrees(slot);
    edit.apply(team, lists.from.degrees(parent), new_degree, degrees);
    update_degrees(team, to[slot], edit, degrees);

    if constexpr (keeps_hash_state<decltype(hasher.canonizer)>) {
      hasher.canonizer.advance(
          team, edit, [&] { return to[slot]; }, lists.from.state(parent), to.state(slot));
    }
    made.entry.key = hasher.final_key(made.entry);
    return made.entry;
  }

  template <kernel_team Team>
  UDG_INLINE void update_degrees(const Team& team, graph_view g, const graph_edit& edit,
                                 std::uint8_t* degrees) const {
    const std::uint8_t change = edit.adds() ? 1 : 255;
    team.for_each(g.size(), [=, units = hasher.lattice, p = edit.point](std::size_t v) {
      degrees[v] += units.is_unit(g[v] - p) ? change : 0;
    });
  }
};

/// Completes a slot whose points came from the host.
template <std::copyable View>
struct adopt_kernel {
  View canonizer;
  lattice_view lattice;
  beam_view to;
  std::size_t slot;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t, arena scratch) const {
    std::uint8_t* degrees = to.degrees(slot);
    team_fill(team, degrees, to.vertices, std::uint8_t{0});
    const std::int32_t edges = for_each_arc(team, lattice, to[slot], scratch,
                                            [=](std::uint32_t v, std::uint32_t) { ++degrees[v]; }) /
                               2;
    std::uint64_t hash = 0;
    if constexpr (keeps_hash_state<View>) {
      hash = canonizer.start(team, to[slot], to.state(slot));
    } else {
      hash = canonizer.hash(team, to[slot]);
    }
    team.once([&] {
      to.entries[slot] = {priority::make(edges, 0, hash), hash, edges, 0, true, false, false};
    });
  }
};

}  // namespace udg::detail
