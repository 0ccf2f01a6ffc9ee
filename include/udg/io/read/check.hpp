#pragma once

// Counts the edges of whatever a file held, exactly where that is possible.

#include <cstddef>
#include <optional>

#include "udg/graph/edges.hpp"
#include "udg/graph/numerical_check.hpp"
#include "udg/io/read/input.hpp"

namespace udg {

struct checked_graph {
  abstract_graph edges;
  std::optional<numerical_margins> numerical{};  ///< empty if the count is exact
};

/// Throws check_error for stacked points or a wrong claim, such as a listed edge that is no unit
/// distance. A graph without coordinates is taken as it is. `tolerance` overrides the one that
/// suits the digits, where the count is numerical.
checked_graph check(const input_graph& input, std::optional<double> tolerance = {});

struct checked_count {
  std::size_t vertices;
  std::size_t edges;
  std::optional<numerical_margins> numerical{};
};

/// As check(), but lattice points and decimals are spared the list of their edges.
checked_count check_count(const input_graph& input, std::optional<double> tolerance = {});

}  // namespace udg
