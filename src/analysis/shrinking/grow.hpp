#pragma once

// Grows a set of points until the solver refutes it.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "analysis/shrinking/sites.hpp"
#include "analysis/shrinking/subgraph_solver.hpp"
#include "analysis/shrinking/walk.hpp"

namespace udg::detail {

/// The points near the origin that lie on short cycles other than rhombi. Rhombi alone can be
/// coloured with two colours, so a graph that needs more is made of such cycles.
inline keyed_points points_on_short_cycles(step_context& context) {
  const refutation_goal& goal = context.goal;
  keyed_points points(goal.lattice.rank(), {wide_vector(goal.lattice.rank())});
  const std::size_t all = std::size_t{goal.units.size()} * goal.units.size();
  append_sites(points, {all, 1}, context);
  append_sites(points, {all, 1}, context);
  // Every sum of three unit vectors has three neighbours here. A fourth shows a further cycle.
  append_sites(points, {10'000, 4}, context);
  std::vector<std::uint32_t> core = graph_of(points, context).core(3);
  core.resize(std::min(core.size(), limits::colouring_vertices));
  return points.subset(core);
}

/// How much a growth allows itself. Both numbers rise as it goes on.
struct growth_limits {
  double conflicts = 300;  ///< in one call of the solver
  double vertices = 10'000;
};

/// Each round tries to colour the points. If that succeeds, it adds the sites that the colouring
/// cannot be extended to. If it is too hard, the round keeps only the half of the points that made
/// it hard. So the points gather where the cycles are in conflict, and the solver's calls stay
/// short.
class graph_growth {
 public:
  graph_growth(keyed_points start, growth_limits& limits, step_context& context)
      : context_(context), limits_(limits), points_(admitted(std::move(start), context)) {}

  const keyed_points& points() const { return points_; }

  /// Asks about the points as they are, with no limit, and returns whether they are refuted. This
  /// keeps a user's graph from being halved merely because it is hard.
  bool solve_to_the_end() {
    const neighbour_graph g = prepared_graph();
    return solve(g, {}) == sat_answer::unsatisfiable;
  }

  /// Returns whether the points are now refuted.
  bool advance() {
    const neighbour_graph g = prepared_graph();
    const bool is_too_large = g.size() > limits_.vertices;
    sat_answer answer = walk(g) ? sat_answer::satisfiable : sat_answer::undecided;
    if (answer == sat_answer::undecided && !is_too_large) {
      answer = solve(g, static_cast<std::uint64_t>(limits_.conflicts));
      if (answer == sat_answer::undecided) limits_.conflicts *= 1.1;
    }
    if (answer == sat_answer::unsatisfiable) return true;
    // Halving also makes room, where the constraints admit no site.
    if (answer == sat_answer::undecided || is_too_large || !add_blocked_sites()) halve(g);
    return false;
  }

 private:
  neighbour_graph prepared_graph() {
    if (points_.empty()) points_ = keyed_points(points_.rank(), {wide_vector(points_.rank())});
    colouring_.resize(points_.size(), context_.goal.colours);
    importance_.resize(points_.size());
    return graph_of(points_, context_);
  }

  bool walk(const neighbour_graph& g) {
    vertex_mask all(g.size(), 1);
    colouring_walk walk(g, all, colouring_, context_);
    const bool is_coloured = walk.run(20, all);
    for (std::uint32_t v = 0; v < g.size(); ++v)
      importance_[v] = 0.9 * importance_[v] + walk.difficulty(v);
    return is_coloured;
  }

  sat_answer solve(const neighbour_graph& g, std::optional<std::uint64_t> conflicts) {
    subgraph_solver solver(g, importance_, context_);
    for (std::uint32_t v = 0; v < g.size(); ++v) solver.require(v);
    std::vector<double> activity(g.size());
    solver.record_activity(activity);
    const sat_answer answer = solver.solve(conflicts);
    // The solver's activity says more than the walk does, and so has ten times the weight.
    for (std::uint32_t v = 0; v < g.size(); ++v) {
      importance_[v] += 10 * activity[v] * g.size() / (solver.conflicts() + 100);
      if (answer == sat_answer::satisfiable) colouring_[v] = solver.colour(v);
    }
    if (answer == sat_answer::unsatisfiable) {
      limits_.conflicts = solver.conflicts();
      context_.on_refuted(points_);
    }
    return answer;
  }

  bool add_blocked_sites() {
    limits_.vertices = std::min(limits_.vertices * 1.03, limits::colouring_vertices / 2.0);
    const std::size_t count = std::max<std::size_t>(points_.size(), 50);
    return add_sites(points_, {count, context_.goal.colours - 1U, colouring_}, context_) ||
           add_sites(points_, {count, 1, colouring_}, context_);
  }

  void halve(const neighbour_graph& g) {
    std::vector<std::pair<double, std::uint32_t>> ranked;
    // The degree and some noise break the ties among vertices that were never hard to colour.
    for (std::uint32_t v = 0; v < g.size(); ++v) {
      const double tie = static_cast<double>(g[v].size()) + context_.random.uniform();
      ranked.emplace_back(importance_[v] + tie / 1000, v);
    }
    std::ranges::sort(ranked);
    vertex_mask present(g.size(), 1);
    for (std::size_t i = 0; i < g.size() / 2; ++i) present[ranked[i].second] = 0;
    g.peel(present, context_.goal.colours);
    const std::vector<std::uint32_t> kept = vertices_in(present);
    points_ = points_.subset(kept);
    colouring_ = values_at(colouring_, kept);
    importance_ = values_at(importance_, kept);
  }

  step_context& context_;
  growth_limits& limits_;
  keyed_points points_;
  std::vector<std::uint8_t> colouring_;
  std::vector<double> importance_;
};

}  // namespace udg::detail
