#pragma once

// Walks a part of the tree of graphs, depth first, for a few milliseconds. What it leaves undone
// becomes new parts. Only counts decide where it stops, so the parts are the same on any machine.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "udg/proof/detail/brood.hpp"
#include "udg/proof/detail/question.hpp"
#include "udg/random.hpp"

namespace udg::detail::proving {

/// The points of a graph, in the order in which they joined.
using path = std::vector<point>;

/// The children of a graph from one on, with all that grows from them.
struct part {
  path parent;
  std::size_t first_child = 0;
};

struct harvest {
  std::uint64_t visited = 0;
  std::vector<path> found;
  std::vector<part> left;
};

inline stage first_stage(const outlook& table) { return {.open = table.after({}, {})}; }

class walker {
 public:
  walker(const question& asked, const outlook& table)
      : asked_(asked),
        table_(table),
        graph_(asked.where, table.goal(), table.highest_degree() + 1),
        brood_(graph_, table),
        children_(table.goal()) {}

  harvest walk(const part& start) && {
    descend(go_to(start.parent), start.first_child);
    return std::move(result_);
  }

  /// Those that obey the constraint.
  std::vector<stage> children_of(const path& parent) {
    std::vector<stage> children;
    brood_.find(go_to(parent), children);
    std::erase_if(children, [&](const stage& each) { return !allows(each); });
    return children;
  }

  /// Whether a walk from the origin could have left this part.
  bool can_reach(const part& start) && {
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
    // The origin's part is made before its children are known.
    return start.first_child < std::max<std::size_t>(children.size(), 1);
  }

 private:
  static constexpr std::size_t most_work = 5000;
  static constexpr std::size_t cost_of_finding = 200;  // which bounds the memory for graphs found

  stage go_to(const path& points) {
    while (graph_.size() > 0) graph_.pop();
    stage reached = first_stage(table_);
    for (const point p : points) {
      if (graph_.size() > 0) reached = brood_.stage_with(reached, graph_.site_at(p));
      graph_.push(p);
    }
    return reached;
  }

  bool allows(const stage& child) { return asked_.allows(graph_, child.last, ties_); }
  path current_path() const { return {graph_.points().begin(), graph_.points().end()}; }

  /// Tests the user's word for Rule 9. An allowed child must stay allowed without one of its
  /// vertices, and a refused child must have no allowed child.
  void test_survival(const stage& child, bool is_allowed) {
    graph_.push(child.last);
    if (is_allowed) {
      asked_.require_allowed_without(asked_.where.to_graph(graph_.points()),
                                     mix(child.last, work_) % graph_.size());
    } else if (graph_.size() < table_.goal()) {
      std::vector<stage>& next = children_[graph_.size()];
      brood_.find(child, next);
      if (std::ranges::any_of(next, [&](const stage& each) { return allows(each); }))
        question::fail_to_survive(graph_.size() + 1);
    }
    graph_.pop();
  }

  void descend(const stage& parent, std::size_t first_child) {
    std::vector<stage>& children = children_[graph_.size()];
    brood_.find(parent, children);
    for (std::size_t i = first_child; i < children.size(); ++i) {
      if (work_ >= most_work) return result_.left.push_back({current_path(), i});
      work_ += cost_of_child_;
      const bool is_allowed = allows(children[i]);
      if (asked_.sees_whole_graphs()) test_survival(children[i], is_allowed);
      if (!is_allowed) continue;
      ++result_.visited;
      graph_.push(children[i].last);
      if (graph_.size() < table_.goal()) {
        descend(children[i], 0);
      } else {
        result_.found.push_back(current_path());
        work_ += cost_of_finding;
      }
      graph_.pop();
    }
  }

  const question& asked_;
  const outlook& table_;
  const std::size_t cost_of_child_ = asked_.cost_of_child();
  chain graph_;
  brood brood_;
  std::vector<std::vector<stage>> children_;  // by the size of their parent
  std::vector<lattice_vector> ties_;
  std::size_t work_ = 0;
  harvest result_;
};

}  // namespace udg::detail::proving
