#pragma once

// The kernels of one round of selection in a wide beam. A round lowers each group's bar, judges the
// candidates whose ceilings reach it, and enters the graphs whose scores do in a table of hashes.

#include <cstddef>
#include <cstdint>

#include "udg/search/detail/beam/choose.hpp"

namespace udg::detail {

/// One group, as the host and the kernels tell each other of it.
struct group_round {
  std::uint64_t bar = UINT64_MAX;  // the least key that has a chance so far
  std::uint64_t top = UINT64_MAX;  // the greatest key that is not in the table yet
  std::uint64_t listed = 0;        // candidates that reach the bar
  std::uint64_t ran_dry = 0;       // full lists that do so to their end
  std::uint64_t distinct = 0;      // graphs in the table
  std::uint64_t first = 0;         // of its finalists
  std::uint64_t collected = 0;
};

/// What a group selects from, under the indices of `choices`: its lists, and its stored graphs.
struct offers {
  shortlists lists;
  beam_view stored;

  UDG_KERNEL std::uint32_t stored_in(std::size_t group) const {
    return stored.capacity > 0 ? stored.sizes[group] : 0;
  }

  UDG_INLINE const beam_entry& entry(std::size_t group, std::uint32_t index) const {
    return (index & choices::stored_flag) != 0
               ? stored.entries[stored.slot(group, index ^ choices::stored_flag)]
               : lists.of_group(group)[index].entry;
  }

  /// How many of a list's candidates reach the bar. They come first.
  UDG_INLINE std::uint32_t reaching(std::size_t group, std::uint32_t list,
                                    std::uint64_t bar) const {
    const candidate* own = lists.of_group(group) + list * lists.length;
    const std::uint32_t listed = lists.count_of(group * lists.parents + list);
    std::uint32_t count = 0;
    while (count < listed && own[count].entry.key >= bar) ++count;
    return count;
  }
};

/// Items are blocks of rows, so many for each group. A row is a list, a slot or a graph.
struct group_blocks {
  std::size_t rows;
  std::uint32_t size = item_block::most;

  UDG_KERNEL std::size_t each() const { return item_block::count_for(rows, size); }
  UDG_KERNEL std::size_t group(std::size_t item) const { return item / each(); }
  UDG_KERNEL item_block block(std::size_t item) const { return {item % each(), rows, size}; }
};

/// Keys from evenly spread places of each group's lists and stored graphs; 0 for an empty place.
struct sample_kernel {
  static constexpr std::uint32_t size = 1024;

  offers from;
  std::uint64_t* keys;

  /// Above a floor, few lists are long.
  UDG_KERNEL std::uint32_t depth() const {
    return from.lists.floor != 0 ? least(from.lists.length, 16U) : from.lists.length;
  }
  UDG_KERNEL std::size_t listed_places() const { return std::size_t{from.lists.parents} * depth(); }
  UDG_KERNEL std::size_t places() const { return listed_places() + from.stored.capacity; }

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t item, arena) const {
    const std::size_t group = group_blocks{size}.group(item);
    const item_block block = group_blocks{size}.block(item);
    team.for_each(block.size, [&](std::size_t k) {
      const std::size_t i = block.first + k;
      keys[group * size + i] = key_at(group, (i * places() + mix(i) % places()) / size);
    });
  }

  UDG_INLINE std::uint64_t key_at(std::size_t group, std::uint32_t place) const {
    if (place >= listed_places()) {
      place -= listed_places();
      return place < from.stored_in(group) ? from.entry(group, place | choices::stored_flag).key
                                           : 0;
    }
    const std::uint32_t list = place / depth();
    place %= depth();
    return place < from.lists.count_of(group * from.lists.parents + list)
               ? from.entry(group, list * from.lists.length + place).key
               : 0;
  }
};

/// Adds to `listed` and `ran_dry`.
struct survey_kernel {
  offers from;
  group_round* rounds;

  UDG_KERNEL group_blocks blocks() const { return {from.lists.parents, 64}; }

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t item, arena) const {
    const std::size_t group = blocks().group(item);
    const item_block block = blocks().block(item);
    const auto both_counts = [&, bar = rounds[group].bar](std::size_t k) {
      const std::uint32_t count = from.reaching(group, block.first + k, bar);
      const bool is_dry = from.lists.counts[group * from.lists.parents + block.first + k] ==
                          (count | shortlists::full_flag);
      return std::uint64_t{is_dry} << 32 | count;
    };
    const std::uint64_t counts = team.reduce(block.size, std::uint64_t{0}, both_counts, sum_of{});
    team.once([&] {
      atomic_add(&rounds[group].listed, counts & UINT32_MAX);
      atomic_add(&rounds[group].ran_dry, counts >> 32);
    });
  }
};

