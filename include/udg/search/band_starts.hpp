#pragma once

// Graphs for beams to start from, with sizes from `low` to `high`.

#include <cstddef>
#include <utility>
#include <vector>

#include "udg/graph/greedy.hpp"
#include "udg/graph/minkowski_sum.hpp"
#include "udg/search/context.hpp"

namespace udg {
namespace detail {

/// A sum of random unit segments with about n points, and at most `most`.
inline graph random_segment_sum(const any_lattice& lattice, std::size_t n, std::size_t most,
                                random_stream& random) {
  constexpr int most_misses = 16;
  graph sum(lattice, {lattice_vector{}});
  for (int misses = 0; misses < most_misses && sum.size() < n;) {
    const lattice_vector& unit = lattice.units()[random.below(lattice.units().size())];
    graph larger = minkowski_sum(sum, graph(lattice, {{}, unit}));
    if (larger.size() <= most) {
      sum = std::move(larger);
    } else {
      ++misses;
    }
  }
  return sum;
}

inline graph leader_or_sum(search_context& context, std::size_t low, std::size_t high) {
  random_stream& random = context.random();
  const std::size_t n = low + random.below(high - low + 1);
  const record* leader = context.leader(n);
  if (leader != nullptr && random.percent(context.tuning().sweep.leader_percent))
    return leader->expanded();
  graph sum = random_segment_sum(context.lattice(), n, high, random);
  if (sum.size() >= low) return sum;
  if (leader != nullptr) return leader->expanded();
  greedy_growth growth(sum);
  for (std::size_t size = sum.size() + 1; size < low; ++size) growth.grow();
  return growth.grow();
}

}  // namespace detail

/// `count` leaders, drawn at random; none if these sizes have none.
inline std::vector<graph> random_leaders(search_context& context, std::size_t low, std::size_t high,
                                         std::size_t count) {
  std::vector<const record*> leaders;
  for (std::size_t n = low; n <= high; ++n) {
    if (const record* leader = context.leader(n)) leaders.push_back(leader);
  }
  std::vector<graph> starts;
  while (!leaders.empty() && starts.size() < count)
    starts.push_back(leaders[context.random().below(leaders.size())]->expanded());
  return starts;
}

/// `count` graphs, each a leader or a Minkowski sum of random unit segments.
inline std::vector<graph> leaders_and_sums(search_context& context, std::size_t low,
                                           std::size_t high, std::size_t count) {
  if (low == 0 || high < low) throw input_error("there are no sizes from {} to {}", low, high);
  std::vector<graph> starts;
  while (starts.size() < count) starts.push_back(detail::leader_or_sum(context, low, high));
  return starts;
}

}  // namespace udg
