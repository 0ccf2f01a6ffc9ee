#pragma once

// Asks one incremental solver about many subgraphs of a graph.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

#include "analysis/colouring/sat_solver.hpp"
#include "analysis/shrinking/neighbour_graph.hpp"

namespace udg::detail {

/// Each vertex has a variable for each colour, and a *selector*. A vertex must have a colour only
/// if its selector is true.
class subgraph_solver {
 public:
  /// `importance` has a number for each vertex. It decides where the colours are fixed.
  subgraph_solver(const neighbour_graph& g, const std::vector<double>& importance,
                  step_context& context)
      : context_(context), colours_(context.goal.colours), size_(g.size()) {
    // Most calls end within a few thousand conflicts, which is too soon for simplifying to pay.
    // The selectors make learned clauses long, so that any further work on those is dear.
    for (const char* option : {"inprocessing", "lucky", "walk", "target", "rephase", "chrono",
                               "shrink", "bumpreason", "eagersubsume"})
      solver_.set_option(option, 0);
    solver_.set_option("stabilizeonly", 1);
    std::vector<int> clause;
    for (std::uint32_t v = 0; v < g.size(); ++v) {
      if (v % 1024 == 0) context.poll();
      clause.assign(1, -selector(v));
      for (int c = 0; c < colours_; ++c) clause.push_back(variable(v, c));
      solver_.add_clause(clause);
      for (const std::uint32_t w : g[v]) {
        for (int c = 0; c < colours_ && v < w; ++c)
          solver_.add_clause({-variable(v, c), -variable(w, c)});
      }
    }
    break_symmetry(g, importance);
  }

  /// These two hold for all later calls. select() holds for the next call only.
  void require(std::uint32_t v) { solver_.add_clause({selector(v)}); }
  void discard(std::uint32_t v) {
    for (int c = 0; c <= colours_; ++c) solver_.add_clause({-variable(v, c)});
  }
  void select(std::uint32_t v) { solver_.assume(selector(v)); }

  /// From now on, each learned clause adds 1 to `activity`, shared among its vertices.
  void record_activity(std::vector<double>& activity) {
    solver_.watch_learning([this, &activity](std::span<const int> clause) {
      for (const int literal : clause)
        activity[(std::abs(literal) - 1) / (colours_ + 1)] +=
            1 / static_cast<double>(clause.size());
    });
  }

  sat_answer solve(std::optional<std::uint64_t> most_conflicts) {
    const std::uint64_t before = solver_.conflicts();
    const sat_answer answer = solver_.solve(most_conflicts, context_.go_on);
    // An interrupted call must not pass for one that reached its limit.
    context_.poll();
    conflicts_ = static_cast<double>(solver_.conflicts() - before);
    context_.work += size_;
    return answer;
  }

  /// The number of conflicts in the last call.
  double conflicts() const { return conflicts_; }

  /// Whether the last refutation used this selected vertex.
  bool was_used(std::uint32_t v) const { return solver_.failed(selector(v)); }

  /// The colour of a selected or required vertex, after the answer `satisfiable`.
  std::uint8_t colour(std::uint32_t v) const {
    std::uint8_t c = 0;
    while (!solver_.value(variable(v, c))) ++c;
    return c;
  }

 private:
  int variable(std::uint32_t v, int colour) const {
    return static_cast<int>(v) * (colours_ + 1) + colour + 1;
  }
  int selector(std::uint32_t v) const { return variable(v, colours_); }

  /// Leaves each vertex of an important clique only one colour. Whichever of those vertices a
  /// subgraph has, its colours can be renamed to fit.
  void break_symmetry(const neighbour_graph& g, const std::vector<double>& importance) {
    std::vector<std::uint32_t> candidates(g.size());
    std::iota(candidates.begin(), candidates.end(), 0);
    for (int own = 0; own < colours_ && !candidates.empty(); ++own) {
      const std::uint32_t v = std::ranges::max(candidates, {}, [&](std::uint32_t w) {
        return (importance[w] + 0.1) * static_cast<double>(g[w].size());
      });
      for (int c = 0; c < colours_; ++c) {
        if (c != own) solver_.add_clause({-variable(v, c)});
      }
      std::erase_if(candidates, [&](std::uint32_t w) { return std::ranges::count(g[w], v) == 0; });
    }
  }

  step_context& context_;
  int colours_;
  std::uint32_t size_;
  sat_solver solver_;
  double conflicts_ = 0;
};

}  // namespace udg::detail
