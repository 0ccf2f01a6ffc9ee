#pragma once

// Removes vertices from a refuted graph, so that it stays refuted.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "analysis/shrinking/subgraph_solver.hpp"
#include "analysis/shrinking/walk.hpp"

namespace udg::detail {

struct shrink_limits {
  /// Shrinking ends when it could only remove a smaller share of the vertices at a time. The last
  /// vertices cost the most, and are not worth it while exchanges still make large gains.
  double least_batch = 0;
  /// Shrinking ends as soon as more vertices than this are known to be needed.
  std::size_t most_needed = SIZE_MAX;
  /// The conflicts that recent refutations took. A call may take several times as many, and this
  /// number follows the calls.
  double conflicts = 0;
};

/// Says which vertices are removed first. Those that a walk finds easy to colour always come early.
struct removal_order {
  /// A little noise makes each call different.
  removal_order(std::size_t vertices, random_stream& random) {
    while (preference.size() < vertices) preference.push_back(1 + 0.35 * random.uniform());
  }

  /// The vertex of lowest rank is removed first.
  double rank(std::uint32_t v, double importance, double degree) const {
    return preference[v] * (by_degree ? (importance + 2) * degree * degree : importance + 0.05);
  }

  std::vector<double> preference;
  /// This leads to graphs with more edges, in which further vertices can often be spared.
  bool by_degree = false;
};

/// Removes a batch of the vertices that are easiest to colour, and asks whether the rest can be
/// coloured. If not, only the vertices that the refutation used stay, and the next batch is larger.
/// If so, a walk from that colouring shows which vertices matter, and the next batch is smaller.
class graph_shrinker {
 public:
  /// `g` is the graph of the points.
  graph_shrinker(keyed_points refuted, neighbour_graph g, removal_order order,
                 shrink_limits& limits, step_context& context)
      : context_(context),
        limits_(limits),
        points_(std::move(refuted)),
        graph_(std::move(g)),
        order_(std::move(order)),
        present_(graph_.size(), 1),
        needed_(graph_.size()),
        colouring_(graph_.size(), context.goal.colours),
        importance_(graph_.size()) {}

  /// This may be called only once.
  keyed_points run() {
    graph_.peel(present_, context_.goal.colours);
    compact();
    walk(present_, needed_);
    for (double share = 0.2;;) {
      const std::vector<std::uint32_t> candidates = removable_by_rank();
      const double batch = share * static_cast<double>(candidates.size());
      if (candidates.empty() || size_ - candidates.size() > limits_.most_needed ||
          batch < limits_.least_batch * size_)
        return points_.subset(vertices_in(present_));
      const bool is_smaller =
          try_to_remove(candidates, std::max(static_cast<std::size_t>(batch), std::size_t{1}));
      share = is_smaller ? std::min(share * 1.3, 0.4) : share * 0.7;
    }
  }

 private:
  /// Forgets the removed vertices, and with them the solver.
  void compact() {
    const std::vector<std::uint32_t> kept = vertices_in(present_);
    points_ = points_.subset(kept);
    graph_ = graph_.subgraph(kept);
    present_.assign(kept.size(), 1);
    needed_ = values_at(needed_, kept);
    colouring_ = values_at(colouring_, kept);
    importance_ = values_at(importance_, kept);
    order_.preference = values_at(order_.preference, kept);
    size_ = graph_.size();
    solver_.reset();
  }

  bool walk(const vertex_mask& subgraph, vertex_mask& needed) {
    colouring_walk walk(graph_, subgraph, colouring_, context_);
    // Where the solver's calls are long, a longer walk costs little beside them.
    const bool is_coloured = walk.run(10 + 20 * limits_.conflicts / size_, needed);
    for (std::uint32_t v = 0; v < graph_.size() && !is_coloured; ++v) {
      if (subgraph[v] != 0) importance_[v] = 0.7 * importance_[v] + walk.difficulty(v);
    }
    return is_coloured;
  }

  /// The vertices that are not known to be needed, the least important first.
  std::vector<std::uint32_t> removable_by_rank() const {
    std::vector<std::pair<double, std::uint32_t>> ranked;
    for (const std::uint32_t v : vertices_in(present_)) {
      if (needed_[v] == 0)
        ranked.emplace_back(order_.rank(v, importance_[v], graph_.degree_in(present_, v)), v);
    }
    std::ranges::sort(ranked);
    std::vector<std::uint32_t> vertices;
    for (const auto& [rank, v] : ranked) vertices.push_back(v);
    return vertices;
  }

