#include "udg/analysis/colouring.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "analysis/colouring/formula.hpp"
#include "analysis/colouring/greedy.hpp"
#include "udg/analysis/periodic_colouring.hpp"

namespace udg {
namespace detail {
namespace {

/// Asks for colourings of one graph, until the options say stop.
class colouring_questions {
 public:
  colouring_questions(const abstract_graph& g, const colouring_options& options)
      : graph_(g), stop_(options.time, options.go_on), neighbours_(sorted_neighbours_of(g)) {}

  chromatic_bounds greedy_bounds() {
    std::vector<std::uint32_t> all(graph_.vertices);
    std::iota(all.begin(), all.end(), 0);
    chromatic_bounds bounds{.lower = greedy_clique(neighbours_, std::move(all), stop_).size()};
    set_upper_bound(bounds, checked(greedy_colouring(neighbours_, stop_)));
    return bounds;
  }

  colouring_answer ask(std::size_t colours, std::optional<std::uint64_t> conflicts) {
    const colouring_core core(neighbours_, colours);
    std::vector<std::uint32_t> colouring(graph_.vertices, not_coloured);
    if (!core.vertices.empty()) {
      if (core.edges * colours > most_colouring_clauses) return {};
      colouring_answer answer = solve(core.renumbered(), colours, conflicts);
      if (answer.verdict != colourability::yes) return answer;
      for (std::size_t i = 0; i < core.vertices.size(); ++i)
        colouring[core.vertices[i]] = answer.colouring[i];
    }
    for (auto v = core.set_aside.rbegin(); v != core.set_aside.rend(); ++v)
      colouring[*v] = lowest_free_colour(neighbours_[*v], colouring);
    return {colourability::yes, checked(std::move(colouring))};
  }

  void try_periodic_colourings(chromatic_bounds& bounds, const graph& points) {
    const wide_lattice lattice(points.lattice());
    for (std::size_t colours = bounds.lower; colours < bounds.upper; ++colours) {
      const auto periodic = find_periodic_colouring(lattice.units(), colours,
                                                    {.go_on = [&] { return stop_.go_on(); }});
      if (!periodic) continue;
      std::vector<std::uint32_t> colouring;
      for (std::size_t v = 0; v < points.size(); ++v) {
        if (!stop_.go_on_after(100)) return;
        colouring.push_back(
            periodic->colour_of(wide_vector(points.row(v).begin(), points.row(v).end())));
      }
      // The graph may have edges that the lattice does not list.
      if (is_proper_colouring(graph_, colouring)) set_upper_bound(bounds, std::move(colouring));
    }
  }

  /// Either bound may be the hard one to move. So the two take turns, with a limit of conflicts
  /// that grows, and a call that ends early has done the easy work on both.
  chromatic_bounds narrowed(chromatic_bounds bounds, std::optional<std::uint64_t> conflicts) {
    const auto is_wide = [&] { return bounds.lower + 1 < bounds.upper; };
    const std::uint64_t most = std::min<std::uint64_t>(conflicts.value_or(INT32_MAX), INT32_MAX);
    for (std::uint64_t limit = std::min<std::uint64_t>(2000, most); is_wide() && stop_.go_on();) {
      if (narrow(bounds, bounds.lower, limit)) continue;
      while (is_wide() && narrow(bounds, bounds.upper - 1, limit)) {
      }
      if (limit == most) break;
      limit = std::min(4 * limit, most);
    }
    if (bounds.lower + 1 == bounds.upper) narrow(bounds, bounds.lower, conflicts);
    return bounds;
  }

 private:
  /// Asks for so many colours, and moves a bound if there is an answer. Returns whether there was.
  bool narrow(chromatic_bounds& bounds, std::size_t colours,
              std::optional<std::uint64_t> conflicts) {
    if (!stop_.go_on()) return false;
    colouring_answer answer = ask(colours, conflicts);
    if (answer.verdict == colourability::yes) set_upper_bound(bounds, std::move(answer.colouring));
    if (answer.verdict == colourability::no) bounds.lower = colours + 1;
    return answer.verdict != colourability::undecided;
  }

  colouring_answer solve(const abstract_graph& core, std::size_t colours,
                         std::optional<std::uint64_t> conflicts) {
    sat_solver solver;
    colouring_formula formula(core, colours);
    formula.break_symmetry(stop_);
    return formula.solve_with(solver, conflicts, stop_);
  }

  std::vector<std::uint32_t> checked(std::vector<std::uint32_t> colouring) const {
    if (!is_proper_colouring(graph_, colouring))
      throw check_error("a colouring failed its check, which is a fault of udg or of the solver");
    return colouring;
  }

  /// Numbers the colours in the order in which they first come, so that none is left out.
  static void set_upper_bound(chromatic_bounds& bounds, std::vector<std::uint32_t> colouring) {
    std::vector<std::uint32_t> number(colouring.size(), not_coloured);
    std::uint32_t used = 0;
    for (std::uint32_t& colour : colouring) {
      if (number[colour] == not_coloured) number[colour] = used++;
      colour = number[colour];
    }
    bounds.upper = used;
    bounds.colouring = std::move(colouring);
  }

  const abstract_graph& graph_;
  stop_test stop_;
  sorted_neighbours neighbours_;
};

}  // namespace
}  // namespace detail

bool is_proper_colouring(const abstract_graph& g, const std::vector<std::uint32_t>& colouring) {
  return colouring.size() == g.vertices && std::ranges::none_of(g.edges, [&](const edge& each) {
           return colouring.at(each.first) == colouring.at(each.second);
         });
}

colouring_answer find_colouring(const abstract_graph& g, std::size_t colours,
                                const colouring_options& options) {
  return detail::colouring_questions(g, options).ask(colours, options.conflicts);
}

chromatic_bounds chromatic_number(const abstract_graph& g, const colouring_options& options) {
  detail::colouring_questions questions(g, options);
  return questions.narrowed(questions.greedy_bounds(), options.conflicts);
}

chromatic_bounds chromatic_number(const abstract_graph& g, const graph& points,
                                  const colouring_options& options) {
  detail::colouring_questions questions(g, options);
  chromatic_bounds bounds = questions.greedy_bounds();
  constexpr std::size_t quick_for_the_solver = 500;
  if (g.vertices > quick_for_the_solver) questions.try_periodic_colourings(bounds, points);
  return questions.narrowed(std::move(bounds), options.conflicts);
}

}  // namespace udg
