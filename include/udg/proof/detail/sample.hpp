#pragma once

// Estimates the number of graphs that an enumeration will visit. Only the progress bar uses the
// estimate. The method is stratified sampling. The graphs of each size are sorted into kinds, and
// one graph of each kind, drawn by weight, stands in for all the others.

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <utility>

#include "udg/proof/detail/walker.hpp"
#include "udg/random.hpp"

namespace udg::detail::proving {

/// Returns one such estimate, or nothing if go_on() returns false before it is done.
inline std::optional<double> sample_visits(const graph_family& family, const outlook& table,
                                           random_stream& random,
                                           const std::function<bool()>& go_on) {
  struct stand_in {
    path points;
    double weight = 0;
  };
  if (first_stage(table).open.all == 0) return 0;
  walker probe(family, table);
  // The graphs of one profile are split at random into this many kinds. With too few kinds, most
  // estimates are far too low.
  const std::size_t kinds = 1 + 30'000 / (table.goal() * table.goal() * family.cost_of_child());
  std::map<std::array<int, 4>, stand_in> level{{{}, {{0}, 1}}};
  double visits = 1;
  for (int size = 1; size < table.goal(); ++size) {
    for (const auto& [kind, parent] : std::exchange(level, {})) {
      if (!go_on()) return std::nullopt;
      for (const stage& child : probe.children_of(parent.points)) {
        const profile& own = child.own;
        stand_in& kept = level[{own.edges, own.least_degree, static_cast<int>(own.next),
                                static_cast<int>(random.below(kinds))}];
        kept.weight += parent.weight;
        visits += parent.weight;
        if (random.uniform() * kept.weight >= parent.weight) continue;
        kept.points = parent.points;
        kept.points.push_back(child.last);
      }
    }
  }
  return visits;
}

}  // namespace udg::detail::proving
