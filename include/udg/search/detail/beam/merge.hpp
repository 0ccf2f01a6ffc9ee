#pragma once

// The phases of a round that depend on no policy. See selection.hpp.

#include <cstddef>
#include <cstdint>

#include "udg/backend/detail/sort.hpp"
#include "udg/random.hpp"
#include "udg/search/detail/beam/selection.hpp"

namespace udg::detail {

/// Empties the lists, and makes the stored graphs the best so far.
template <kernel_team Team>
UDG_DETAIL_OUTLINED void open_part(Team team, const selection& s, group_part part) {
  const std::uint32_t parents = s.from.sizes[part.group];
  team_fill(team, &s.state(part.group, part.first_of(parents)),
            part.end_of(parents) - part.first_of(parents), list_state{});
  if (s.stored.capacity == 0) return;
  const std::uint32_t count = s.stored.sizes[part.group];
  team.for_each(part.end_of(count) - part.first_of(count), [&](std::uint32_t i) {
    const std::uint32_t place = part.first_of(count) + i;
    const beam_entry& entry = s.stored.entries[s.stored.slot(part.group, place)];
    s.best(part.group)[place] = {entry.key, entry.hash, 0, false, place, 0, 0};
  });
  if (part.number != 0) return;
  team.once([&] {
    s.progress[part.group].kept = count;
    atomic_add(&s.progress[part.group].entrants, count);
  });
}

/// For each hash, the best candidate that has it. A slot holds 0, or 1 more than a place in the
/// row.
class champion_table {
 public:
  /// A table for so many candidates has at most this many slots.
  static constexpr std::size_t slots_for_each = 4;

  UDG_KERNEL champion_table(const selection& s, std::size_t group)
      : row_(s.best(group)),
        slots_(s.tables + group * slots_for_each * s.most_finalists),
        bits_(bits_for(2 * (s.progress[group].kept + s.progress[group].entrants))) {}

  UDG_INLINE void enter(const candidate& own) const {
    const auto mark = static_cast<std::uint32_t>(&own - row_) + 1;
    std::size_t slot = own.hash * golden_gamma >> (64 - bits_);
    for (std::uint32_t expected = 0;;) {
      const std::uint32_t found = atomic_replace(slots_ + slot, expected, mark);
      if (found == expected) return;
      expected = found;
      if (row_[found - 1].hash != own.hash) {
        slot = (slot + 1) & (size() - 1);
        expected = 0;
      } else if (row_[found - 1] < own) {
        return;
      }
    }
  }

  /// Moves a part's share of the table to the end of the finalists.
  template <kernel_team Team>
  UDG_INLINE void drain(const Team& team, group_part part, candidate* out,
                        group_progress& so_far) const {
    std::uint32_t* slots = slots_ + part.first_of(size());
    const std::uint32_t share = part.end_of(size()) - part.first_of(size());
    const std::uint32_t count = team.squeeze(slots, share);
    out += team.once([&] { return atomic_add(&so_far.finalists, count); });
    const auto move = [&, best_left = so_far.best_left](std::size_t i) {
      return (out[i] = row_[slots[i] - 1]).key > best_left;
    };
    const std::uint32_t sure = team.reduce(count, 0U, move, sum_of{});
    if (sure > 0) team.once([&] { atomic_add(&so_far.sure, sure); });
    team_fill(team, slots, share, 0U);
  }

 private:
  UDG_INLINE std::size_t size() const { return std::size_t{1} << bits_; }

