#pragma once

// Runs a warp for a turn. Its lanes part at branches, and meet again where they stand at one
// instruction.

#include <bit>

#include "interpreter/ptx/instruction_reader.hpp"

namespace udg::interpreter {

inline void add_group(warp& w, lane_group added) {
  if (added.lanes == 0) return;
  for (lane_group& each : w.groups) {
    if (each.next == added.next &&
        (each.waits == lane_group::at_barrier) == (added.waits == lane_group::at_barrier)) {
      each = {added.next, each.lanes | added.lanes, added.waits};
      return;
    }
  }
  w.groups.push_back(added);
}

/// Does nothing until all of the block's threads wait at a barrier.
inline void release_barrier(block& b) {
  const instruction* met_at = nullptr;
  u32 threads = 0;
  u32 ayes = 0;
  for (const warp* w : b.warps) {
    for (const lane_group& group : w->groups) {
      if (group.waits != lane_group::at_barrier) return;
      const instruction& i = gpu.running->code[group.next];
      if (met_at != nullptr && met_at != &i)
        finding("threads meet at different barriers", i.place, met_at->place);
      met_at = &i;
      threads += std::popcount(group.lanes);
      ayes += std::popcount(group.lanes & predicate_of(*w, i, 0));
    }
  }
  b.barrier_time = ++gpu.clock;
  for (warp* w : b.warps) {
    w->sync_time = gpu.clock;
    for (lane_group& group : w->groups) {
      const instruction& i = gpu.running->code[group.next++];
      group.waits = lane_group::ready;
      if (i.mode == barrier_count) {
        put_all(*w, i.results[0], group.lanes, ayes);
      } else if (i.mode != plain_barrier) {
        const bool holds = i.mode == barrier_all ? ayes == threads : ayes > 0;
        put_predicate(*w, i.results[0], group.lanes, holds ? all_lanes : 0);
      }
    }
  }
}

class warp_runner {
 public:
  warp_runner(warp& w, s64 turn) : w_(w), kernel_(*gpu.running), left_(turn) {}

  void run() {
    const s64 turn = left_;
    while (left_ > 0) {
      lane_group* first = first_ready();
      if (first == nullptr) break;
      const lane_group group = std::exchange(*first, w_.groups.back());
      w_.groups.pop_back();
      run_group(group.next, group.lanes);
    }
    w_.executed += turn - left_;
  }

 private:
  lane_group* first_ready() const {
    lane_group* first = nullptr;
    for (lane_group& each : w_.groups) {
      if (each.waits == lane_group::ready &&
          (first == nullptr || kernel_.code[each.next].rank < kernel_.code[first->next].rank))
        first = &each;
    }
    for (const lane_group& each : w_.groups) {
      if (first == nullptr && each.waits == lane_group::at_warp_sync) {
        fault(w_, kernel_.code[each.next], std::countr_zero(each.lanes),
              "lanes wait at different votes, shuffles or barriers");
      }
    }
    return first;
  }

  /// Until the lanes part, wait, or may meet others.
  void run_group(u32 at, const lane_mask lanes) {
    const instruction* code = kernel_.code.data();
    const bool is_alone = w_.groups.empty();
    const bool profiles = gpu.settings.profile;
    do {
      const instruction& i = code[at];
      const lane_mask active = lanes & (w_.predicates[i.guard] ^ i.guard_flip);
      if (i.flow == control::warp_sync && active != 0 && !has_its_members(i, active, lanes))
        return add_group(w_, {at, lanes, lane_group::at_warp_sync});
      --left_;
      if (profiles) {
        ++kernel_.profile[at].runs;
        kernel_.profile[at].lanes += std::popcount(i.flow == control::branch ? lanes : active);
      }
      if (active == 0) {
        ++at;
      } else if (i.flow == control::none || i.flow == control::warp_sync) {
        i.run(w_, i, active);
        ++at;
      } else if (i.flow == control::branch && active == lanes) {
        at = i.target;
        if (left_ <= 0) break;
      } else {
        add_group(w_, {at + 1, lanes & ~active});
        return divert(at, active);
      }
    } while (is_alone || !(code[at].starts_block || code[at].flow == control::warp_sync));
    add_group(w_, {at, lanes});
  }

  bool has_its_members(const instruction& i, lane_mask active, lane_mask lanes) const {
    const warp_register& members = w_[i.members];
    lane_mask needed = 0;
    // A constant is the same in every lane.
    for (const u32 lane : lanes_of{i.members < 0 ? active & -active : active}) {
      needed |= members[lane];
      if (((i.members < 0 ? active : 1U << lane) & ~members[lane]) != 0)
        fault(w_, i, lane, "a lane is not in its own member mask");
    }
    if ((needed & w_.alive & ~active) != 0) {
      if (active != lanes) fault(w_, i, 0, "UNSUPPORTED guard on a warp's synchronization");
      return false;
    }
    if (!kernel_.is_from_cub && (needed & ~w_.alive) != 0)
      finding("a warp synchronizes after some lanes have left", i.place);
    return true;
  }

  /// Sends lanes where the instruction says.
  void divert(u32 at, lane_mask active) const {
    const instruction& i = kernel_.code[at];
    if (i.flow == control::branch) return add_group(w_, {i.target, active});
    if (i.flow == control::table_branch) {
      const std::vector<u32>& table = kernel_.branch_tables[i.target];
      for (const u32 lane : lanes_of{active}) {
        const u32 index = w_[i.sources[0]][lane];
        if (index >= table.size()) fault(w_, i, lane, "branch index out of range");
        add_group(w_, {table[index], 1U << lane});
      }
      return;
    }
    if (i.flow == control::block_sync) {
      add_group(w_, {at, active, lane_group::at_barrier});
    } else {
      w_.alive &= ~active;
      for (lane_group& each : w_.groups) {
        if (each.waits == lane_group::at_warp_sync) each.waits = lane_group::ready;
      }
    }
    release_barrier(*w_.home);
  }

  warp& w_;
  kernel& kernel_;
  s64 left_;
};

}  // namespace udg::interpreter
