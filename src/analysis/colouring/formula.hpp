#pragma once

// The formula that says that a graph has a colouring. The solver and the writer of CNF files both
// take their clauses from here, so a proof always fits the file.

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "analysis/colouring/greedy.hpp"
#include "analysis/colouring/sat_solver.hpp"
#include "analysis/components.hpp"
#include "udg/analysis/colouring.hpp"

namespace udg::detail {

class colouring_formula {
 public:
  /// The graph must outlive the formula.
  colouring_formula(const abstract_graph& g, std::size_t colours) : graph_(g), colours_(colours) {
    require_at_most(colours, INT32_MAX / std::max<std::size_t>(g.vertices, 1),
                    "the number of colours");
  }

  /// Fixes the colours of one clique in each connected component. That loses no colouring, except
  /// by a renaming of colours. The clique lies in the core, as the solver's work is there.
  void break_symmetry(stop_test& stop) {
    const sorted_neighbours neighbours = sorted_neighbours_of(graph_);
    const colouring_core core(neighbours, colours_);
    for (const std::vector<std::uint32_t>& part : components(neighbours)) {
      const bool meets_core =
          std::ranges::any_of(part, [&](std::uint32_t v) { return !core.neighbours[v].empty(); });
      const std::vector<std::uint32_t> clique =
          greedy_clique(meets_core ? core.neighbours : neighbours, part, stop);
      for (std::size_t c = 0; c < std::min(clique.size(), colours_); ++c)
        fixed_.push_back(variable(clique[c], c));
    }
  }

  /// Says that a vertex has a colour. Both are numbered from 0.
  int variable(std::size_t vertex, std::size_t colour) const {
    return static_cast<int>(vertex * colours_ + colour + 1);
  }

  std::size_t colours() const { return colours_; }
  bool breaks_symmetry() const { return !fixed_.empty(); }
  std::size_t variables() const { return graph_.vertices * colours_; }
  std::size_t clauses() const {
    return graph_.vertices + graph_.edges.size() * colours_ + fixed_.size();
  }

  /// Returns false as soon as `visit` does.
  template <std::predicate<std::span<const int>> Visit>
  bool for_each_clause(Visit visit) const {
    std::vector<int> some_colour(colours_);
    for (std::size_t v = 0; v < graph_.vertices; ++v) {
      for (std::size_t c = 0; c < colours_; ++c) some_colour[c] = variable(v, c);
      if (!visit(some_colour)) return false;
    }
    for (const auto& [a, b] : graph_.edges) {
      for (std::size_t c = 0; c < colours_; ++c) {
        const int not_both[] = {-variable(a, c), -variable(b, c)};
        if (!visit(not_both)) return false;
      }
    }
    return std::ranges::all_of(fixed_, [&](const int& literal) { return visit({&literal, 1}); });
  }

  /// Gives the clauses to a solver that has none yet, and solves them.
  colouring_answer solve_with(sat_solver& solver, std::optional<std::uint64_t> conflicts,
                              stop_test& stop) const {
    const auto add = [&](std::span<const int> clause) {
      solver.add_clause(clause);
      return stop.go_on_after(10 * clause.size());
    };
    if (graph_.edges.size() * colours_ > most_colouring_clauses || !for_each_clause(add)) return {};
    const sat_answer answer = solver.solve(conflicts, [&] { return stop.go_on(); });
    if (answer == sat_answer::undecided) return {};
    if (answer == sat_answer::unsatisfiable) return {colourability::no};
    // The formula lets a vertex have several colours, and any one of them will do.
    std::vector<std::uint32_t> colouring(graph_.vertices);
    for (std::size_t v = 0; v < graph_.vertices; ++v) {
      while (colouring[v] + 1 < colours_ && !solver.value(variable(v, colouring[v])))
        ++colouring[v];
    }
    return {colourability::yes, std::move(colouring)};
  }

 private:
  const abstract_graph& graph_;
  std::size_t colours_;
  std::vector<int> fixed_;  // The variables that are true by break_symmetry().
};

}  // namespace udg::detail
