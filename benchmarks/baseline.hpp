#pragma once

// The paper's beam step on the Moser lattice, written plainly for one thread: make every child,
// canonize each under 12 symmetries, drop repeats, count edges by floats, and sort.

#include <algorithm>
#include <array>
#include <complex>
#include <cstdint>
#include <random>
#include <unordered_set>
#include <utility>
#include <vector>

#include "udg/graph/graph.hpp"
#include "udg/lattice/moser.hpp"

namespace udg::bench {

class paper_baseline {
 public:
  using point = std::array<std::int8_t, 4>;
  using points = std::vector<point>;

  paper_baseline() {
    std::ranges::generate(keys_, std::mt19937_64(1));
    for (const lattice_matrix& isometry : moser_lattice::describe().isometries()) {
      matrix& map = maps_.emplace_back();
      for (std::size_t i = 0; i < 4; ++i) std::copy_n(isometry[i].begin(), 4, map[i].begin());
    }
    for (std::size_t i = 0; i < 4; ++i)
      basis_[i] = moser_lattice::describe().position(identity_matrix(4)[i]);
  }

  static points convert(const graph& g) {
    points rows(g.size());
    for (std::size_t v = 0; v < g.size(); ++v)
      std::copy_n((g[v] - g[0]).begin(), 4, rows[v].begin());
    return rows;
  }

  /// The best `width` children, with their edge counts.
  std::vector<std::pair<int, points>> step(const std::vector<points>& beam,
                                           std::size_t width) const {
    std::vector<std::pair<int, points>> children;
    std::unordered_set<std::uint64_t> seen;
    for (const points& parent : beam) {
      for (const point& p : new_points(parent)) {
        points child = parent;
        child.push_back(p);
        if (seen.insert(canonize(child)).second)
          children.emplace_back(count_edges(child), std::move(child));
      }
    }
    std::ranges::sort(children, std::ranges::greater{}, &std::pair<int, points>::first);
    children.resize(std::min(children.size(), width));
    return children;
  }

  static point combine(const point& a, const point& b, const point& less) {
    point sum;
    for (std::size_t i = 0; i < 4; ++i) sum[i] = static_cast<std::int8_t>(a[i] + b[i] - less[i]);
    return sum;
  }

  std::uint64_t canonize(points& g) const {
    std::uint64_t best = 0;
    points form(g.size());
    points image(g.size());
    for (const matrix& map : maps_) {
      point corner{127, 127, 127, 127};
      for (std::size_t v = 0; v < g.size(); ++v) {
        image[v] = apply(map, g[v]);
        for (std::size_t i = 0; i < 4; ++i) corner[i] = std::min(corner[i], image[v][i]);
      }
      std::uint64_t hash = 0;
      for (point& p : image) hash ^= keys_.at(cell(p = combine(p, {}, corner)));
      if (hash > best) std::swap(form, image);
      best = std::max(best, hash);
    }
    std::ranges::sort(form, {}, cell);
    g = std::move(form);
    return best;
  }

 private:
  using matrix = std::array<point, 4>;
  static constexpr int side = 21;

  static point apply(const matrix& map, const point& p) {
    point image{};
    for (std::size_t i = 0; i < 4; ++i) {
      for (std::size_t j = 0; j < 4; ++j)
        image[j] = static_cast<std::int8_t>(image[j] + p[i] * map[i][j]);
    }
    return image;
  }

  static int cell(const point& p) { return p[0] + side * (p[1] + side * (p[2] + side * p[3])); }

  /// The same as |distance − 1| < 10⁻⁸, without a square root.
  static bool adjacent(std::complex<double> a, std::complex<double> b) {
    const std::complex<double> d = a - b;
    return std::abs(d.real() * d.real() + d.imag() * d.imag() - 1) < 2e-8;
  }

  std::vector<std::complex<double>> positions(const points& g) const {
    std::vector<std::complex<double>> plane(g.size());
    for (std::size_t v = 0; v < g.size(); ++v) {
      for (std::size_t i = 0; i < 4; ++i) plane[v] += static_cast<double>(g[v][i]) * basis_[i];
    }
    return plane;
  }

  int count_edges(const points& g) const {
    const std::vector<std::complex<double>> plane = positions(g);
    int edges = 0;
    for (std::size_t a = 0; a < g.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) edges += adjacent(plane[a], plane[b]) ? 1 : 0;
    }
    return edges;
  }

  /// The three operations. Repeats within a parent are dropped before the costly canonizing.
  points new_points(const points& g) const {
    constexpr matrix axes{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
    constexpr matrix rotation{{{0, 1, 0, 0}, {-1, 1, 0, 0}, {0, 0, 0, 1}, {0, 0, -1, 1}}};
    const std::vector<std::complex<double>> plane = positions(g);
    points found;
    for (std::size_t v = 0; v < g.size(); ++v) {
      for (const point& axis : axes)
        found.insert(found.end(), {combine(g[v], axis, {}), combine(g[v], {}, axis)});
      points neighbours;
      for (std::size_t u = 0; u < g.size(); ++u) {
        if (!adjacent(plane[u], plane[v])) continue;
        found.push_back(combine(g[v], apply(rotation, combine(g[u], {}, g[v])), {}));
        for (const point& w : neighbours) found.push_back(combine(g[u], w, g[v]));
        neighbours.push_back(g[u]);
      }
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    std::erase_if(found, [&](const point& p) { return std::ranges::find(g, p) != g.end(); });
    return found;
  }

  std::vector<std::uint64_t> keys_ =
      std::vector<std::uint64_t>(std::size_t{side} * side * side * side);
  std::vector<matrix> maps_;
  std::array<std::complex<double>, 4> basis_;
};

}  // namespace udg::bench