  bool try_to_remove(const std::vector<std::uint32_t>& candidates, std::size_t count) {
    std::vector<std::uint32_t> removed(candidates.begin(), candidates.begin() + count);
    vertex_mask rest = present_;
    for (const std::uint32_t v : removed) rest[v] = 0;
    for (const std::uint32_t v : graph_.peel(rest, context_.goal.colours)) removed.push_back(v);
    // What the walk finds to be needed holds only if the rest is indeed refuted.
    vertex_mask needed = needed_;
    const sat_answer answer =
        walk(rest, needed) ? sat_answer::satisfiable : solve(rest, candidates);
    if (answer == sat_answer::unsatisfiable) {
      needed_ = std::move(needed);
      keep_only(std::move(rest));
      return true;
    }
    // A vertex that is too hard to decide is kept too, so that shrinking ends.
    if (count == 1) needed_[removed[0]] = 1;
    if (answer == sat_answer::satisfiable) {
      std::for_each(removed.rbegin(), removed.rend(), [&](std::uint32_t v) { try_to_colour(v); });
      walk(present_, needed_);
    }
    return false;
  }

  /// After a refutation, this leaves in `rest` only the vertices that it used.
  sat_answer solve(vertex_mask& rest, const std::vector<std::uint32_t>& candidates) {
    if (!solver_) solver_.emplace(graph_, importance_, context_);
    for (const std::uint32_t v : vertices_in(needed_)) solver_->require(v);
    // The solver's refutation tends to use the vertices that are selected first.
    std::for_each(candidates.rbegin(), candidates.rend(), [&](std::uint32_t v) {
      if (rest[v] != 0) solver_->select(v);
    });
    const sat_answer answer =
        solver_->solve(static_cast<std::uint64_t>(4 * limits_.conflicts + 1000));
    if (answer != sat_answer::satisfiable)
      limits_.conflicts += (solver_->conflicts() - limits_.conflicts) / 5;
    for (const std::uint32_t v : vertices_in(rest)) {
      if (answer == sat_answer::satisfiable) colouring_[v] = solver_->colour(v);
      if (answer == sat_answer::unsatisfiable && needed_[v] == 0 && !solver_->was_used(v))
        rest[v] = 0;
    }
    return answer;
  }

  void keep_only(vertex_mask refuted) {
    for (const std::uint32_t v : vertices_in(needed_)) refuted[v] = 1;
    graph_.peel(refuted, context_.goal.colours);
    for (const std::uint32_t v : vertices_in(present_)) {
      // A vertex that was too hard to decide is required, and may still have been peeled. To
      // discard it would make the formula contradict itself.
      if (refuted[v] == 0 && needed_[v] == 0) solver_->discard(v);
    }
    present_ = std::move(refuted);
    const std::vector<std::uint32_t> kept = vertices_in(present_);
    const double before = size_;
    size_ = static_cast<std::uint32_t>(kept.size());
    context_.on_refuted(points_.subset(kept));
    // The learned clauses are worth more than a smaller formula, up to a point.
    if (size_ < graph_.size() / 2) compact();
    if (size_ < 0.7 * before) walk(present_, needed_);
  }

  void try_to_colour(std::uint32_t v) {
    std::uint32_t seen = 0;
    for (const std::uint32_t w : graph_[v]) seen |= 1U << colouring_[w];
    colouring_[v] =
        std::min(static_cast<std::uint8_t>(std::countr_one(seen)), context_.goal.colours);
  }

  step_context& context_;
  shrink_limits& limits_;
  keyed_points points_;
  neighbour_graph graph_;
  removal_order order_;
  vertex_mask present_;  // This subgraph is always refuted.
  std::uint32_t size_ = 0;
  vertex_mask needed_;
  std::vector<std::uint8_t> colouring_;
  std::vector<double> importance_;
  std::optional<subgraph_solver> solver_;
};

inline keyed_points shrink_points(const keyed_points& refuted, shrink_limits& limits,
                                  step_context& context) {
  return graph_shrinker(refuted, graph_of(refuted, context), {refuted.size(), context.random},
                        limits, context)
      .run();
}

}  // namespace udg::detail
