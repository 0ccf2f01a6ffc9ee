#pragma once

// The steps of the search for small graphs that need many colours, for a driver of one's own.
// docs/colouring.md describes them. They need CaDiCaL, and throw input_error in a build without it.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "udg/analysis/wide_lattice.hpp"
#include "udg/graph/constraint_list.hpp"

namespace udg {

/// Says when a step ends early. By default it never does.
struct colour_step_budget {
  std::optional<double> time{};  ///< in seconds
  /// The step ends soon after this returns false. It is asked very often, so it must be cheap.
  std::function<bool()> go_on{};
};

/// Every graph that a stepper returns obeys its constraints, and a solver has shown that the graph
/// needs at least `chromatic` colours. The same seed and calls give the same graphs, unless a
/// budget ends a step. Each thread needs a stepper of its own.
class colour_stepper {
 public:
  colour_stepper(const wide_lattice& lattice, std::size_t chromatic, std::uint64_t seed = 1,
                 const constraint_list& constraints = {});
  colour_stepper(colour_stepper&&) noexcept;
  colour_stepper& operator=(colour_stepper&&) noexcept;
  ~colour_stepper();

  /// Adds points to `start`, or to the lattice's short cycles, and drops others, until the graph
  /// needs that many colours. Returns nothing if the budget ends first, or if a periodic colouring
  /// shows that there is no such graph. Without a budget, the call may never end.
  std::optional<wide_graph> grow(const colour_step_budget& budget = {});
  std::optional<wide_graph> grow(const wide_graph& start, const colour_step_budget& budget = {});

  /// Removes vertices until each of the others is needed, or is too hard for the solver to decide.
  /// If the budget ends first, this returns the smallest graph so far, or nothing if the solver has
  /// not even confirmed `g`. Throws input_error if `g` needs fewer colours, or breaks a constraint.
  std::optional<wide_graph> shrink(const wide_graph& g, const colour_step_budget& budget = {});

  /// Adds points next to `g`, and shrinks that graph. The result may be larger than `g`.
  std::optional<wide_graph> exchange(const wide_graph& g, const colour_step_budget& budget = {});

 private:
  class steps;
  std::unique_ptr<steps> steps_;
};

}  // namespace udg
