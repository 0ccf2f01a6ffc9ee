#pragma once

// Selection in a narrow beam, by one team. It takes candidates by the falling ceilings of their
// scores, judges each as it comes, and stops once the beam is certain.

#include <cstddef>
#include <cstdint>

#include "udg/search/detail/beam/judge.hpp"
#include "udg/search/detail/beam/queue.hpp"

namespace udg::detail {

/// For each group, a list of candidates, or of places in the stored beam.
struct choices {
  static constexpr std::uint32_t stored_flag = 1U << 31;

  std::uint32_t capacity;
  std::uint32_t* rows;  // each a size and its indices, so that teams write to lines of their own

  UDG_KERNEL std::uint32_t& size_of(std::size_t group) const {
    return rows[group * (capacity + 1)];
  }
  UDG_KERNEL std::uint32_t* of_group(std::size_t group) const { return &size_of(group) + 1; }
};

struct selection_rule {
  std::uint32_t width;
  std::uint32_t most_kept;       // above the width where ties are kept: as many as the memory holds
  bool stored_is_fresh = false;  // the stored beam is this step's earlier chunks

  UDG_KERNEL bool keeps_ties() const { return most_kept > width; }
};

class hash_set {
 public:
  UDG_KERNEL hash_set(arena& scratch, std::uint32_t capacity)
      : mask_((1U << bits_for(4 * std::uint64_t{capacity})) - 1),
        slots_(scratch.take<std::uint64_t>(mask_ + 1)) {}

  template <kernel_team Team>
  UDG_KERNEL void clear(const Team& team) const {
    team_fill(team, slots_, mask_ + 1, std::uint64_t{0});
  }

  UDG_INLINE bool insert(std::uint64_t hash) const {
    hash += hash == 0;
    std::uint32_t slot = hash * golden_gamma >> 32 & mask_;
    while (slots_[slot] != 0 && slots_[slot] != hash) slot = (slot + 1) & mask_;
    const bool is_new = slots_[slot] == 0;
    slots_[slot] = hash;
    return is_new;
  }

 private:
  std::uint32_t mask_;
  std::uint64_t* slots_;
};

template <std::copyable Judge>
struct choose_kernel {
  static constexpr bool is_hot = true;

  Judge judge;
  beam_view stored;  // of capacity 0 if there is none
  selection_rule rule;
  choices chosen;
  spread_counters* counters;

  static constexpr std::uint32_t finished = ~0U;
  using kind = candidate_queue::kind;

  struct workspace {
    typename Judge::workspace judging;
    candidate_queue queue;
    hash_set seen;
    step_counters totals{};
    std::uint64_t last_level = 0;

    UDG_KERNEL workspace(arena& scratch, const choose_kernel& kernel, std::size_t group = 0)
        : judging(scratch, kernel.judge),
          queue(scratch, kernel.judge.lists, group, kernel.stored.capacity),
          seen(scratch, kernel.chosen.capacity) {}
  };

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t group, arena scratch) const {
    workspace space(scratch, *this, group);
    space.seen.clear(team);
    team.once([&] {
      space.queue.push_lists();
      for (std::uint32_t i = 0; stored.capacity > 0 && i < stored.sizes[group]; ++i) {
        space.queue.push({stored.entries[stored.slot(group, i)].key, i, kind::stored});
      }
    });
    for (;;) {
      const std::uint32_t index = team.once([&] { return take_until_unjudged(space, group); });
      if (index == finished) break;
      judge(team, space.judging, group, index);
    }
    team.once([&] {
      space.totals.largest_group = chosen.size_of(group) = space.totals.kept;
      space.totals.ran_dry = space.queue.ran_dry();
      space.totals.add_to(counters->part_for(group, judge.lists.from.groups));
    });
  }

  /// Fills the beam, and returns early with a candidate that the whole team must judge.
  UDG_INLINE std::uint32_t take_until_unjudged(workspace& space, std::size_t group) const {
    while (!space.queue.empty()) {
      const candidate_queue::item next = space.queue.top();
      const bool ties =
          space.totals.kept < rule.most_kept && priority::level(next.key) == space.last_level;
      if (space.totals.kept >= rule.width && !ties) break;
      const bool carried = next.source == kind::stored;
      const beam_entry& entry = carried ? stored.entries[stored.slot(group, next.index)]
                                        : judge.lists.of_group(group)[next.index].entry;
      if (!entry.judged) return next.index;
      space.queue.pop();
      if (next.source == kind::listed) {
        ++space.totals.hashed;
        if (entry.rejected) continue;
        if (const std::uint64_t key = entry.final_key(); key != next.key) {
          space.queue.push({key, next.index, kind::judged});
          continue;
        }
      }
      if (!space.seen.insert(entry.hash)) continue;
      chosen.of_group(group)[space.totals.kept++] =
          next.index | (carried ? choices::stored_flag : 0);
      space.last_level = priority::level(next.key);
      if (entry.fresh && (!carried || rule.stored_is_fresh)) space.totals.note_fresh(entry);
    }
    return finished;
  }
};

}  // namespace udg::detail