  const candidate* row_;
  std::uint32_t* slots_;
  std::uint32_t bits_;
};

template <kernel_team Team>
UDG_INLINE void enter_part(const Team& team, const selection& s, group_part part) {
  const champion_table table(s, part.group);
  const group_progress so_far = s.progress[part.group];
  const candidate* kept = s.best(part.group) + part.first_of(so_far.kept);
  team.for_each(part.end_of(so_far.kept) - part.first_of(so_far.kept),
                [&](std::size_t i) { table.enter(kept[i]); });
  const std::uint32_t parents = s.from.sizes[part.group];
  const std::uint32_t first = part.first_of(parents);
  const std::uint32_t count = part.end_of(parents) - first;
  const std::uint64_t cut = greatest<std::uint64_t>(so_far.cut, 1);
  team.for_each(count, [=, &s](std::uint32_t k) {
    // The lists lie too far apart for the processor to foresee the next.
    prefetch(s.list(part.group, first + least(k + 4, count - 1)));
    const list_state state = s.state(part.group, first + k);
    const candidate* list = s.list(part.group, first + k);
    for (std::uint32_t i = state.first_new; i < state.judged; ++i) {
      if (list[i].key >= cut) table.enter(list[i]);
    }
  });
}

template <kernel_team Team>
UDG_INLINE void collect_part(const Team& team, const selection& s, group_part part) {
  champion_table(s, part.group).drain(team, part, s.finalists(part.group), s.progress[part.group]);
}

/// About the key that `wanted` more candidates reach, from a merge of the sample's lists.
template <kernel_team Team>
UDG_INLINE std::uint64_t key_reached_by(const Team& team, const selection& s, std::size_t group,
                                        std::uint64_t wanted, arena scratch) {
  constexpr std::uint64_t most = selection::most_sampled;
  auto* heads = scratch.take<std::uint64_t>(most);  // with the list's number in the low bits
  auto* positions = scratch.take<std::uint32_t>(most);
  const std::uint32_t stride = s.sample_stride(group);
  const std::uint32_t count = (s.from.sizes[group] + stride / 2) / stride;
  const auto go_to = [&](std::uint32_t number, std::uint32_t position) {
    const std::uint32_t place = number * stride + (stride - 1) / 2;
    const list_state& state = s.state(group, place);
    const std::uint32_t i = state.judged + (positions[number] = position);
    const std::uint64_t key = i < state.count    ? s.list(group, place)[i].key
                              : i == state.count ? state.beyond
                                                 : 0;
    heads[number] = key / most * most + number;
  };
  team.for_each(count, [&](std::uint32_t number) { go_to(number, 0); });
  for (std::uint64_t passed = stride;; passed += stride) {
    const std::uint64_t top = team.reduce(
        count, std::uint64_t{0}, [=](std::size_t i) { return heads[i]; }, greatest_of{});
    if (passed >= wanted || top < most) return top / most * most;
    team.once([&] { go_to(top % most, positions[top % most] + 1); });
  }
}

inline constexpr std::size_t review_scratch_bytes = 12 * selection::most_sampled;

/// Keeps the first of the finalists, and those that tie with the last of them as room allows.
template <kernel_team Team>
UDG_INLINE void cut_at_width(const Team& team, const selection& s, std::size_t group,
                             group_progress& now) {
  const candidate* finalists = s.finalists(group);
  now.kept = least<std::uint64_t>(now.finalists, s.most_kept);
  if (now.kept >= s.width) {
    now.cut = priority::least_of_level(finalists[s.width - 1].key);
    const auto ties = [&](std::size_t i) { return finalists[s.width + i].key >= now.cut; };
    now.kept = s.width + team.reduce(now.kept - s.width, 0U, ties, sum_of{});
    if (now.kept == s.most_kept) now.cut = finalists[now.kept - 1].key;
  }
  team_copy(team, s.best(group), finalists, now.kept);
}

/// Too low a bar wastes hashes, and too high a one a round.
template <kernel_team Team>
UDG_INLINE std::uint64_t next_bar(const Team& team, const selection& s, std::size_t group,
                                  const group_progress& now, arena scratch) {
  if (s.judges_all) return 1;
  if (!now.is_open) return key_reached_by(team, s, group, s.width, scratch);
  const auto is_sure = [&, best = s.best(group)](std::size_t i) { return best[i].key >= now.bar; };
  const std::uint32_t sure = team.reduce(now.kept, 0U, is_sure, sum_of{});
  if (sure >= s.width) return now.cut;
  const std::uint64_t missing = s.width - sure;
  const std::uint64_t as_before =
      least<std::uint64_t>(missing * now.hashed / (sure + 1), 2 * now.hashed);
  return least(now.bar,
               key_reached_by(team, s, group, greatest(missing, as_before * 3 / 4), scratch));
}

/// Ends a round. Returns whether the group needs another.
template <kernel_team Team>
UDG_INLINE bool review(const Team& team, const selection& s, std::size_t group, arena scratch) {
  group_progress now = s.progress[group];
  if (now.is_done) return false;
  if (now.merges()) cut_at_width(team, s, group, now);
  now.cut = greatest<std::uint64_t>(now.cut, 1);
  now.is_done = now.best_left < now.cut;
  if (now.is_done) {
    const auto most_edges = [&, best = s.best(group)](std::uint32_t most_visits) {
      const auto edges = [&](std::size_t i) {
        return best[i].is_fresh && best[i].visits <= most_visits ? best[i].edges + 1U : 0U;
      };
      return team.reduce(now.kept, 0U, edges, greatest_of{});
    };
    now.fresh_edges = most_edges(255);
    now.unvisited_edges = most_edges(0);
    // Here, so that the host need not wait for the graphs to be built.
    team.for_each(s.way == direction::up ? now.kept : 0, [&, best = s.best(group)](std::size_t i) {
      if (!s.lattice.packing_.allows(best[i].move)) s.faults.raise(fault::coordinate_range);
    });
  } else {
    now.bar = greatest(next_bar(team, s, group, now, scratch), now.cut);
  }
  now.is_open = true;
  now.best_left = now.entrants = now.finalists = now.sure = 0;
  team.once([&] { s.progress[group] = now; });
  return !now.is_done;
}

template <kernel_team Team>
UDG_INLINE void sort_finalists(const Team& team, const selection& s, std::size_t group) {
  const group_progress& now = s.progress[group];
  if (now.sorts(s.width)) team_sort(team, s.finalists(group), now.finalists);
}

/// Between two phases, the parts of a group wait for one another, which takes a launch. A group of
/// one part needs none. Returns whether it needs another round.
template <kernel_team Team>
UDG_DETAIL_OUTLINED bool end_round_alone(Team team, const selection& s, group_part part,
                                         arena scratch) {
  if (s.progress[part.group].merges()) {
    enter_part(team, s, part);
    collect_part(team, s, part);
    sort_finalists(team, s, part.group);
  }
  return review(team, s, part.group, scratch);
}

/// An item is a part of a group in the first two phases, and a group in the others.
struct phase_kernel {
  enum class phase : std::uint8_t { enter, collect, review, sort_and_review, all };

  selection s;
  phase now;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t item, arena scratch) const {
    if (now == phase::all) return void(end_round_alone(plain(team), s, s.part(item), scratch));
    if (now == phase::sort_and_review) sort_finalists(team, s, item);
    if (now >= phase::review) return void(review(team, s, item, scratch));
    const group_part part = s.part(item);
    if (!s.progress[part.group].merges()) return;
    return now == phase::enter ? enter_part(team, s, part) : collect_part(team, s, part);
  }
};

}  // namespace udg::detail
