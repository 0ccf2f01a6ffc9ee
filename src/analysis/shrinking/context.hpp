#pragma once

// What the steps of the search for small graphs share. docs/colouring.md describes that search.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>

#include "analysis/shrinking/keyed_points.hpp"
#include "udg/graph/constraint_list.hpp"
#include "udg/limits.hpp"

namespace udg::detail {

/// Asks for a graph on this lattice that is *refuted*: a solver has shown that it has no colouring
/// with so many colours.
struct refutation_goal {
  refutation_goal(wide_lattice on, std::size_t chromatic, constraint_list obeyed)
      : lattice(std::move(on)),
        units(lattice.rank(), lattice.units()),
        colours(static_cast<std::uint8_t>(chromatic - 1)),
        constraints(std::move(obeyed)) {
    if (chromatic < 2) throw input_error("ask for at least 2 colours, not {}", chromatic);
    require_at_most(chromatic, limits::chromatic_number, "the number of colours");
    if (!constraints.own_names().empty())
      throw input_error("a search for many colours takes only the built-in constraints");
    // A triangle could have an edge that the search does not see.
    if (constraints.has("triangle-free") && !lattice.units_complete()) {
      throw input_error(
          "the lattice {} has too many unit vectors to list, so a search on it cannot keep its "
          "graphs triangle-free",
          quote_input(lattice.name()));
    }
  }

  std::size_t chromatic() const { return colours + std::size_t{1}; }

  wide_lattice lattice;
  keyed_points units;
  /// The colours are numbered from 0. In a colouring, this number itself marks a vertex without
  /// one.
  std::uint8_t colours;
  constraint_list constraints;
};

/// Ends a step when step_context::go_on has returned false.
struct step_interrupted {};

struct step_context {
  const refutation_goal& goal;
  random_stream random;
  /// Is asked very often. It may be empty.
  std::function<bool()> go_on;
  /// Is given each refuted graph that is smaller than all before it in this step, so that an
  /// interrupted step loses nothing.
  std::function<void(const keyed_points&)> on_refuted;
  /// The sum of the sizes of the graphs that went to the solver. It stands in for the time, which
  /// would differ between two runs with one seed.
  std::uint64_t work = 0;

  void poll() const {
    if (go_on && !go_on()) throw step_interrupted{};
  }
};

}  // namespace udg::detail
