#pragma once

// Plain versions of the clever routines, and seeded random graphs to compare them on.

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "udg/graph/abstract_graph.hpp"
#include "udg/graph/graph.hpp"
#include "udg/lattice/by_name.hpp"
#include "udg/random.hpp"

namespace udg::test {

using vector_set = std::set<lattice_vector>;

inline vector_set as_set(const graph& g) {
  const std::vector<lattice_vector> points = g.points();
  return {points.begin(), points.end()};
}

/// Ranks 2 to 8; with and without triangles; few and many unit vectors; a skewed basis; a field.
inline const std::vector<any_lattice>& sample_lattices() {
  static const std::vector<any_lattice> lattices{
      lattice_by_name("moser"),
      lattice_by_name("sqrt2"),
      lattice_by_name("triangular"),
      lattice_by_name("zeta24"),
      lattice_by_name("moser-ring:1"),
      any_lattice({"no triangles", {"1", "i"}, "5"}),
      any_lattice({"skewed", {"1+40*i", "1000+40001*i", "sqrt(3)+7", "i*sqrt(3)"}, "4"}),
      lattice_by_name("cm:1415907-24")};
  return lattices;
}

inline graph random_graph(const any_lattice& lattice, std::size_t n, random_stream& random) {
  std::vector<lattice_vector> points{{}};
  // Steps along a few directions make dense graphs, and the others make sparse ones.
  const std::size_t directions =
      std::min<std::size_t>(lattice.units().size(), random.percent(50) ? 8 : 250);
  while (points.size() < n) {
    const lattice_vector unit = lattice.units()[random.below(directions)];
    const lattice_vector step = random.percent(50) ? unit : -unit;
    const lattice_vector next = points[random.below(points.size())] + step;
    if (std::ranges::count(points, next) == 0) points.push_back(next);
  }
  return graph(lattice, points);
}

inline abstract_graph all_pairs(const graph& g) {
  abstract_graph result{g.size()};
  for (std::uint32_t a = 0; a < g.size(); ++a) {
    for (std::uint32_t b = a + 1; b < g.size(); ++b) {
      if (g.lattice().is_unit(g[a] - g[b])) result.edges.emplace_back(a, b);
    }
  }
  return result;
}

inline vector_set frontier(const graph& g) {
  vector_set sites;
  for (const lattice_vector& p : g.points()) {
    for (const lattice_vector& unit : g.lattice().units()) sites.insert(p + unit);
  }
  for (const lattice_vector& p : g.points()) sites.erase(p);
  return sites;
}

/// Equal exactly for graphs that one of `maps` and a translation take to one another.
inline std::vector<lattice_vector> least_image(const graph& g,
                                               const std::vector<lattice_matrix>& maps) {
  std::vector<lattice_vector> least;
  for (const lattice_matrix& map : maps) {
    std::vector<lattice_vector> image = g.points();
    for (lattice_vector& p : image) p = p * map;
    std::ranges::sort(image);
    const lattice_vector origin = image[0];
    for (lattice_vector& p : image) p = p - origin;
    if (least.empty() || image < least) least = image;
  }
  return least;
}

using shape_set = std::set<std::vector<lattice_vector>>;

/// By size from 1: the least_image() of every connected graph that `allows`. Nothing is pruned.
template <class Test>
std::vector<shape_set> connected_graphs(const any_lattice& lattice, std::size_t n,
                                        const std::vector<lattice_matrix>& maps, Test allows) {
  std::vector<shape_set> sizes{{{lattice_vector{}}}};
  while (sizes.size() < n) {
    shape_set next;
    for (const std::vector<lattice_vector>& points : sizes.back()) {
      for (const lattice_vector& site : frontier(graph(lattice, points))) {
        graph child(lattice, points);
        child.push_back(site);
        if (allows(child)) next.insert(least_image(child, maps));
      }
    }
    sizes.push_back(next);
  }
  return sizes;
}

inline shape_set with_edges(const any_lattice& lattice, shape_set shapes, std::size_t least) {
  std::erase_if(shapes, [&](const auto& points) {
    return all_pairs(graph(lattice, points)).edges.size() < least;
  });
  return shapes;
}

/// The graph under a map and a random translation, with its vertices shuffled.
inline graph disguised(const graph& g, const lattice_matrix& map, random_stream& random) {
  const lattice_vector shift = random_graph(g.lattice(), 4, random)[3];
  std::vector<lattice_vector> points = g.points();
  for (lattice_vector& p : points) p = p * map + shift;
  for (std::size_t i = points.size(); i > 1; --i) std::swap(points[i - 1], points[random.below(i)]);
  return graph(g.lattice(), points);
}

}  // namespace udg::test
