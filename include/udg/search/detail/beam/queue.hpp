#pragma once

#include <cstddef>
#include <cstdint>

#include "udg/search/detail/beam/expand.hpp"

namespace udg::detail {

/// A group's candidates by falling key: a heap that merges the parents' sorted lists.
/// Only one lane of a team may use it.
class candidate_queue {
 public:
  enum class kind : std::uint8_t {
    listed,  // keyed by the ceiling of its score
    judged,  // put back under its final key
    stored   // a member of the beam being merged in
  };

  struct item {
    std::uint64_t key;
    std::uint32_t index;
    kind source;
  };

  UDG_KERNEL candidate_queue(arena& scratch, const shortlists& lists, std::size_t group,
                             std::uint32_t stored)
      : heap_(scratch.take<item>(std::size_t{lists.parents} * lists.length + stored + 2)),
        lists_(lists),
        group_(group) {}

  UDG_KERNEL void push_lists() {
    for (std::uint32_t list = 0; list < lists_.parents; ++list) {
      if (count_of(list) > 0) push(listed(list * lists_.length));
    }
  }

  UDG_KERNEL bool empty() const { return size_ == 0; }
  UDG_KERNEL const item& top() const { return heap_[1]; }

  /// Whether a full list ran out, so that a candidate left off it might have come next.
  UDG_KERNEL bool ran_dry() const { return ran_dry_; }

  UDG_INLINE void push(const item& added) { rise(++size_, added); }

  /// Removes the top, and queues its next sibling.
  UDG_INLINE void pop() {
    const item taken = top();
    if (taken.source == kind::listed) {
      const std::uint32_t list = taken.index / lists_.length;
      const std::uint32_t next = taken.index + 1 - list * lists_.length;
      if (next < (count_of(list) & ~shortlists::full_flag)) {
        replace_top(listed(taken.index + 1));
        return;
      }
      ran_dry_ = ran_dry_ || (count_of(list) & shortlists::full_flag) != 0;
    }
    const item last = heap_[size_--];
    replace_top(last);
  }

 private:
  UDG_INLINE std::uint32_t count_of(std::uint32_t list) const {
    return lists_.counts[group_ * lists_.parents + list];
  }

  UDG_INLINE item listed(std::uint32_t index) const {
    return {lists_.of_group(group_)[index].entry.key, index, kind::listed};
  }

  UDG_INLINE void rise(std::size_t hole, const item& added) {
    for (; hole > 1 && heap_[hole / 2].key < added.key; hole /= 2) heap_[hole] = heap_[hole / 2];
    heap_[hole] = added;
  }

  /// The newcomer mostly belongs near the leaves, so the hole sinks all the way first.
  UDG_INLINE void replace_top(const item& added) {
    std::size_t hole = 1;
    for (std::size_t child = 2; child <= size_; child = 2 * hole) {
      child += child < size_ && heap_[child + 1].key > heap_[child].key;
      heap_[hole] = heap_[child];
      hole = child;
    }
    rise(hole, added);
  }

  item* heap_;  // from 1
  const shortlists& lists_;
  std::size_t group_;
  std::size_t size_ = 0;
  bool ran_dry_ = false;
};

}  // namespace udg::detail
