#pragma once

// Makes a list of points obey the built-in constraints. Results are checked by other code, in
// udg/graph/built_in_constraints.hpp.

#include <cmath>
#include <complex>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "analysis/shrinking/neighbour_graph.hpp"

namespace udg::detail {

/// Holds points that are at least a given distance apart, in square cells of about that side.
class spaced_points {
 public:
  spaced_points(const wide_lattice& lattice, const std::string& least)
      : lattice_(lattice), least_(least), side_(static_cast<double>(least_.value) + margin) {}

  /// Adds the point, unless it is too close to an earlier one.
  bool try_add(std::span<const std::int64_t> row) {
    entry point{{row.begin(), row.end()}, {}};
    point.position = lattice_.position(point.row);
    const cell home{std::llround(point.position.real() / side_),
                    std::llround(point.position.imag() / side_)};
    for (const int dx : {-1, 0, 1}) {
      for (const int dy : {-1, 0, 1}) {
        const auto found = cells_.find({home.first + dx, home.second + dy});
        if (found == cells_.end()) continue;
        for (const entry& other : found->second) {
          if (are_too_close(point, other)) return false;
        }
      }
    }
    cells_[home].push_back(std::move(point));
    return true;
  }

 private:
  /// Floats decide a pair only if its distance differs from the least one by more than this.
  static constexpr double margin = 1e-5;

  using cell = std::pair<std::int64_t, std::int64_t>;

  struct entry {
    wide_vector row;
    std::complex<double> position;
  };

  bool are_too_close(const entry& a, const entry& b) const {
    const double gap = std::abs(a.position - b.position) - static_cast<double>(least_.value);
    if (std::abs(gap) > margin) return gap < 0;
    const exact_basis& basis = lattice_.basis();
    algebraic z;
    for (std::size_t i = 0; i < basis.rank(); ++i)
      z = z + basis.elements[i] * (a.row[i] - b.row[i]);
    return least_.exceeds(z * conj(z), basis.unit_squared);
  }

  const wide_lattice& lattice_;
  least_distance least_;
  double side_;
  std::map<cell, std::vector<entry>> cells_;
};

/// Whether two neighbours of v in the subgraph are adjacent. `marks` is room to work in.
inline bool closes_triangle(const neighbour_graph& g, const vertex_mask& present, std::uint32_t v,
                            std::vector<std::uint32_t>& marks) {
  for (const std::uint32_t a : g[v]) {
    if (present[a] == 0) continue;
    for (const std::uint32_t b : g[a]) {
      if (marks[b] == v) return true;
    }
    marks[a] = v;
  }
  return false;
}

/// Goes through the points in order, and keeps each that breaks no constraint with those kept.
inline keyed_points admitted(keyed_points points, const step_context& context) {
  const constraint_list& constraints = context.goal.constraints;
  if (constraints.empty()) return points;
  std::optional<neighbour_graph> triangles;
  if (constraints.has("triangle-free")) triangles = graph_of(points, context);
  std::optional<spaced_points> spacing;
  if (constraints.has("min-distance"))
    spacing.emplace(context.goal.lattice, constraints.parameter_of("min-distance"));
  vertex_mask kept(points.size());
  std::vector<std::uint32_t> marks(points.size(), UINT32_MAX);
  for (std::uint32_t v = 0; v < points.size(); ++v) {
    context.poll();
    if (triangles && closes_triangle(*triangles, kept, v, marks)) continue;
    if (!spacing || spacing->try_add(points.row(v))) kept[v] = 1;
  }
  return points.subset(vertices_in(kept));
}

/// A user's points. Throws input_error unless they are distinct points of the goal's lattice that
/// obey its constraints.
inline keyed_points checked_points(const wide_graph& g, const step_context& context) {
  const wide_lattice& lattice = context.goal.lattice;
  if (g.lattice != lattice)
    throw input_error("the graph is not on the lattice {}", quote_input(lattice.name()));
  require_at_most(g.points.size(), limits::colouring_vertices, "the number of points");
  for (const wide_vector& point : g.points) {
    if (point.size() != lattice.rank())
      throw input_error("a point has {} coordinates, and not {}", point.size(), lattice.rank());
    for (const std::int64_t x : point) {
      if (x < -limits::coordinate || x > limits::coordinate)
        throw limit_error("the coordinate {} is beyond the limit of {}", x, limits::coordinate);
    }
  }
  if (std::set(g.points.begin(), g.points.end()).size() < g.points.size())
    throw input_error("two points of the graph coincide");
  keyed_points points = admitted(keyed_points(lattice.rank(), g.points), context);
  if (points.size() < g.points.size())
    throw input_error("the graph breaks the constraint {}", context.goal.constraints.text());
  return points;
}

}  // namespace udg::detail
