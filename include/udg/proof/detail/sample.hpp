#pragma once

// Estimates the size of a tree, for the progress bar alone. At each size it keeps one graph of each
// kind, drawn by weight (stratified sampling).

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <utility>

#include "udg/proof/detail/walker.hpp"
#include "udg/random.hpp"

namespace udg::detail::proving {

/// Nothing, if go_on() has said no.
inline std::optional<double> sample_visits(const question& asked, const outlook& table,
                                           random_stream& random,
                                           const std::function<bool()>& go_on) {
  struct stand_in {
    path points;
    double weight = 0;
  };
  if (first_stage(table).open.all == 0) return 0;
  walker probe(asked, table);
  // Kinds for each profile. With too few, most samples are far too low.
  const std::size_t kinds = 1 + 30'000 / (table.goal() * table.goal() * asked.cost_of_child());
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
