#pragma once

// Gives a graph its hash, its visits and its score.

#include <concepts>
#include <cstddef>
#include <cstdint>

#include "udg/canon/view_calls.hpp"
#include "udg/search/detail/beam/expand.hpp"
#include "udg/search/score.hpp"
#include "udg/search/visitation.hpp"

namespace udg::detail {

UDG_INLINE graph_edit edit_for(const shortlists& lists, std::size_t parent, std::uint64_t move,
                               packed_point* room) {
  const graph_view g = lists.from[parent];
  if (lists.way == direction::up) return {g, move, g.size(), room};
  return {g, g[move], static_cast<std::uint32_t>(move), room};
}

/// Builds an edited graph and its degrees. Those are inherited, so a step down needs no counting.
template <kernel_team Team>
UDG_INLINE graph_view build_edit(const Team& team, const lattice_view& lattice,
                                 const graph_edit& edit, const std::uint8_t* parent_degrees,
                                 std::uint8_t new_degree, std::uint8_t* degrees) {
  const graph_view g = edit.result(team);
  edit.apply_(team, parent_degrees, new_degree, degrees);
  const std::uint8_t change = edit.adds() ? 1 : 255;
  team.for_each(g.size(), [=, units = lattice, p = edit.point](std::size_t v) {
    degrees[v] += units.is_unit(g[v] - p) ? change : 0;
  });
  return g;
}

template <std::copyable View, score_policy Score>
struct graph_judge {
  lattice_view lattice;
  View canonizer;
  Score score;
  visitation_view visitation;
  fault_view faults;

  /// For one lane. A score of counts needs none of the arguments after the hash.
  UDG_INLINE void complete(beam_entry& entry, std::uint64_t hash, graph_view g,
                           const std::uint8_t* degrees, packed_point point, bool is_added) const {
    entry.hash = hash;
    entry.visits = visitation.count(hash);
    entry.judged = true;
    if constexpr (graph_score<Score>) {
      entry.score =
          score(candidate_graph{lattice, g, degrees, point, is_added, entry.edges, entry.visits});
    } else {
      entry.score = score(entry.edges, std::int32_t{entry.visits});
    }
  }
};

/// Such an operation's candidates are listed from the whole frontier, and tested when their turn
/// comes.
template <class Operation>
concept tested_late = site_filter<Operation> && !whole_frontier<Operation>;

template <child_operation Operation, std::copyable View, score_policy Score>
struct candidate_judge {
  Operation operation;
  graph_judge<View, Score> graphs;
  shortlists lists;

  struct workspace {
    packed_point* points;
    std::uint8_t* degrees;
    std::uint64_t* state;
    hash_tools tools;

    UDG_KERNEL workspace(arena& scratch, const candidate_judge& judge)
        : points(scratch.take<packed_point>(judge.lists.from.vertices + 1)),
          degrees(scratch.take<std::uint8_t>(judge.lists.from.vertices + 1)),
          state(scratch.take<std::uint64_t>(judge.lists.from.state_words)),
          tools(tools_for(judge.graphs.canonizer, judge.graphs.lattice,
                          judge.lists.from.vertices + 1, scratch)) {}
  };

  template <kernel_team Team>
  UDG_INLINE void operator()(const Team& team, const workspace& space, std::size_t group,
                             std::uint32_t index) const {
    if (hash(team, space, group, index)) score(team, space, group, index);
  }

  /// Returns false if the operation does not propose the candidate, which is then judged.
  template <kernel_team Team>
  UDG_INLINE bool hash(const Team& team, const workspace& space, std::size_t group,
                       std::uint32_t index) const {
    candidate& chosen = lists.of_group(group)[index];
    const std::size_t parent = lists.parent_slot(group, index / lists.length);
    const graph_edit edit = edit_for(lists, parent, chosen.move, space.points);
    if constexpr (tested_late<Operation>) {
      const auto reject = [&] {
        return chosen.entry.judged = chosen.entry.rejected =
                   !operation.proposes(frontier_site(graphs.lattice, edit.original, edit.point));
      };
      if (edit.adds() && team.once(reject)) return false;
    }
    const std::uint64_t value =
        hash_edit(graphs.canonizer, team, edit, lists.from.state(parent), space.state, space.tools);
    graphs.visitation.prefetch(value);
    team.once([&] { chosen.entry.hash = value; });
    return true;
  }

  template <kernel_team Team>
  UDG_INLINE void score(const Team& team, const workspace& space, std::size_t group,
                        std::uint32_t index) const {
    beam_entry& entry = lists.of_group(group)[index].entry;
    graph_view g{};
    packed_point point = 0;
    if constexpr (graph_score<Score>) {
      const std::size_t parent = lists.parent_slot(group, index / lists.length);
      const graph_edit edit =
          edit_for(lists, parent, lists.of_group(group)[index].move, space.points);
      point = edit.point;
      g = build_edit(team, graphs.lattice, edit, lists.from.degrees(parent),
                     entry.edges - lists.from.entries[parent].edges, space.degrees);
    }
    team.once([&] {
      graphs.complete(entry, entry.hash, g, space.degrees, point, lists.way == direction::up);
      if (entry.score > lists.ceilings[entry.edges]) graphs.faults.raise(fault::score_ceiling);
    });
  }
};

}  // namespace udg::detail