/// An item is a list, so that its parent stays in the cache.
template <std::copyable Judge>
struct judge_kernel {
  static constexpr bool is_hot = true;

  Judge judge;
  const group_round* rounds;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t item, arena scratch) const {
    const std::uint32_t group = static_cast<std::uint32_t>(item) / judge.lists.parents;
    const std::uint32_t first = (item - group * judge.lists.parents) * judge.lists.length;
    const typename Judge::workspace space(scratch, judge);
    const candidate* all = judge.lists.of_group(group);
    std::uint32_t end = first;
    for (; end < first + judge.lists.count_of(item) && all[end].entry.key >= rounds[group].bar;
         ++end) {
      if (!all[end].entry.judged) judge.hash(team, space, group, end);
    }
    // By now their visits are on their way to the cache.
    for (std::uint32_t index = first; index < end; ++index) {
      if (!all[index].entry.judged) judge.score(team, space, group, index);
    }
  }
};

/// For each hash, the index of the best graph that has it. A slot holds 0, or that index under half
/// of the hash. Teams enter graphs at once, and the order in which they do so decides nothing.
struct champion_table {
  std::uint64_t* slots;
  std::uint32_t bits;  // of a group's slots

  UDG_KERNEL std::size_t size() const { return std::size_t{1} << bits; }

  /// Returns whether its hash is new.
  UDG_INLINE bool enter(const offers& from, std::size_t group, std::uint32_t index) const {
    const beam_entry& entry = from.entry(group, index);
    const std::uint64_t own = (entry.hash | 1) << 32 | index;
    std::size_t slot = entry.hash * golden_gamma >> (64 - bits);
    for (std::uint64_t expected = 0;;) {
      const std::uint64_t found = atomic_replace(slots + group * size() + slot, expected, own);
      if (found == expected) return found == 0;
      expected = found;
      if (found >> 32 != own >> 32 || from.entry(group, found).hash != entry.hash) {
        slot = (slot + 1) & (size() - 1);
        expected = 0;
      } else if (!beats(entry, index, from.entry(group, found), found)) {
        return false;
      }
    }
  }

  /// At equal keys the earlier wins, and a stored graph is earlier than any candidate.
  UDG_INLINE static bool beats(const beam_entry& a, std::uint32_t a_index, const beam_entry& b,
                               std::uint32_t b_index) {
    if (a.final_key() != b.final_key()) return a.final_key() > b.final_key();
    return (a_index ^ choices::stored_flag) < (b_index ^ choices::stored_flag);
  }
};

/// Enters the graphs whose final keys lie from `bar` to `top`, and adds to `distinct`.
struct enter_kernel {
  offers from;
  champion_table table;
  group_round* rounds;

  UDG_KERNEL group_blocks blocks() const {
    return {greatest(from.lists.parents, from.stored.capacity), 32};
  }

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t item, arena) const {
    const std::size_t group = blocks().group(item);
    const item_block block = blocks().block(item);
    const std::uint64_t bar = rounds[group].bar;
    const auto enter = [&, top = rounds[group].top](std::uint32_t index) {
      const beam_entry& entry = from.entry(group, index);
      return !entry.rejected && entry.final_key() >= bar && entry.final_key() <= top &&
             table.enter(from, group, index);
    };
    const auto enter_row = [&](std::size_t k) {
      const std::uint32_t row = block.first + k;
      std::uint32_t added = row < from.stored_in(group) && enter(row | choices::stored_flag);
      const std::uint32_t count = row < from.lists.parents ? from.reaching(group, row, bar) : 0;
      for (std::uint32_t i = 0; i < count; ++i) added += enter(row * from.lists.length + i);
      return added;
    };
    const std::uint32_t added = team.reduce(block.size, 0U, enter_row, sum_of{});
    team.once([&] { atomic_add(&rounds[group].distinct, added); });
  }
};

struct clear_kernel {
  static constexpr std::uint32_t words_per_item = 4096;

  std::uint64_t* words;
  std::size_t count;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t item, arena) const {
    const item_block block(item, count, words_per_item);
    team_fill(team, words + block.first, block.size, std::uint64_t{0});
  }
};

}  // namespace udg::detail
