#pragma once

// The children of a graph: those with one more vertex that may lead to the goal, and whose parent
// it is. Each is made once. The rules have the numbers of docs/proofs.md.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "udg/proof/detail/extension.hpp"

namespace udg::detail::proving {

/// What is known of a graph of a chain, beside its points.
struct stage {
  point last = 0;
  profile own{};
  excess x{};
  openings open{};
};

class brood {
 public:
  brood(const chain& graph, const outlook& table)
      : graph_(graph),
        table_(table),
        passed_(table.goal() * graph.where().units().size()),
        remoteness_(passed_.size()) {}

  /// The order depends only on the chain.
  void find(const stage& parent, std::vector<stage>& children) {
    children.clear();
    for (const site* free : open_sites(parent.open)) {
      const stage child = stage_with(parent, *free);
      const extension grown(graph_, *free);
      if (child.open.all != 0 && can_go_on(grown, child) &&
          goes_first(grown, free->degree(), may_block(parent.open, *free)) &&
          !has_copy_among(children, grown, child))
        children.push_back(child);
    }
  }

  stage stage_with(const stage& parent, const site& free) const {
    const int d = free.degree();
    const int edges = parent.own.edges + d;
    const profile own =
        may_block(parent.open, free)
            ? extension(graph_, free).profile_with(edges)
            : profile{graph_.size() + 1, edges, d, trend_from(d, parent.own.least_degree)};
    const excess x = parent.x + graph_.gain_from(free);
    return {free.place(), own, x, table_.after(own, x)};
  }

 private:
  static bool may_block(openings open, const site& free) {
    return (open.blocked >> free.degree() & 1) != 0;
  }

  /// Those where a new vertex has an open degree, and the least degree unless the graph is blocked.
  std::span<const site* const> open_sites(openings open) {
    const int lowest = first_of(open.all);
    const vertex_set must_join = open.blocked == 0 ? graph_.up_to_degree(lowest - 1) : 0;
    std::size_t count = 0;
    // Most fail, at random, so this has no branch.
    for (const site* each : must_join != 0 ? graph_.sites_round(first_of(must_join))
                                           : graph_.sites_from_degree(lowest)) {
      passed_[count] = each;
      count += (open.all >> each->degree() & 1) & !each->is_taken();
    }
    const std::span<const site*> passed(passed_.data(), std::exchange(count, 0));
    for (const site* each : passed) {
      const vertex_set left_low = graph_.up_to_degree(each->degree() - 1) & ~each->neighbours();
      passed[count] = each;
      count += (left_low == 0) | may_block(open, *each);
    }
    return passed.first(count);
  }

  /// Rule 6: where the least degree must rise next, one site must join all the vertices that have
  /// it.
  bool can_go_on(const extension& grown, const stage& child) const {
    const int d = child.own.least_degree;
    if (child.open.blocked != 0 || child.open.all != only(d + 1)) return true;
    const vertex_set low = grown.up_to_degree(d);
    if ((low >> grown.last() & 1) == 0) return true;
    const vertex_set others = low & ~only(grown.last());
    bool found = false;
    for (const point unit : graph_.where().units()) {
      found |= graph_.site_at(child.last + unit).is_free_with(d, others);
    }
    return found;
  }

  /// Rule 7: whether no vertex that can be removed comes before the last one, which has degree d.
  static bool goes_first(const extension& grown, int d, bool may_be_blocked) {
    const int last = grown.last();
    const vertex_set lower = grown.up_to_degree(d - 1);
    vertex_set rivals = grown.up_to_degree(d) & ~lower & ~only(last);
    // Each drops the rivals that the last vertex beats. A cut vertex that beats it does not count.
    const auto holds_by = [&](const auto& measure, bool spares_cuts) {
      if (rivals == 0) return true;
      const auto own = measure(last);
      for (vertex_set left = rivals; left != 0; left = without_first(left)) {
        const int w = first_of(left);
        const auto other = measure(w);
        if (other != own) rivals &= ~only(w);
        if (other < own && !(spares_cuts && grown.is_cut(w))) return false;
      }
      return true;
    };
    for (vertex_set left = lower; left != 0; left = without_first(left)) {
      if (!grown.is_cut(first_of(left))) return false;
    }
    return holds_by([&](int v) { return grown.delay(v, d); }, may_be_blocked) &&
           holds_by([&](int v) { return grown.company(v); }, true) &&
           holds_by([&](int v) { return grown.remoteness(v); }, true) &&
           holds_by([&](int v) { return grown.seen_from(v); }, true);
  }

  /// Rule 8. The cheap measures only show that two are not copies.
  bool has_copy_among(const std::vector<stage>& children, const extension& grown,
                      const stage& child) {
    const int last = grown.last();
    const std::uint64_t own = remoteness_[children.size()] = grown.remoteness(last);
    for (std::size_t i = 0; i < children.size(); ++i) {
      if (remoteness_[i] != own || children[i].x != child.x) continue;
      const extension sibling(graph_, graph_.site_at(children[i].last));
      if (sibling.seen_from(last) == grown.seen_from(last)) return true;
    }
    return false;
  }

  const chain& graph_;
  const outlook& table_;
  std::vector<const site*> passed_;
  std::vector<std::uint64_t> remoteness_;  // of the children so far
};

}  // namespace udg::detail::proving
