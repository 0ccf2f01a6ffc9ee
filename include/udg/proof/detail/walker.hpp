#pragma once

// Walks a piece of the tree of graphs, depth first, for a few milliseconds. What the walk leaves
// undone becomes new pieces. It stops after a fixed amount of counted work, and never by the clock,
// so the pieces are the same on every machine.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "udg/proof/detail/brood.hpp"
#include "udg/proof/detail/graph_family.hpp"
#include "udg/proof/detail/partition.hpp"
#include "udg/random.hpp"

namespace udg::detail::proving {

/// The points of a graph, in the order in which they joined.
using path = std::vector<point>;

/// A piece of the tree: the children of `parent` from number `first_child` on, with their
/// descendants.
struct piece {
  path parent;
  std::size_t first_child = 0;
};

struct walk_result {
  // What was visited in each numbered part. A number may come more than once.
  std::vector<std::pair<std::size_t, part_count>> counts;
  std::vector<path> found;  // the graphs that have reached the goal
  std::vector<piece> left;  // the pieces that remain to be walked
};

/// The stage of the graph that has only one point.
inline stage first_stage(const outlook& table) { return {.open = table.after({}, {})}; }

class walker {
 public:
  walker(const graph_family& family, const outlook& table)
      : family_(family),
        table_(table),
        graph_(family.where, table.goal(), table.highest_degree() + 1),
        brood_(graph_, table),
        children_(table.goal()) {}

  walk_result walk(const piece& start, const partition& parts) && {
    std::uint64_t hash = 0;
    for (const point p : start.parent) hash = hash_with(hash, p);
    descend(go_to(start.parent), start.first_child, parts, parts.number_of(start.parent), hash);
    return std::move(result_);
  }

  /// The children of a graph that obey the constraint.
  std::vector<stage> children_of(const path& parent) {
    std::vector<stage> children;
    brood_.find(go_to(parent), children);
    std::erase_if(children, [&](const stage& each) { return !allows(each); });
    return children;
  }

  /// Whether a walk from the origin could have left this piece.
  bool can_reach(const piece& start) && {
    if (start.parent.empty()) return start.first_child == 0;
    if (start.parent[0] != 0 || std::ssize(start.parent) >= table_.goal()) return false;
    std::vector<stage>& children = children_[0];
    brood_.find(go_to({0}), children);
    for (const point p : std::span(start.parent).subspan(1)) {
      const auto child = std::ranges::find(children, p, &stage::last);
      if (child == children.end() || !allows(*child)) return false;
      graph_.push(p);
      brood_.find(stage(*child), children);
    }
    // The piece of the one-point graph is made even if that graph has no children.
    return start.first_child < std::max<std::size_t>(children.size(), 1);
  }

 private:
  static constexpr std::size_t most_work = 5000;
  // Each graph found counts as this much work, which bounds the number that one walk must store.
  static constexpr std::size_t cost_of_finding = 200;

  /// The hash of a path with one more point.
  static std::uint64_t hash_with(std::uint64_t hash, point p) { return mix(hash + p + 1); }

  part_count& count_of(std::size_t number) {
    if (result_.counts.empty() || result_.counts.back().first != number)
      result_.counts.emplace_back(number, part_count{});
    return result_.counts.back().second;
  }

  /// Makes graph_ hold these points, and returns their stage.
  stage go_to(const path& points) {
    while (graph_.size() > 0) graph_.pop();
    stage reached = first_stage(table_);
    for (const point p : points) {
      if (graph_.size() > 0) reached = brood_.stage_with(reached, graph_.site_at(p));
      graph_.push(p);
    }
    return reached;
  }

  bool allows(const stage& child) { return family_.allows(graph_, child.last, ties_); }
  path current_path() const { return {graph_.points().begin(), graph_.points().end()}; }

  /// Rule 9 rests on the user's promise that the constraint survives the removal of a vertex. This
  /// tests that promise. An allowed child must stay allowed without one of its vertices, chosen at
  /// random, and a refused child must have no allowed child.
  void test_survival(const stage& child, bool is_allowed) {
    graph_.push(child.last);
    if (is_allowed) {
      family_.require_allowed_without(family_.where.to_graph(graph_.points()),
                                      mix(child.last, work_) % graph_.size());
    } else if (graph_.size() < table_.goal()) {
      std::vector<stage>& next = children_[graph_.size()];
      brood_.find(child, next);
      if (std::ranges::any_of(next, [&](const stage& each) { return allows(each); }))
        graph_family::throw_not_hereditary(graph_.size() + 1);
    }
    graph_.pop();
  }

  /// A replay of a few parts must still walk the whole trunk. It saves most of that time by not
  /// listing the children of a graph that can have none in those parts.
  bool leads_to_no_chosen_part(const stage& parent, const partition& parts) {
    if (!parts.is_sample() || graph_.points().size() + 1 != parts.branch_size()) return false;
    const std::uint64_t remainder = partition::remainder_of(graph_.points());
    return !brood_.tries_any(
        parent, [&](point last) { return parts.is_chosen(parts.number_with(remainder, last)); });
  }

  /// `parent_number` and `parent_hash` are the part and the hash of the graph that graph_ holds.
  void descend(const stage& parent, std::size_t first_child, const partition& parts,
               std::size_t parent_number, std::uint64_t parent_hash) {
    if (leads_to_no_chosen_part(parent, parts)) return;
    std::vector<stage>& children = children_[graph_.size()];
    brood_.find(parent, children);
    for (std::size_t i = first_child; i < children.size(); ++i) {
      if (work_ >= most_work) return result_.left.push_back({current_path(), i});
      work_ += cost_of_child_;
      const bool is_allowed = allows(children[i]);
      if (family_.sees_whole_graphs()) test_survival(children[i], is_allowed);
      if (!is_allowed) continue;
      graph_.push(children[i].last);
      const bool begins_branch = graph_.points().size() == parts.branch_size();
      const std::size_t number = begins_branch ? parts.number_of(graph_.points()) : parent_number;
      if (!begins_branch || parts.is_chosen(number)) {
        const std::uint64_t hash = hash_with(parent_hash, children[i].last);
        const bool is_goal = graph_.size() == table_.goal();
        count_of(number) += {.visited = 1, .found = is_goal ? 1U : 0U, .digest = hash};
        if (is_goal) {
          result_.found.push_back(current_path());
          work_ += cost_of_finding;
        } else {
          descend(children[i], 0, parts, number, hash);
        }
      }
      graph_.pop();
    }
  }

  const graph_family& family_;
  const outlook& table_;
  const std::size_t cost_of_child_ = family_.cost_of_child();
  chain graph_;
  brood brood_;
  std::vector<std::vector<stage>> children_;  // by the size of their parent
  std::vector<lattice_vector> ties_;
  std::size_t work_ = 0;
  walk_result result_;
};

}  // namespace udg::detail::proving
