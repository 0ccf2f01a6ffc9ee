#pragma once

// The parts of embed() that need Calcium, Arb and Eigen. The graph must have at least two vertices,
// and sorted edges without loops or repeats.

#include <optional>
#include <string>
#include <vector>

#include "analysis/plane/obstacle.hpp"
#include "analysis/stop_test.hpp"
#include "udg/analysis/embed_plane.hpp"

namespace udg::detail {

/// Applies only the quick rules, and looks for no drawing.
std::optional<obstacle> refute_quickly(const abstract_graph& g, stop_test& stop);

plane_embedding search_plane(const abstract_graph& g, const std::vector<std::string>& labels,
                             stop_test& stop);

}  // namespace udg::detail
