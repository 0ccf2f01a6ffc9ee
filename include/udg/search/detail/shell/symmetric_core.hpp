#pragma once

// Annealing drifts to a good centre, which random starts seldom hit, but ends a few edges short of
// the symmetric graph around that centre. This file finds the maps that nearly keep a graph, so
// that the graph can be cooled again under them.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "udg/search/detail/shell/symmetry.hpp"

namespace udg::detail {

/// The group that the maps generate, without the identity. There is none if they generate a
/// translation.
inline std::optional<map_list> closure(const map_list& generators, std::size_t rank) {
  map_list group{{identity_matrix(rank), {}}};
  for (std::size_t i = 0; i < group.size(); ++i) {
    for (const affine_map& next : generators) {
      const affine_map product{group[i].matrix * next.matrix, next(group[i].shift, rank)};
      const auto known = std::find_if(group.begin(), group.end(), [&](const affine_map& map) {
        return map.matrix == product.matrix;
      });
      if (known == group.end()) {
        group.push_back(product);
      } else if (known->shift != product.shift) {
        return std::nullopt;
      }
    }
  }
  group.erase(group.begin());
  return group;
}

/// A graph's points in the reduced basis, in the order of comes_before(), and their mean.
struct centred_points {
  std::vector<lattice_vector> points;
  ellipsoid::coordinates mean{};  // The points are moved so that this is within half a step of 0.

  explicit centred_points(const compact_graph& g) {
    g.for_each_reduced_run_([&](lattice_vector point, std::int64_t length) {
      for (; length > 0; --length, ++point[0]) points.push_back(point);
    });
    for (std::size_t i = 0; i < g.lattice().rank(); ++i) {
      for (const lattice_vector& point : points) mean[i] += static_cast<double>(point[i]);
      mean[i] /= static_cast<double>(points.size());
      const std::int64_t whole = std::llround(mean[i]);
      for (lattice_vector& point : points) point[i] -= whole;
      mean[i] -= static_cast<double>(whole);
    }
  }
};

/// A random group of the maps that nearly fix `centre`, of at most `largest` elements.
inline map_list group_near(const ellipsoid::coordinates& centre,
                           const std::vector<lattice_matrix>& symmetries, std::size_t rank,
                           std::size_t largest, random_stream& random) {
  constexpr double largest_tolerance = 0.4;  // A map may move each coordinate of the centre so far.
  const double tolerance = largest_tolerance * random.uniform();
  map_list near;
  for (std::size_t i = 1; i < symmetries.size(); ++i) {
    if (const auto shift = shift_about(centre, symmetries[i], rank, tolerance))
      near.push_back({symmetries[i], *shift});
  }
  map_list group;
  for (bool widens = !near.empty(); widens; widens = random.percent(another_generator_percent)) {
    map_list generators = group;
    generators.push_back(near[random.below(near.size())]);
    const std::optional<map_list> wider = closure(generators, rank);
    if (wider && wider->size() < largest) group = *wider;
  }
  return group;
}

/// The whole orbits within g, under a random group that nearly keeps g. Where there is no such
/// group, the result is g itself. `symmetries` are the lattice's, in the reduced basis.
inline shaped_start symmetric_core(const compact_graph& g,
                                   const std::vector<lattice_matrix>& symmetries,
                                   random_stream& random) {
  const std::size_t rank = g.lattice().rank();
  const centred_points all(g);
  const map_list group = group_near(all.mean, symmetries, rank, g.size() / fewest_orbits, random);
  run_builder core(g.lattice());
  for (const lattice_vector& point : all.points) {
    const auto stays_within = [&](const affine_map& map) {
      return std::binary_search(all.points.begin(), all.points.end(), map(point, rank),
                                [](const auto& a, const auto& b) { return comes_before(a, b); });
    };
    if (std::all_of(group.begin(), group.end(), stays_within)) core.add(point, 1);
  }
  shaped_start start{core.finish(), group};
  return start.points.size() >= g.size() - g.size() / 4 ? start : shaped_start{g, {}};
}

}  // namespace udg::detail
