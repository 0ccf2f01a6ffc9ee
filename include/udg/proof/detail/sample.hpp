#pragma once

// Estimates the size of a tree, for the progress bar alone. At each size it keeps one graph of each
// profile, drawn by weight (P. C. Chen's heuristic sampling).

#include <array>
#include <map>
#include <utility>

#include "udg/proof/detail/walker.hpp"
#include "udg/random.hpp"

namespace udg::detail::proving {

inline double sample_visits(const question& asked, const outlook& table, random_stream& random) {
  struct stand_in {
    path points;
    double weight = 0;
  };
  if (first_stage(table).open.all == 0) return 0;
  walker probe(asked, table);
  std::map<std::array<int, 3>, stand_in> level{{{}, {{0}, 1}}};
  double visits = 1;
  for (int size = 1; size < table.goal(); ++size) {
    for (const auto& [kind, parent] : std::exchange(level, {})) {
      for (const stage& child : probe.children_of(parent.points)) {
        const profile& own = child.own;
        stand_in& kept = level[{own.edges, own.least_degree, static_cast<int>(own.next)}];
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
