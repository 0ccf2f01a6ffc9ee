#pragma once

// Checks anyone's points at other distances than 1, under constraints, and against a list of edges.

#include <optional>
#include <string>
#include <vector>

#include "udg/graph/constraint_list.hpp"
#include "udg/io/read/unit.hpp"

namespace udg {

/// Returns the same points with an edge at each of these distances, as read_options::distances
/// does. For points of a lattice, a claim that holds at the lattice's own distances is dropped.
input_graph at_distances(input_graph input, const std::vector<std::string>& distances);

/// Calls check() on what at_distances() returns.
checked_graph check_distances(const input_graph& input, const std::vector<std::string>& distances,
                              std::optional<double> tolerance = {});

/// Throws check_error, which names the points that break a built-in constraint. `checked` is what
/// check() gave for `input`. A least distance is decided exactly if the edges were counted exactly,
/// and otherwise within the tolerance of the count.
void check_constraints(const input_graph& input, const checked_graph& checked,
                       const constraint_list& asked);

/// Throws check_error unless `input` has exactly the edges of `other`. With `is_subgraph`, `other`
/// may lack some. Vertices are matched by where they lie, or by their labels or numbers.
void check_edges(const input_graph& input, const checked_graph& checked, const input_graph& other,
                 bool is_subgraph = false);

}  // namespace udg
