#pragma once

// The steps that check() and verify() are made of. These counts ignore what the input claims.

#include <functional>
#include <optional>

#include "udg/graph/constraint_list.hpp"
#include "udg/io/read/check.hpp"

namespace udg::detail {

checked_graph find_edges(const input_graph& input, std::optional<double> tolerance);

/// Returns nothing where the edges have to be listed: for exact points of the plane, for several
/// distances, and for a comparison with the edges that the input lists.
std::optional<checked_count> count_without_listing(const input_graph& input,
                                                   std::optional<double> tolerance);

inline checked_count count_of(const checked_graph& found) {
  return {found.edges.vertices, found.edges.edges.size(), found.numerical};
}

/// Does what check_constraints() does, but calls `edges` only if a constraint needs them.
void require_constraints(const input_graph& input, const constraint_list& asked,
                         const std::optional<numerical_margins>& numerical,
                         const std::function<abstract_graph()>& edges);

}  // namespace udg::detail
