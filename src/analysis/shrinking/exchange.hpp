#pragma once

// Adds sites to a refuted graph, and shrinks it again. The larger graph also has shorter
// refutations, and the solver tends to find those. No one way to do this gains for long, so each
// exchange draws its own number of sites and its own order of removal.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "analysis/shrinking/shrink.hpp"
#include "analysis/shrinking/sites.hpp"

namespace udg::detail {

/// Prefers the vertices near a random one of high degree. The cycles of the result then share more
/// of their vertices.
inline void prefer_a_centre(removal_order& order, const neighbour_graph& g, random_stream& random) {
  std::vector<std::uint32_t> sample(8U << random.below(6));
  for (std::uint32_t& v : sample) v = random.below(g.size());
  std::vector queue{std::ranges::max(sample, {}, [&](std::uint32_t v) { return g[v].size(); })};
  std::vector<double> factor(g.size());
  factor[queue[0]] = 1;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const std::uint32_t w : g[queue[next]]) {
      if (factor[w] != 0) continue;
      factor[w] = std::max(0.4 * factor[queue[next]], 1e-9);
      queue.push_back(w);
    }
  }
  for (std::uint32_t v = 0; v < g.size(); ++v) order.preference[v] *= factor[v];
}

/// Removes the edges of one direction early. The direction is that of a random edge at vertex v.
inline void avoid_a_direction(removal_order& order, const keyed_points& points,
                              const neighbour_graph& g, std::uint32_t v, random_stream& random) {
  if (g[v].empty()) return;
  const std::uint32_t other = g[v][random.below(static_cast<std::uint32_t>(g[v].size()))];
  const std::uint64_t direction = points.key(v) - points.key(other);
  for (std::uint32_t a = 0; a < g.size(); ++a) {
    for (const std::uint32_t b : g[a]) {
      if (points.key(a) - points.key(b) == direction) order.preference[a] *= 0.15;
    }
  }
}

/// The first `old_points` of the points are those of the graph before the exchange.
inline removal_order random_order(const keyed_points& points, const neighbour_graph& g,
                                  std::uint32_t old_points, random_stream& random) {
  removal_order order(g.size(), random);
  order.by_degree = random.percent(60);
  if (random.percent(50)) {
    prefer_a_centre(order, g, random);
  } else if (random.percent(50)) {
    for (std::uint32_t v = old_points; v < g.size(); ++v) order.preference[v] *= 3;
  }
  if (random.percent(25)) avoid_a_direction(order, points, g, random.below(old_points), random);
  if (random.percent(20)) {
    for (double& each : order.preference) each *= 1 << random.below(4);
  }
  return order;
}

/// The result may be larger than the graph given.
inline keyed_points exchange_vertices(keyed_points points, shrink_limits& limits,
                                      step_context& context) {
  const std::uint32_t n = points.size();
  const std::uint32_t colours = context.goal.colours;
  random_stream& random = context.random;
  // A site with a neighbour too few may get that neighbour from the second layer of sites.
  for (const std::uint32_t least_degree : {random.percent(60) ? colours - 1 : colours, colours}) {
    // Twice as many sites cost about twice as much, and are drawn half as often.
    const int doublings = std::min(std::countr_zero(random.next()), 4);
    add_sites(points, {std::size_t{n / 4 + 1} << doublings, least_degree}, context);
  }
  neighbour_graph g = graph_of(points, context);
  removal_order order = random_order(points, g, n, random);
  return graph_shrinker(std::move(points), std::move(g), std::move(order), limits, context).run();
}

}  // namespace udg::detail
