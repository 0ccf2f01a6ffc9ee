#pragma once

// A block is a largest part of a graph that the removal of no one vertex disconnects. A graph is a
// unit-distance graph if each of its blocks is: a block can turn about the vertex that it shares
// with the blocks before it, and only finitely many angles put two vertices at one point.

#include <algorithm>
#include <cmath>
#include <complex>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <utility>
#include <vector>

#include "udg/graph/abstract_graph.hpp"
#include "udg/random.hpp"

namespace udg::detail {

struct graph_block {
  abstract_graph graph;
  /// The whole graph's number for each vertex. The first is the one shared with earlier blocks.
  std::vector<std::uint32_t> vertices;
};

/// Finds the blocks by Hopcroft and Tarjan's depth-first search. Each further component is hung
/// from the one before it by a block of one new edge, which no drawing needs to avoid.
class block_finder {
 public:
  explicit block_finder(const abstract_graph& g)
      : neighbours_(neighbour_lists(g)), depths_(g.vertices), places_(g.vertices) {
    std::uint32_t last_root = 0;
    for (std::uint32_t root = 0; root < g.vertices; ++root) {
      if (depths_[root] != 0) continue;
      if (root != 0) {
        graph_block& link = blocks.emplace_back();
        link.graph = {2, {{0, 1}}};
        link.vertices = {std::exchange(last_root, root), root};
      }
      const auto before = std::ssize(blocks);
      visit(root, 1);
      std::reverse(blocks.begin() + before, blocks.end());
    }
  }

  std::vector<graph_block> blocks;

 private:
  /// Returns the least depth that an edge leads to from v or from below v.
  std::uint32_t visit(std::uint32_t v, std::uint32_t depth) {
    std::uint32_t least = depths_[v] = depth;
    path_.push_back(v);
    for (const std::uint32_t next : neighbours_[v]) {
      const auto before = std::ssize(path_);
      const bool is_new = depths_[next] == 0;
      const std::uint32_t reached = is_new ? visit(next, depth + 1) : depths_[next];
      least = std::min(least, reached);
      if (is_new && reached == depth) close_block(v, before);
    }
    return least;
  }

  void close_block(std::uint32_t shared, std::ptrdiff_t start) {
    graph_block& block = blocks.emplace_back();
    block.vertices = {shared};
    block.vertices.insert(block.vertices.end(), path_.begin() + start, path_.end());
    path_.resize(start);
    block.graph.vertices = block.vertices.size();
    // The vertices are in the order of the search, so each edge is taken from its deeper end.
    for (std::uint32_t b = 0; b < block.vertices.size(); ++b) {
      const std::uint32_t v = block.vertices[b];
      places_[v] = b;
      for (const std::uint32_t other : neighbours_[v]) {
        if (b > 0 && depths_[other] < depths_[v]) block.graph.edges.emplace_back(places_[other], b);
      }
    }
    std::ranges::sort(block.graph.edges);
  }

  std::vector<std::vector<std::uint32_t>> neighbours_;
  std::vector<std::uint32_t> depths_;  // 0 until the vertex is visited
  std::vector<std::uint32_t> places_;  // within the block that is being closed
  std::vector<std::uint32_t> path_;    // the visited vertices whose block is still open
};

inline std::complex<double> approximation(std::complex<double> z) { return z; }

/// Puts the drawings of the blocks together. Each has its first vertex at the origin. turn_near()
/// gives a number of modulus 1 near an angle. Of some random turns, each block takes the one that
/// keeps it furthest from the points before it, and makes no distance nearly 1.
template <std::copyable Point, std::invocable<double> TurnNear>
std::vector<Point> glued(std::size_t vertices, const std::vector<graph_block>& blocks,
                         const std::vector<std::vector<Point>>& drawings, TurnNear turn_near) {
  std::vector<Point> points(vertices, drawings[0][0]);
  std::vector<std::pair<std::uint32_t, std::complex<double>>> placed{{0, 0}};
  random_stream random(1);
  for (std::size_t k = 0; k < blocks.size(); ++k) {
    const std::vector<std::uint32_t>& own = blocks[k].vertices;
    const std::complex<double> shared = approximation(points[own[0]]);
    std::vector<std::complex<double>> floats;
    for (std::size_t v = 1; v < own.size(); ++v) floats.push_back(approximation(drawings[k][v]));
    const auto clearance = [&](std::complex<double> turn) {
      double least = INFINITY;
      for (const auto& [other, position] : placed) {
        for (std::size_t v = 0; v < floats.size() && other != own[0]; ++v) {
          const double distance = std::sqrt(std::norm(shared + turn * floats[v] - position));
          least = std::min({least, distance, 100 * std::abs(distance - 1)});
        }
      }
      return least;
    };
    Point best = turn_near(0);
    double best_clearance = clearance(approximation(best));
    for (int tries = 0; tries < 24 && best_clearance < 1.2; ++tries) {
      const Point turn = turn_near(2 * std::numbers::pi * random.uniform());
      if (const double found = clearance(approximation(turn)); found > best_clearance) {
        best = turn;
        best_clearance = found;
      }
    }
    for (std::size_t v = 1; v < own.size(); ++v) {
      points[own[v]] = points[own[0]] + best * drawings[k][v];
      placed.emplace_back(own[v], approximation(points[own[v]]));
    }
  }
  return points;
}

}  // namespace udg::detail
