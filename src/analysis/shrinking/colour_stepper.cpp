#include "udg/analysis/colour_stepper.hpp"

#include <chrono>
#include <concepts>
#include <optional>
#include <utility>
#include <vector>

#include "analysis/shrinking/descent.hpp"
#include "udg/analysis/periodic_colouring.hpp"

namespace udg {

class colour_stepper::steps {
 public:
  steps(detail::refutation_goal goal, std::uint64_t seed) : goal_(std::move(goal)), seeds_(seed) {}

  std::optional<wide_graph> grow(const wide_graph* given, const colour_step_budget& budget) {
    return run(budget, [&](detail::step_context& context) {
      std::optional<detail::descent_start> own;
      if (given != nullptr) own.emplace(detail::checked_points(*given, context));
      if (has_periodic_colouring(context)) return;
      detail::descent state{0, detail::keyed_points(goal_.lattice.rank())};
      while (state.reached != detail::descent::stage::grown)
        detail::grow_descent(state, own ? *own : short_cycles_, context);
      conflicts_ = state.shrinking.conflicts;
    });
  }

  std::optional<wide_graph> shrink(const wide_graph& g, bool adds_sites,
                                   const colour_step_budget& budget) {
    return run(budget, [&](detail::step_context& context) {
      const detail::keyed_points points = confirmed(g, context);
      detail::shrink_limits limits{.conflicts = conflicts_};
      context.on_refuted(adds_sites ? detail::exchange_vertices(points, limits, context)
                                    : detail::shrink_points(points, limits, context));
      conflicts_ = limits.conflicts;
    });
  }

 private:
  /// Returns the last graph that the step refuted.
  template <std::invocable<detail::step_context&> Step>
  std::optional<wide_graph> run(const colour_step_budget& budget, Step step) {
    const auto start = std::chrono::steady_clock::now();
    // One refusal is final, since the solver and the step each ask for themselves.
    bool goes_on = true;
    const auto go_on = [&] {
      const std::chrono::duration<double> used = std::chrono::steady_clock::now() - start;
      goes_on = goes_on && !(budget.time && used.count() >= *budget.time) &&
                (!budget.go_on || budget.go_on());
      return goes_on;
    };
    std::optional<detail::keyed_points> found;
    detail::step_context context{goal_, random_stream(seeds_.next()), go_on,
                                 [&](const detail::keyed_points& points) { found = points; }};
    try {
      step(context);
    } catch (const detail::step_interrupted&) {  // NOLINT(bugprone-empty-catch): `found` stands
    }
    if (!found) return std::nullopt;
    last_ = found->rows();
    return wide_graph{goal_.lattice, last_};
  }

  bool has_periodic_colouring(const detail::step_context& context) {
    if (!has_periodic_colouring_) {
      const auto found =
          find_periodic_colouring(goal_.lattice, goal_.colours, {.go_on = context.go_on});
      // The answer of an interrupted search must not be remembered.
      context.poll();
      has_periodic_colouring_ = found.has_value();
    }
    return *has_periodic_colouring_;
  }

  /// The solver is not asked again about the graph that this stepper returned last.
  detail::keyed_points confirmed(const wide_graph& g, detail::step_context& context) {
    detail::keyed_points points = detail::checked_points(g, context);
    if (!last_.empty() && g.points == last_) {
      context.on_refuted(points);
      return points;
    }
    detail::growth_limits limits;
    if (!detail::graph_growth(points, limits, context).solve_to_the_end())
      throw input_error("the graph can be coloured with {} colours", goal_.colours);
    conflicts_ = limits.conflicts;
    return points;
  }

  detail::refutation_goal goal_;
  random_stream seeds_;
  detail::descent_start short_cycles_;
  std::optional<bool> has_periodic_colouring_;
  double conflicts_ = 0;
  std::vector<wide_vector> last_;
};

colour_stepper::colour_stepper(const wide_lattice& lattice, std::size_t chromatic,
                               std::uint64_t seed, const constraint_list& constraints)
    : steps_(std::make_unique<steps>(detail::refutation_goal(lattice, chromatic, constraints),
                                     seed)) {}

colour_stepper::colour_stepper(colour_stepper&&) noexcept = default;
colour_stepper& colour_stepper::operator=(colour_stepper&&) noexcept = default;
colour_stepper::~colour_stepper() = default;

std::optional<wide_graph> colour_stepper::grow(const colour_step_budget& budget) {
  return steps_->grow(nullptr, budget);
}

std::optional<wide_graph> colour_stepper::grow(const wide_graph& start,
                                               const colour_step_budget& budget) {
  return steps_->grow(&start, budget);
}

std::optional<wide_graph> colour_stepper::shrink(const wide_graph& g,
                                                 const colour_step_budget& budget) {
  return steps_->shrink(g, false, budget);
}

std::optional<wide_graph> colour_stepper::exchange(const wide_graph& g,
                                                   const colour_step_budget& budget) {
  return steps_->shrink(g, true, budget);
}

}  // namespace udg
