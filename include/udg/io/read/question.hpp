#pragma once

// Checks whatever a file held against other questions than that of u(n).

#include <optional>
#include <string>
#include <vector>

#include "udg/graph/built_in_constraints.hpp"
#include "udg/io/read/unit.hpp"

namespace udg {

/// As check(), with an edge at each of these distances. The claims of a graph on a lattice are
/// about that lattice's own.
checked_graph check_distances(const input_graph& input, const std::vector<std::string>& distances,
                              std::optional<double> tolerance = {});

/// Throws check_error with the offending points. A least distance is decided exactly where the
/// edges were, and otherwise within their tolerance.
void check_constraints(const input_graph& input, const checked_graph& checked,
                       const built_in_constraints& asked);

}  // namespace udg

#ifndef UDG_COMPILED_IO
#include "udg/io/read/detail/question.ipp"
#endif
