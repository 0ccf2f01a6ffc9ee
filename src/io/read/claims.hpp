#pragma once

// Compares what a file says about its edges with what was counted.

#include <algorithm>
#include <complex>
#include <cstddef>
#include <string>
#include <vector>

#include "udg/graph/edges.hpp"
#include "udg/io/read/input.hpp"
#include "udg/messages.hpp"

namespace udg::detail {

inline void require_count(const input_graph& input, std::size_t edges) {
  // The claimed count may be that of the listed edges, which need not be all the edges.
  if (input.listed && input.claimed_edges == input.listed->edges.size()) return;
  require_claim(vertices_of(input), input.claimed_edges.value_or(edges), edges);
}

/// The edges that the input lists, but that were not found.
inline std::vector<edge> wrong_edges_of(const input_graph& input, const abstract_graph& found) {
  std::vector<edge> wrong;
  if (input.listed)
    std::ranges::set_difference(input.listed->edges, found.edges, std::back_inserter(wrong));
  return wrong;
}

inline void require_no_wrong_edges(const input_graph& input, const std::vector<edge>& wrong) {
  if (wrong.empty()) return;
  const std::vector<std::complex<double>> positions = positions_of(input);
  const auto length = [&](const edge& e) {
    return std::abs(positions[e.first] - positions[e.second]);
  };
  const edge worst =
      std::ranges::max(wrong, {}, [&](const edge& e) { return std::abs(length(e) - 1); });
  throw check_error(
      "wrong edges: {} of the {} listed are not unit distances; the worst, from {} to {}, has the "
      "length {:.9g}, off by {:.2g}{}",
      wrong.size(), input.listed->edges.size(), quote_input(input.listed->names[worst.first]),
      quote_input(input.listed->names[worst.second]), length(worst), std::abs(length(worst) - 1),
      input.listed->advice);
}

}  // namespace udg::detail
