#pragma once

// Plain routines with which a proof checks itself. They share no code with the enumeration.

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <vector>

#include "udg/graph/edges.hpp"

namespace udg::detail::proving {

/// The points of a graph, sorted, and translated so that the first is the origin.
using shape = std::vector<lattice_vector>;

inline shape shape_of(shape points) {
  std::ranges::sort(points);
  const lattice_vector origin = points.at(0);
  for (lattice_vector& p : points) p = p - origin;
  return points;
}

/// Of the graph's image under each of the maps.
inline std::set<shape> shapes_of(const graph& g, const std::vector<lattice_matrix>& maps) {
  std::set<shape> shapes;
  for (const lattice_matrix& map : maps) {
    shape image = g.points();
    for (lattice_vector& p : image) p = p * map;
    shapes.insert(shape_of(image));
  }
  return shapes;
}

inline bool is_connected(const graph& g) {
  std::vector<lattice_vector> points = g.points();
  auto reached = points.begin() + 1;
  for (auto from = points.begin(); from != reached; ++from) {
    reached = std::partition(reached, points.end(), [&](const lattice_vector& p) {
      return g.lattice().is_unit(p - *from);
    });
  }
  return reached == points.end();
}

inline graph without_vertex(const graph& g, std::size_t vertex) {
  std::vector<lattice_vector> points = g.points();
  points.erase(points.begin() + vertex);
  return graph(g.lattice(), points);
}

/// Each site next to the graph, with the degree that a vertex would have there.
inline std::map<lattice_vector, std::size_t> free_sites(const graph& g) {
  std::map<lattice_vector, std::size_t> sites;
  for (const lattice_vector& p : g.points()) {
    for (const lattice_vector& unit : g.lattice().units()) ++sites[p + unit];
  }
  for (const lattice_vector& p : g.points()) sites.erase(p);
  return sites;
}

}  // namespace udg::detail::proving
