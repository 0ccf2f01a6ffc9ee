#include "udg/analysis/layers.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numeric>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/analysis/isometries.hpp"
#include "udg/io/read/analyze.hpp"
#include "udg/io/read/point_set.hpp"

namespace udg::test {
namespace {

std::size_t rank_of_span(const std::vector<lattice_vector>& vectors) {
  return detail::independent_subset(vectors).size();
}

/// The most edges in the span of any two edges.
std::size_t most_edges_in_a_plane(const std::vector<lattice_vector>& steps) {
  std::size_t most = 0;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      const std::size_t rank = rank_of_span({steps[i], steps[j]});
      most = std::max<std::size_t>(most, std::ranges::count_if(steps, [&](const auto& step) {
                                     return rank_of_span({steps[i], steps[j], step}) == rank;
                                   }));
    }
  }
  return most;
}

/// Tries each pair of points as the images of the first two, in floating point.
std::size_t count_isometries_plainly(const graph& g, bool is_reflection) {
  const std::vector<std::complex<double>> points = positions_of(g);
  std::size_t count = 0;
  for (const std::complex<double>& a : points) {
    for (const std::complex<double>& b : points) {
      if (std::abs(std::abs(b - a) - std::abs(points[1] - points[0])) > 1e-7) continue;
      count += std::ranges::all_of(points, [&](const std::complex<double>& z) {
        const std::complex<double> ratio = (z - points[0]) / (points[1] - points[0]);
        const std::complex<double> image = a + (b - a) * (is_reflection ? conj(ratio) : ratio);
        return std::ranges::any_of(points, [&](auto p) { return std::abs(p - image) < 1e-7; });
      });
    }
  }
  return count;
}

/// The union of the graph's images under the powers of these maps, moved off the origin.
graph closed_under(const graph& g, const std::vector<lattice_matrix>& maps) {
  std::vector<lattice_vector> points = g.points();
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (const lattice_matrix& map : maps) {
      if (std::ranges::count(points, points[i] * map) == 0) points.push_back(points[i] * map);
    }
  }
  for (lattice_vector& point : points) point = point + g.lattice().units()[0];
  return graph(g.lattice(), points);
}

graph_analysis analysis_of(const std::vector<std::string>& numbers) {
  const input_graph input = point_set(numbers).as_input();
  return analyze(input, check(input));
}

}  // namespace

TEST_CASE("layers are the classes modulo a plane that has the most edges") {
  random_stream random(7);
  std::vector<any_lattice> lattices = sample_lattices();
  lattices.push_back(with_distances(lattice_by_name("moser"), {"1", "sqrt(3)", "2"}));
  for (const any_lattice& lattice : lattices) {
    for (const std::size_t n : {1, 2, 3, 6, 9, 12}) {
      const graph g = random_graph(lattice, n, random);
      const layer_decomposition layers = find_layers(g);
      std::vector<lattice_vector> steps;
      for (const auto& [a, b] : all_pairs(g).edges) steps.push_back(g[b] - g[a]);
      CHECK(layers.edges_inside == most_edges_in_a_plane(steps));
      CHECK(layers.edges_inside + layers.edges_between == steps.size());

      std::vector<lattice_vector> plane;
      for (const edge_direction& direction : layers.directions) {
        const lattice_vector step = detail::as_fixed(direction.vector);
        CHECK(std::cmp_equal(direction.edges,
                             std::ranges::count(steps, step) + std::ranges::count(steps, -step)));
        CHECK(std::abs(direction.position - lattice.position(step)) < 1e-6);
        if (direction.inside_layers) plane.push_back(step);
      }
      const std::size_t rank = rank_of_span(plane);
      CHECK(rank == std::min<std::size_t>(2, rank_of_span(steps)));
      plane.emplace_back();
      std::vector<std::size_t> sizes(layers.sizes.size());
      for (std::size_t a = 0; a < n; ++a) {
        ++sizes.at(layers.layer_of[a]);
        for (std::size_t b = 0; b < a; ++b) {
          plane.back() = g[a] - g[b];
          CHECK((layers.layer_of[a] == layers.layer_of[b]) == (rank_of_span(plane) == rank));
        }
      }
      CHECK(sizes == layers.sizes);
      CHECK(std::is_sorted(sizes.rbegin(), sizes.rend()));
    }
  }
}

