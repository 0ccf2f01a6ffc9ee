#pragma once

// Ranks a kernel's instructions so that a loop comes whole before its exits. Lanes that have parted
// run lowest rank first, and so meet again about where a GPU's would.

#include <algorithm>
#include <vector>

#include "interpreter/machine/kernel.hpp"

namespace udg::interpreter {

class block_order {
 public:
  static void rank(kernel& k) { block_order(k).rank_region({0}, 0); }

 private:
  /// A basic block, under the number of its first instruction.
  struct node {
    std::vector<u32> successors;
    u32 end = 0;
    u32 region = 0;
    u32 seen = 0;  // these two are Tarjan's
    u32 low = 0;
  };
  using component = std::vector<u32>;

  explicit block_order(kernel& k) : code_(k.code), nodes_(k.code.size()) {
    const auto targets_of = [&](const instruction& i) {
      if (i.flow == control::table_branch) return k.branch_tables[i.target];
      return i.flow == control::branch ? std::vector{i.target} : std::vector<u32>();
    };
    code_[0].starts_block = true;
    for (u32 at = 0; at + 1 < code_.size(); ++at) {
      for (const u32 target : targets_of(code_[at])) code_[target].starts_block = true;
      if (jumps(code_[at])) code_[at + 1].starts_block = true;
    }
    for (u32 at = 0, first = 0; at < code_.size(); ++at) {
      const instruction& i = code_[at];
      if (i.starts_block) first = at;
      nodes_[first].end = at + 1;
      nodes_[first].successors = targets_of(i);
      if (at + 1 < code_.size() && (i.guard != always || !jumps(i)))
        nodes_[first].successors.push_back(at + 1);
    }
  }

  static bool jumps(const instruction& i) {
    return i.flow == control::branch || i.flow == control::table_branch || i.flow == control::leave;
  }

  /// Takes the strongly connected components in order. Each has its head first, and then the rest
  /// as a region of its own.
  void rank_region(const std::vector<u32>& roots, u32 region) {
    std::vector<component> components;
    for (const u32 root : roots) {
      if (nodes_[root].region == region && nodes_[root].seen == 0) visit(root, components);
    }
    for (auto each = components.rbegin(); each != components.rend(); ++each) {
      node& head = nodes_[each->front()];
      for (u32 at = each->front(); at < head.end; ++at) code_[at].rank = ++ranked_;
      for (const u32 member : *each) nodes_[member].seen = 0;
      const u32 inner = std::exchange(head.region, ~0U);
      if (each->size() > 1) rank_region(head.successors, inner);
    }
  }

  void visit(u32 first, std::vector<component>& components) {
    node& own = nodes_[first];
    own.seen = own.low = ++time_;
    const std::size_t depth = stack_.size();
    stack_.push_back(first);
    for (const u32 next : own.successors) {
      if (nodes_[next].region == own.region && nodes_[next].seen == 0) visit(next, components);
      if (nodes_[next].region == own.region) own.low = std::min(own.low, nodes_[next].low);
    }
    if (own.low != own.seen) return;
    ++regions_;
    for (const u32 member : components.emplace_back(stack_.begin() + depth, stack_.end()))
      nodes_[member].region = regions_;
    stack_.resize(depth);
  }

  std::vector<instruction>& code_;
  std::vector<node> nodes_;
  std::vector<u32> stack_;
  u32 time_ = 0;
  u32 regions_ = 0;
  u32 ranked_ = 0;
};

}  // namespace udg::interpreter
