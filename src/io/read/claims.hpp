#pragma once

// What a file says of its edges, against what was counted.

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
  require_claim(vertices_of(input), input.claimed_edges.value_or(edges), edges);
}

inline void require_listed_edges(const input_graph& input, const abstract_graph& found) {
  std::vector<edge> wrong;
  std::ranges::set_difference(input.listed->edges, found.edges, std::back_inserter(wrong));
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

inline void require_claims(const input_graph& input, const abstract_graph& found) {
  const std::size_t edges = found.edges.size();
  if (input.listed) require_listed_edges(input, found);
  // A count may be that of the list, which need not be complete.
  if (input.listed && input.claimed_edges == input.listed->edges.size()) return;
  require_count(input, edges);
}

}  // namespace udg::detail
