#pragma once

// Checks whatever a file held against other questions than that of u(n).

#include <optional>
#include <string>
#include <vector>

#include "udg/graph/constraint_list.hpp"
#include "udg/io/read/unit.hpp"

namespace udg {

/// The same points with an edge at each of these distances, as read_options::distances gives them.
/// Claims about points of a lattice may be about its own distances instead.
input_graph at_distances(input_graph input, const std::vector<std::string>& distances);

/// check() of those.
checked_graph check_distances(const input_graph& input, const std::vector<std::string>& distances,
                              std::optional<double> tolerance = {});

/// Throws check_error with the offending points. A least distance is decided exactly where the
/// edges were, and otherwise within their tolerance.
void check_constraints(const input_graph& input, const checked_graph& checked,
                       const constraint_list& asked);

/// Throws check_error unless the edges are exactly those that another file has. With `is_subgraph`,
/// that file may lack some. Vertices are matched by where they lie, or by their labels or numbers.
void check_edges(const input_graph& input, const checked_graph& checked, const input_graph& other,
                 bool is_subgraph = false);

}  // namespace udg
