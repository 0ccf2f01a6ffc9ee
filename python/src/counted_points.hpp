#pragma once

#include <optional>
#include <tuple>

#include "gil.hpp"
#include "udg/io/read/own_lattice.hpp"
#include "udg/records/record.hpp"

namespace udg::python {

/// Anyone's points of the plane, counted.
struct counted_points {
  // As an aggregate, GCC 12 would destroy the input twice if the check throws.
  counted_points(input_graph given, std::optional<double> within)
      : input(std::move(given)), tolerance(within), checked(check(input, tolerance)) {}

  input_graph input;
  std::optional<double> tolerance;
  checked_graph checked;

  /// Nothing for an exact count.
  std::optional<std::tuple<double, double, double, bool>> margins() const {
    if (!checked.numerical) return std::nullopt;
    const numerical_margins& own = *checked.numerical;
    return std::tuple(own.tolerance, own.worst_edge, own.gap, own.ambiguous());
  }

  std::optional<record> on(const any_lattice& lattice) const {
    const released_gil others_may_run;
    std::optional<graph> found = embed_input(input, checked, lattice).points;
    return found ? std::optional(record(std::move(*found))) : std::nullopt;
  }

  record on_their_own() const {
    const released_gil others_may_run;
    return record(on_own_lattice(input, checked));
  }
};

}  // namespace udg::python
