#pragma once

// The end of selection in a wide beam: the table's graphs are collected, sorted and cut at the
// width.

#include <cstddef>
#include <cstdint>

#include "udg/search/detail/beam/wide_rounds.hpp"

namespace udg::detail {

struct finalist {
  std::uint64_t key;
  std::uint64_t hash;
  std::uint32_t group;
  std::uint32_t index;

  UDG_INLINE bool operator<(const finalist& other) const {
    if (group != other.group) return group < other.group;
    return key != other.key ? key > other.key : hash < other.hash;
  }
};

struct collect_kernel {
  offers from;
  champion_table table;
  group_round* rounds;
  finalist* finalists;

  UDG_KERNEL group_blocks blocks() const { return {table.size()}; }

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t item, arena) const {
    const std::uint32_t group = blocks().group(item);
    const item_block block = blocks().block(item);
    const std::uint64_t* slots = table.slots + group * table.size() + block.first;
    const auto is_taken = [=](std::size_t i) { return slots[i] != 0; };
    const std::uint32_t count = team.reduce(block.size, 0U, is_taken, sum_of{});
    finalist* out = finalists + rounds[group].first +
                    team.once([&] { return atomic_add(&rounds[group].collected, count); });
    team.compact(block.size, is_taken, [&](std::size_t i, std::size_t k) {
      const auto index = static_cast<std::uint32_t>(slots[i]);
      const beam_entry& entry = from.entry(group, index);
      out[k] = {entry.final_key(), entry.hash, group, index};
    });
  }
};

/// Writes the choices and the counters, and raises each bar to the last key that selection needed.
struct cut_kernel {
  offers from;
  selection_rule rule;
  group_round* rounds;
  const finalist* finalists;
  choices chosen;
  step_counters* counters;
  group_blocks blocks;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t item, arena) const {
    const std::size_t group = blocks.group(item);
    const finalist* sorted = finalists + rounds[group].first;
    const std::uint32_t kept = kept_of(sorted, rounds[group].distinct);
    const item_block block(item % blocks.each(), kept, blocks.size);
    team.for_each(block.size, [&](std::size_t k) {
      chosen.of_group(group)[block.first + k] = sorted[block.first + k].index;
    });
    const auto most_edges = [&](bool unvisited_only) {
      const auto edges_at = [&](std::size_t k) {
        const std::uint32_t index = sorted[block.first + k].index;
        const beam_entry& entry = from.entry(group, index);
        const bool is_fresh = entry.fresh && (index < choices::stored_flag || rule.stored_is_fresh);
        return is_fresh && (!unvisited_only || entry.visits == 0) ? entry.edges + 1U : 0U;
      };
      return team.reduce(block.size, 0U, edges_at, greatest_of{});
    };
    step_counters own{};
    own.fresh_edges = most_edges(false);
    own.unvisited_edges = most_edges(true);
    team.once([&] {
      if (block.first == 0) {
        own.largest_group = own.kept = chosen.size_of(group) = kept;
        const std::uint64_t last = kept < rule.width ? 0 : sorted[kept - 1].key;
        rounds[group].bar = rule.keeps_ties() ? priority::least_of_level(last) : last;
      }
      own.add_to(counters);
    });
  }

  UDG_INLINE std::uint32_t kept_of(const finalist* sorted, std::uint32_t count) const {
    if (count <= rule.width) return count;
    const std::uint64_t least_tied = priority::least_of_level(sorted[rule.width - 1].key);
    std::uint32_t low = rule.width;
    for (std::uint32_t high = least(count, rule.most_kept); low < high;) {
      const std::uint32_t middle = low + (high - low) / 2;
      if (sorted[middle].key >= least_tied) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
};

}  // namespace udg::detail
