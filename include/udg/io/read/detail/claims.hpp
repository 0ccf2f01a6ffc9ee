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

inline std::string if_assumed(const input_graph& input) {
  return input.lattice_assumed ? "; moser was assumed, and --lattice names another" : "";
}

inline void require_count(const input_graph& input, std::size_t edges) {
  try {
    require_claim(vertices_of(input), input.claimed_edges.value_or(edges), edges);
  } catch (const check_error& cause) {
    throw check_error("{}{}", cause.what(), if_assumed(input));
  }
}

inline void require_listed_edges(const input_graph& input, const abstract_graph& found) {
  std::vector<edge> wrong;
  std::ranges::set_difference(input.listed->edges, found.edges, std::back_inserter(wrong));
  if (wrong.empty()) return;
  if (input.lattice_assumed && 2 * wrong.size() > input.listed->edges.size())
    throw input_error("most of the listed edges do not fit the lattice{}", if_assumed(input));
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
      if_assumed(input));
}

inline void require_claims(const input_graph& input, const abstract_graph& found) {
  const std::size_t edges = found.edges.size();
  if (input.listed) require_listed_edges(input, found);
  // A count may be that of the list, which need not be complete.
  if (input.listed && input.claimed_edges == input.listed->edges.size()) return;
  require_count(input, edges);
}

}  // namespace udg::detail