TEST_CASE("the sizes of the layers do not depend on how a graph is placed") {
  random_stream random(8);
  for (const any_lattice& lattice : sample_lattices()) {
    for (int round = 0; round < 10; ++round) {
      const graph g = random_graph(lattice, 4 + round / 2, random);
      const lattice_matrix& map = lattice.symmetries()[random.below(lattice.symmetries().size())];
      CHECK(find_layers(disguised(g, map, random)).sizes == find_layers(g).sizes);
    }
  }
}

TEST_CASE("the isometries of a point set are those that a plain search finds") {
  random_stream random(9);
  std::size_t symmetric = 0;
  for (const any_lattice& lattice : sample_lattices()) {
    for (std::size_t round = 0; round < 9; ++round) {
      std::vector<lattice_matrix> maps(round % 3);
      for (lattice_matrix& map : maps)
        map = lattice.isometries()[random.below(lattice.isometries().size())];
      const graph g = closed_under(random_graph(lattice, 2 + round / 3, random), maps);
      const point_isometries found = find_isometries(g).value();
      CHECK(found.rotations == count_isometries_plainly(g, false));
      CHECK(found.mirrors.size() == count_isometries_plainly(g, true));
      symmetric += found.count() > 4;
    }
  }
  CHECK(symmetric > 10);
}

TEST_CASE("isometries stay exact far from the origin, and need not keep the lattice") {
  const any_lattice gauss({"gauss", {"1", "i"}});
  constexpr std::int64_t far = limits::coordinate;
  // The mirror swaps (5, 0) and (3, 4), and so does not keep the square lattice.
  const graph kite(gauss, {{{far - 5, 0}}, {{far, 0}}, {{far - 2, 4}}});
  const point_isometries found = find_isometries(kite).value();
  REQUIRE(found.mirrors.size() == 1);
  CHECK(std::abs(found.mirrors[0] - 26.565051) < 1e-4);
  // Doubles cannot tell the two long sides apart.
  CHECK(find_isometries(graph(gauss, {{{0, 0}}, {{3, 0}}, {{1, far}}}))->count() == 1);
  CHECK(!find_isometries(graph(gauss, {{{4, 4}}})));
  CHECK_THROWS_AS(find_isometries(graph(gauss, {{}, {}})), check_error);
}

TEST_CASE("the sentence names the lattice of the layers") {
  CHECK(analysis_of({"0", "1/3", "sqrt(2)"}).summary == "3 points with no edges");
  CHECK(analysis_of({"0", "1", "2", "5*i"}).summary ==
        "2 layers of 3 and 1 points on a line, with 2 edges inside them and none between");
  CHECK(analysis_of({"0", "1", "(3+4*i)/5"}).summary ==
        "1 layer of 3 points of a square lattice, with 2 edges inside it");
  CHECK(analysis_of({"0", "1", "(11+5*i*sqrt(3))/14"}).layers->shape == layer_shape::triangular);
  CHECK(analysis_of({"0", "1", "(5+i*sqrt(11))/6"}).layers->shape == layer_shape::rhombic);
  CHECK(analysis_of({"0", "1", "zeta(5)"}).layers->shape == layer_shape::rhombic);
  const any_lattice oblong(
      {.name = "oblong", .basis = {"1", "i*sqrt(2)"}, .distances = {"1", "sqrt(2)"}});
  CHECK(analyze(graph(oblong, {{}, {{1, 0}}, {{0, 1}}})).summary ==
        "1 layer of 3 points of an oblique lattice, with 2 edges inside it");
}

TEST_CASE("the automorphisms of many equal components are counted") {
  abstract_graph triangles{3 * 6 + 2};
  for (std::uint32_t v = 0; v < 3 * 6; v += 3)
    triangles.edges.insert(triangles.edges.end(), {{v, v + 1}, {v, v + 2}, {v + 1, v + 2}});
  CHECK(to_string(automorphism_count(triangles)) == std::to_string(46656 * 720 * 2));
}

}  // namespace udg::test
