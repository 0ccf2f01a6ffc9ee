#pragma once

// Finds the children of a graph: the graphs with one more vertex whose parent it is, and which may
// lead to the goal. Each child is made once, up to copies. The rules have the numbers that they
// have in docs/proof-argument.md.

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "udg/proof/detail/extension.hpp"
#include "udg/proof/detail/runs.hpp"

namespace udg::detail::proving {

/// This number must rise whenever the tree changes: the graphs that it has, or the order of a
/// graph's children. Stored work on a tree is valid only under the same version.
inline constexpr std::uint64_t rules_version = 2;

/// What is known of one graph of a chain, beside its points.
struct stage {
  point last = 0;  ///< the point that joined last
  profile own{};
  excess x{};
  vertex_set cuts = 0;  ///< the cut vertices
  openings open{};      ///< what the table allows of the next vertex
};

class brood {
 public:
  brood(const chain& graph, const outlook& table)
      : graph_(graph),
        table_(table),
        runs_(graph, table.goal()),
        centroid_distances_(table.goal() * graph.where().units().size()) {}

  /// Lists the children of the graph that the chain holds, whose stage is `parent`. Their order
  /// depends only on the chain's points and on the order in which those joined.
  void find(const stage& parent, std::vector<stage>& children) {
    children.clear();
    for (std::uint64_t degrees = parent.open.all; degrees != 0; degrees = without_first(degrees)) {
      const int d = first_of(degrees);
      const int run = parent.open.shortest_run(d);
      for (const site* free : runs_.first_sites(d, run)) {
        const extension grown(graph_, *free);
        if (!goes_first(grown, d, parent.cuts)) continue;
        const stage child = stage_with(parent, *free);
        if (child.open.all != 0 && can_go_on(*free, child.open, run) &&
            !has_copy_among(children, grown, child))
          children.push_back(child);
      }
    }
  }

  /// Whether find() would try a site whose place passes the test. This is far cheaper than find().
  template <std::predicate<point> Test>
  bool tries_any(const stage& parent, Test test) {
    for (std::uint64_t degrees = parent.open.all; degrees != 0; degrees = without_first(degrees)) {
      const int d = first_of(degrees);
      for (const site* free : runs_.first_sites(d, parent.open.shortest_run(d))) {
        if (test(free->place())) return true;
      }
    }
    return false;
  }

  /// The stage of the graph with a vertex at this site. Unless that graph may be blocked, its
  /// profile follows from its parent's, by Lemma 5.
  stage stage_with(const stage& parent, const site& free) const {
    const extension grown(graph_, free);
    const int d = free.degree();
    const int edges = parent.own.edges + d;
    const profile own = parent.open.may_block(d) ? grown.profile_with(edges)
                                                 : profile{graph_.size() + 1, edges, d,
                                                           trend_from(d, parent.own.least_degree)};
    const excess x = parent.x + graph_.gain_from(free);
    const vertex_set cuts = grown.cuts_among(~vertex_set{0}, parent.cuts);
    return {free.place(), own, x, cuts, table_.after(own, x, grown.least_degree_among(cuts))};
  }

 private:
  /// Rule 6 again. The child's openings may force a longer run than the one already tested.
  bool can_go_on(const site& free, const openings& next, int tested_run) {
    const int d = free.degree();
    if (next.all != only(d + 1)) return true;
    const int run = std::min(1 + next.shortest_run(d + 1), longest_run);
    return run <= std::max(tested_run, 1) || runs_.can_begin(free, run);
  }

  /// Rule 7: whether the added vertex, which has degree d, is a first vertex.
  static bool goes_first(const extension& grown, int d, vertex_set cuts_of_parent) {
    const int last = grown.last();
    const vertex_set low = grown.up_to_degree(d);
    vertex_set tied = low & ~grown.cuts_among(low, cuts_of_parent);
    if ((tied & grown.up_to_degree(d - 1)) != 0) return false;
    if (tied != only(last)) tied = grown.with_least_delay(tied, d);
    if ((tied & only(last)) == 0) return false;

    vertex_set rivals = tied & ~only(last);
    // Returns whether no rival has a smaller measure, and drops the rivals with a larger one.
    const auto is_least_by = [&](const auto& measure) {
      if (rivals == 0) return true;
      const auto own = measure(last);
      for (vertex_set left = rivals; left != 0; left = without_first(left)) {
        const auto other = measure(first_of(left));
        if (other < own) return false;
        if (other != own) rivals &= ~only(first_of(left));
      }
      return true;
    };
    return is_least_by([&](int v) { return grown.weight(v); }) &&
           is_least_by([&](int v) { return grown.centroid_distance(v); }) &&
           is_least_by([&](int v) { return grown.view_from(v); });
  }

  /// Rule 8. Only equal views show that two children are copies. The cheaper measures can show that
  /// they are not.
  bool has_copy_among(const std::vector<stage>& children, const extension& grown,
                      const stage& child) {
    const int last = grown.last();
    const std::uint64_t own = centroid_distances_[children.size()] = grown.centroid_distance(last);
    for (std::size_t i = 0; i < children.size(); ++i) {
      if (centroid_distances_[i] != own || children[i].x != child.x) continue;
      const extension sibling(graph_, graph_.site_at(children[i].last));
      if (sibling.view_from(last) == grown.view_from(last)) return true;
    }
    return false;
  }

  const chain& graph_;
  const outlook& table_;
  run_finder runs_;
  std::vector<std::uint64_t> centroid_distances_;  // of the last vertex of each child so far
};

}  // namespace udg::detail::proving
