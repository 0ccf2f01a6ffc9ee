#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "udg/graph/edges.hpp"
#include "udg/io/read/input.hpp"
#include "udg/lattice/by_name.hpp"
#include "udg/lattice/candidates.hpp"

namespace udg::detail {

/// Rows of four integers are taken for `moser`. That is in doubt if no claim bears it out, and they
/// have more edges on a lattice that a search of their size would try, or hardly any on this one.
inline void require_likely_lattice(const input_graph& input) {
  const graph& points = std::get<graph>(input.content);
  if (input.claimed_edges || input.listed || points.size() < 3) return;
  std::size_t edges = 0;
  try {
    edges = count_edges(points);
  } catch (const check_error&) {
    return;  // repeated points, on any lattice
  }
  std::vector<std::string> names{"sqrt2", "cyclotomic:5", "cyclotomic:12"};
  for (const lattice_candidate& each : shortlist(points.size())) {
    if (each.outline.rank == 4) names.push_back(each.name);
  }
  std::pair<std::size_t, std::string> best{edges, ""};
  for (const std::string& name : names) {
    const std::size_t there = count_edges(graph(lattice_by_name(name), points.points()));
    if (there > best.first) best = {there, name};
  }
  constexpr std::size_t fewest_judged = 8;
  if (best.second.empty() && (points.size() < fewest_judged || edges + 1 >= points.size())) return;
  throw input_error(
      "these {} rows name no lattice: they have {} edges on moser, {}; --lattice says which is "
      "meant",
      points.size(), edges,
      best.second.empty() ? "which is too few to join them"
                          : fmt::format("but {} on {}", best.first, best.second));
}

}  // namespace udg::detail
