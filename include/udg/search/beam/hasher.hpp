#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>

#include "udg/canon/incremental.hpp"
#include "udg/search/beam/expand.hpp"
#include "udg/search/score.hpp"
#include "udg/search/visitation.hpp"

namespace udg::detail {

template <class View>
concept keeps_hash_state = std::same_as<View, incremental_view>;

template <std::copyable View>
UDG_KERNEL std::uint32_t state_words(const View& canonizer) {
  if constexpr (keeps_hash_state<View>) {
    return canonizer.state_words();
  } else {
    return 0;
  }
}

UDG_INLINE graph_edit edit_for(const shortlists& lists, std::size_t parent, std::uint64_t move) {
  const graph_view g = lists.from[parent];
  if (lists.way == direction::up) return {g, move, g.size()};
  return {g, g[move], static_cast<std::uint32_t>(move)};
}

/// Such an operation's candidates are listed from the whole frontier, and tested when their turn
/// comes.
template <class Operation>
concept tested_late = site_filter<Operation> && !whole_frontier<Operation>;

/// Gives a candidate its hash, its visits and its final key.
template <child_operation Operation, std::copyable View, score_policy Score>
struct candidate_hasher {
  Operation operation;
  lattice_view lattice;
  View canonizer;
  Score score;
  visitation_view visitation;
  shortlists lists;

  struct workspace {
    packed_point* points;
    std::uint64_t* state;

    UDG_KERNEL workspace(arena& scratch, const beam_view& from)
        : points(scratch.take<packed_point>(from.vertices + 1)),
          state(scratch.take<std::uint64_t>(from.state_words)) {}
  };

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, const workspace& space, std::size_t group,
                             std::uint32_t index) const {
    candidate& chosen = lists.of_group(group)[index];
    const std::size_t parent = lists.parent_slot(group, index / lists.length);
    const graph_edit edit = edit_for(lists, parent, chosen.move);
    if constexpr (tested_late<Operation>) {
      const auto reject = [&] {
        chosen.entry.hashed = true;
        return chosen.entry.rejected =
                   !operation.proposes(frontier_site(lattice, edit.original, edit.point));
      };
      if (edit.adds() && team.once(reject)) return;
    }
    const auto edited = [&] {
      edit.apply(team, edit.original.points, edit.point, space.points);
      return graph_view{space.points, edit.size()};
    };
    std::uint64_t hash = 0;
    if constexpr (keeps_hash_state<View>) {
      hash = canonizer.advance(team, edit, edited, lists.from.state(parent), space.state);
    } else {
      hash = canonizer.hash(team, edited());
    }
    team.once([&] {
      beam_entry& entry = chosen.entry;
      entry.hash = hash;
      entry.hashed = true;
      entry.visits = visitation.count(hash);
    });
  }

  UDG_INLINE std::uint64_t final_key(const beam_entry& entry) const {
    return priority::with_score(entry.key, least(entry.edges, score(entry.edges, entry.visits)));
  }
};

}  // namespace udg::detail
