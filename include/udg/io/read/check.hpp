#pragma once

// Counts the edges of anyone's points, exactly where that is possible.

#include <cstddef>
#include <optional>

#include "udg/graph/edges.hpp"
#include "udg/graph/numerical_check.hpp"
#include "udg/io/read/input.hpp"

namespace udg {

/// The edges that check() found.
struct checked_graph {
  abstract_graph edges;
  std::optional<numerical_margins> numerical{};  ///< empty if the count is exact
};

/// Finds the edges. Throws check_error for points that coincide or nearly so, and for a wrong
/// claim, such as a listed edge that is no unit distance. A graph without coordinates keeps its
/// edges. `tolerance` overrides input_graph::tolerance.
checked_graph check(const input_graph& input, std::optional<double> tolerance = {});

/// The counts that check_count() found.
struct checked_count {
  std::size_t vertices;
  std::size_t edges;
  std::optional<numerical_margins> numerical{};  ///< empty if the count is exact
};

/// Does what check() does, but only counts the edges. For points of a lattice and for decimals,
/// that saves much time and memory.
checked_count check_count(const input_graph& input, std::optional<double> tolerance = {});

}  // namespace udg
