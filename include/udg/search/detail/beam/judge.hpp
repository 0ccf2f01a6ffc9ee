#pragma once

// The kernel of a beam step that knows all three policies: it lists candidates, and gives those
// that reach the bar their hashes, their visits and their scores.

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "udg/canon/view_calls.hpp"
#include "udg/ops/steps.hpp"
#include "udg/search/detail/beam/expand.hpp"
#include "udg/search/detail/beam/merge.hpp"
#include "udg/search/score.hpp"
#include "udg/search/visitation.hpp"

namespace udg::detail {

/// A score of counts needs only the last two members of `g`.
template <score_policy Score>
UDG_INLINE std::int32_t score_of(const Score& score, const candidate_graph& g) {
  if constexpr (graph_score<Score>) {
    return score(g);
  } else {
    return score(g.edges, g.visits);
  }
}

/// Such an operation's candidates are listed from the whole frontier, and tested when their turn
/// comes.
template <class Operation>
concept tested_late = site_filter<Operation> && !whole_frontier<Operation>;

template <child_operation Operation, std::copyable View, score_policy Score>
struct judge_kernel {
  /// Any other operation spends its time in a hash table.
  static constexpr bool is_hot = whole_frontier<Operation> || site_filter<Operation>;

  using listed_operation = std::conditional_t<tested_late<Operation>, unit_step, Operation>;

  Operation operation;
  View canonizer;
  Score score;
  visitation_view visitation;
  selection s;

  struct workspace {
    expansion<listed_operation> lister;
    packed_point* points;
    std::uint8_t* degrees;
    std::uint64_t* state;
    hash_tools tools;
    arena for_review;

    UDG_KERNEL workspace(arena& scratch, const judge_kernel& kernel)
        : lister(scratch, kernel.s.lattice, kernel.s.from.vertices),
          points(scratch.take<packed_point>(kernel.s.from.vertices + 1)),
          degrees(scratch.take<std::uint8_t>(kernel.s.from.vertices + 1)),
          state(scratch.take<std::uint64_t>(kernel.s.from.state_words)),
          tools(tools_for(kernel.canonizer, kernel.s.lattice, kernel.s.from.vertices + 1, scratch)),
          for_review(scratch.take<unsigned char>(review_scratch_bytes)) {}
  };

  template <kernel_team Team>
  UDG_INLINE void operator()(const Team& team, std::size_t item, arena scratch) const {
    const group_part part = s.part(item);
    if (s.progress[part.group].is_done) return;
    if (!s.progress[part.group].is_open) open_part(plain(team), s, part);
    workspace space(scratch, *this);
    do {
      judge_part(team, space, part);
    } while (s.ends_rounds_alone() && end_round_alone(plain(team), s, part, space.for_review));
  }

  template <kernel_team Team>
  UDG_INLINE void judge_part(const Team& team, workspace& space, group_part part) const {
    group_progress& so_far = s.progress[part.group];
    const std::uint32_t first = part.first_of(s.from.sizes[part.group]);
    const std::uint32_t end = part.end_of(s.from.sizes[part.group]);
    const std::uint64_t bar = so_far.is_open ? so_far.bar : UINT64_MAX;
    std::uint64_t best_left = 0;
    for (std::uint32_t place = first; place < end; ++place)
      best_left = greatest(best_left, hash_list(team, space, part.group, place, bar));

    // By now their visits are on their way to the cache.
    std::uint32_t hashed = 0;
    std::uint32_t entrants = 0;
    for (std::uint32_t place = first; place < end; ++place) {
      const list_state state = s.state(part.group, place);
      candidate* list = s.list(part.group, place);
      hashed += state.judged - state.first_new;
      for (std::uint32_t i = state.first_new; i < state.judged; ++i) {
        if (list[i].key != 0)
          entrants +=
              give_score(team, space, s.from.slot(part.group, place), list[i]) >= so_far.cut;
      }
    }
    team.once([&] {
      atomic_max(&so_far.best_left, best_left);
      atomic_add(&so_far.entrants, entrants);
      atomic_add(&so_far.hashed, hashed);
    });
  }

  /// Hashes a parent's candidates down to the bar, as far as its list holds them. Returns the next
  /// key.
  template <kernel_team Team>
  UDG_INLINE std::uint64_t hash_list(const Team& team, workspace& space, std::uint32_t group,
                                     std::uint32_t place, std::uint64_t bar) const {
    list_state state = s.state(group, place);
    if (state.beyond >= bar) {
      const std::uint32_t stride = s.sample_stride(group);
      const bool is_sampled = place % stride == (stride - 1) / 2;
      if (is_sampled || s.progress[group].is_open) {
        state = space.lister.fill_list(team, listed(), s, group, place,
                                       {state.skipped + state.judged, bar, is_sampled ? 16U : 4U});
      }
    }
    candidate* list = s.list(group, place);
    state.first_new = state.judged;
    for (; state.judged < state.count && list[state.judged].key >= bar; ++state.judged)
      give_hash(team, space, s.from.slot(group, place), list[state.judged]);
    team.once([&] { s.state(group, place) = state; });
    return state.judged < state.count ? list[state.judged].key : state.beyond;
  }

  UDG_INLINE decltype(auto) listed() const {
    if constexpr (tested_late<Operation>) {
      return unit_step{};
    } else {
      return (operation);
    }
  }

  template <kernel_team Team>
  UDG_INLINE void give_hash(const Team& team, const workspace& space, std::size_t parent,
                            candidate& own) const {
    const graph_edit edit = s.edit_for(parent, own.move, space.points);
    if constexpr (tested_late<Operation>) {
      const auto is_child = [&] {
        return operation.proposes(frontier_site(s.lattice, edit.original, edit.point));
      };
      if (edit.adds() && !team.once(is_child)) return team.once([&] { own.key = 0; });
    }
    const std::uint64_t hash =
        hash_edit(canonizer, team, edit, s.from.state(parent), space.state, space.tools);
    visitation.prefetch(hash);
    team.once([&] { own.hash = hash; });
  }

  /// Returns its final key.
  template <kernel_team Team>
  UDG_INLINE std::uint64_t give_score(const Team& team, const workspace& space, std::size_t parent,
                                      candidate& own) const {
    candidate_graph g{s.lattice,
                      {},
                      space.degrees,
                      0,
                      s.way == direction::up,
                      static_cast<std::int32_t>(own.edges),
                      visitation.count(own.hash)};
    if constexpr (graph_score<Score>) {
      const graph_edit edit = s.edit_for(parent, own.move, space.points);
      g.point = edit.point;
      g.points = s.build(team, edit, parent, own.edges, space.degrees);
    }
    return team.once([&] {
      const std::int32_t value = score_of(score, g);
      if (value > s.ceilings[g.edges]) s.faults.raise(fault::score_ceiling);
      own.visits = g.visits;
      return own.key = priority::with_score(own.key, value);
    });
  }
};

}  // namespace udg::detail
