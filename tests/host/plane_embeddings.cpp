#include <algorithm>
#include <cmath>
#include <complex>
#include <numeric>
#include <vector>

#include "analysis/plane/block_search.hpp"
#include "analysis/plane/blocks.hpp"
#include "analysis/plane/plane_search.hpp"
#include "analysis/simple_edges.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/io/formats/graph6.hpp"

namespace udg::test::plane_embeddings {

using detail::drawing_case;
using detail::field_number;
using detail::float_points;

struct true_drawing {
  abstract_graph edges;
  float_points points;
};

/// Shuffles the vertices, and drops some edges.
true_drawing part_of(const graph& g, std::uint32_t percent_dropped, random_stream& random) {
  std::vector<lattice_vector> points = g.points();
  for (std::size_t v = 1; v < points.size(); ++v) std::swap(points[v], points[random.below(v + 1)]);
  const graph shuffled(g.lattice(), points);
  true_drawing part{all_pairs(shuffled), positions_of(shuffled)};
  std::erase_if(part.edges.edges, [&](const edge&) { return random.percent(percent_dropped); });
  return part;
}

/// Adds a site of the most neighbours at each step, so that the graph has rigid parts.
graph dense_graph(const any_lattice& lattice, std::size_t n, random_stream& random) {
  graph g = random_graph(lattice, 5, random);
  while (g.size() < n) {
    std::pair<double, lattice_vector> best{};
    for (const lattice_vector& site : frontier(g)) {
      const auto is_near = [&](const lattice_vector& p) { return lattice.is_unit(p - site); };
      const double score = std::ranges::count_if(g.points(), is_near) + 1.5 * random.uniform();
      if (score > best.first) best = {score, site};
    }
    g.push_back(best.second);
  }
  return g;
}

void check_drawing(const abstract_graph& g, const float_points& points) {
  REQUIRE(points.size() == g.vertices);
  for (const auto& [a, b] : g.edges) CHECK(std::abs(std::abs(points[a] - points[b]) - 1) < 1e-9);
  for (std::size_t b = 0; b < points.size(); ++b) {
    for (std::size_t a = 0; a < b; ++a) REQUIRE(std::abs(points[a] - points[b]) > 1e-4);
  }
}

TEST_CASE("no subgraph of a true drawing is refuted, and its drawing is true") {
  random_stream random(41);
  for (const any_lattice& lattice : sample_lattices()) {
    for (std::uint32_t round = 0; round < 6; ++round) {
      const graph whole = dense_graph(lattice, 7 + round, random);
      const abstract_graph g = part_of(whole, 10 * (round % 3), random).edges;
      INFO(lattice.name() << ' ' << to_graph6(g));
      detail::stop_test never;
      CHECK(!detail::refute_quickly(g, never));
      const plane_embedding answer = detail::search_plane(g, {}, never);
      REQUIRE(answer.verdict == embedding_verdict::yes);
      check_drawing(g, answer.plane);
    }
  }
}

bool holds(const drawing_case& own, float_points points) {
  detail::stop_test never;
  const detail::least_squares solver(own);
  for (int side = 0; side < 2; ++side) {
    const auto z = solver.solve_from(points, 0, never);
    const float_points nearest = z ? solver.points_at(*z) : float_points(points.size());
    double miss = 0;
    for (std::size_t v = 0; v < points.size(); ++v)
      miss += std::abs(points[v] - points[0] - nearest[v]);
    if (miss < 1e-7) return true;
    for (std::complex<double>& p : points) p = std::conj(p);
  }
  return false;
}

/// Follows the rules down to a case that holds the drawing. Returns how often a hinge split one.
std::size_t follow_rules(const abstract_graph& g, const float_points& points) {
  INFO(to_graph6(g));
  detail::stop_test never;
  detail::case_tree tree(drawing_case(g), never);
  for (std::size_t hinges = 0;;) {
    const std::optional<drawing_case> own = tree.next_open_case();
    REQUIRE(own);
    if (!holds(*own, points)) continue;
    const std::optional<detail::case_split> split = detail::split_at_hinge(*own, never);
    if (!split) return hinges;
    ++hinges;
    tree.add(*own, *split);
  }
}

TEST_CASE("the rules keep a drawing on a lattice, or its mirror image, in some case") {
  random_stream random(42);
  for (std::size_t round = 0; round < 60; ++round) {
    const any_lattice& lattice = sample_lattices()[round % sample_lattices().size()];
    const true_drawing whole = part_of(dense_graph(lattice, 11, random), 20, random);
    for (const detail::graph_block& block : detail::block_finder(whole.edges).blocks) {
      float_points points;
      for (const std::uint32_t v : block.vertices) points.push_back(whole.points[v]);
      // A block of one edge may only join two components, and then need not have length 1.
      if (points.size() > 2) follow_rules(block.graph, points);
    }
  }
}

TEST_CASE("a hinge keeps the drawings that plain least squares finds") {
  random_stream random(44);
  detail::stop_test never;
  // These graphs are rigid, and square roots do not reach their coordinates.
  for (const char* line : {"I?`al_wrO", "I?`alQpF_"}) {
    const abstract_graph g = parse_graph6(line);
    const detail::least_squares solver{drawing_case(g)};
    int drawings = 0;
    for (int start = 0; start < 300 && drawings < 3; ++start) {
      float_points points(g.vertices);
      for (std::complex<double>& p : points) p = {3 * random.uniform(), 3 * random.uniform()};
      const auto z = solver.solve_from(points, 0.2, never);
      if (!z || !detail::is_clear_drawing(solver.points_at(*z), g)) continue;
      ++drawings;
      CHECK(follow_rules(g, solver.points_at(*z)) > 0);
    }
    CHECK(drawings > 0);
  }
}

TEST_CASE("the blocks share out the edges, and each hangs from one earlier vertex") {
  random_stream random(43);
  for (std::uint32_t n = 2; n < 40; ++n) {
    abstract_graph g{n};
    for (std::uint32_t k = 0; k < n; ++k) {
      const std::uint32_t b = 1 + random.below(n - 1);
      g.edges.emplace_back(random.below(b), b);
    }
    detail::sort_simple_edges(g);
    abstract_graph joined{n};
    std::vector<int> times_placed(n);
    times_placed[0] = 1;
    for (const auto& [own, vertices] : detail::block_finder(g).blocks) {
      CHECK(times_placed[vertices[0]] == 1);
      for (std::size_t v = 1; v < vertices.size(); ++v) ++times_placed[vertices[v]];
      for (const auto& [a, b] : own.edges) joined.edges.emplace_back(vertices[a], vertices[b]);
      // Only a block of one edge, which can always be drawn, may have an edge that the graph lacks.
      for (std::size_t k = joined.edges.size() - own.edges.size(); k < joined.edges.size(); ++k) {
        const edge pair = std::minmax(joined.edges[k].first, joined.edges[k].second);
        CHECK((own.vertices == 2 || std::ranges::binary_search(g.edges, pair)));
      }
    }
    detail::sort_simple_edges(joined);
    CHECK(std::ranges::includes(joined.edges, g.edges));
    CHECK(times_placed == std::vector<int>(n, 1));
  }
}

TEST_CASE("an enclosure fails for floats that are off, and for points that coincide") {
  const abstract_graph hexagon{6, {{0, 1}, {0, 5}, {1, 2}, {2, 3}, {3, 4}, {4, 5}}};
  detail::stop_test never;
  drawing_case own(hexagon);
  REQUIRE(!own.deduce(never));
  const detail::least_squares solver(own);
  const auto is_enclosed = [&](const float_points& start, double scale, const abstract_graph& g) {
    const Eigen::VectorXd z = scale * solver.solve_from(start, 0, never).value();
    return detail::encloses_drawing(own, g, z, solver.steps_at(z), never);
  };
  const float_points open{{0, 0}, {1, 0}, {1.5, 1}, {1, 2}, {0, 2}, {-0.5, 1}};
  CHECK(is_enclosed(open, 1, hexagon));
  CHECK(!is_enclosed(open, 1 + 1e-9, hexagon));
  CHECK(!is_enclosed({{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}, {-1, 0}}, 1, hexagon));
  abstract_graph with_chord = hexagon;
  with_chord.edges.emplace_back(0, 3);
  CHECK(!is_enclosed(open, 1, with_chord));
}

TEST_CASE("a tower of square roots agrees with floats, up to the limit of the degree") {
  field_number x(detail::rational_field(), -3);
  for (slong degree = 2; degree <= detail::most_drawing_degree; degree *= 2) {
    const detail::adjoined_number root = detail::square_root(x).value();
    CHECK(root.value.field()->degree() == degree);
    CHECK(root.value * root.value == root.lifted(x));
    CHECK(std::abs(approximation(root.lifted(x)) - approximation(x)) < 1e-12);
    CHECK(std::abs(approximation(conj(root.value)) - std::conj(approximation(root.value))) < 1e-12);
    CHECK(detail::square_root(root.lifted(x)).value().value.field() == root.value.field());
    const field_number one(root.value.field(), 1);
    x = norm(root.value + one) + one;
    CHECK(one / (root.value + x) * (root.value + x) == one);
    CHECK(sign(x) == 1);
    CHECK(sign(-x) == -1);
    CHECK(sign(x - x) == 0);
  }
  CHECK(!detail::square_root(x));
}

TEST_CASE("conditions on the circle leave the points where they only touch") {
  const auto wave = [](slong constant, slong twice_cosine) {
    const field_number side(detail::rational_field(), twice_cosine);
    return detail::circle_polynomial{{side, {side.field(), constant}, side}};
  };
  CHECK(!detail::where_none_is_negative({wave(1, 1), wave(1, -1)}));
  CHECK(detail::where_none_is_negative({wave(-1, 1), wave(-1, -1)}).value().empty());
  CHECK(detail::where_none_is_negative({wave(-3, 1)}).value().empty());
  CHECK(detail::where_none_is_negative({wave(-2, -1)}).value().size() == 1);
  const auto sixth_roots = detail::where_none_is_negative({wave(-1, 1), wave(1, -1)}).value();
  REQUIRE(sixth_roots.size() == 2);
  CHECK(detail::flint::midpoint(detail::ball_of(sixth_roots[0])).real() == 0.5);
}

TEST_CASE("embed refuses bad graphs, and stops when asked") {
  CHECK_THROWS_AS(embed(abstract_graph{2, {{1, 1}}}), input_error);
  CHECK_THROWS_AS(embed(abstract_graph{2, {{0, 2}}}), input_error);
  CHECK_THROWS_AS(embed(abstract_graph{most_embedded_vertices + 1}), limit_error);
  CHECK(embed(abstract_graph{0}).verdict == embedding_verdict::yes);
  CHECK(embed(abstract_graph{1}, {.budget = 0}).verdict == embedding_verdict::yes);
  const abstract_graph petersen = parse_graph6("IheA@GUAo");
  CHECK(embed(petersen, {.go_on = [] { return false; }}).verdict == embedding_verdict::undecided);
  const plane_embedding answer = embed(petersen, {.time = {}, .budget = 1000});
  CHECK(answer.verdict == embedding_verdict::yes);
  check_drawing(petersen, answer.plane);
}

}  // namespace udg::test::plane_embeddings
