#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "support/catch.hpp"
#include "udg/io/read/point_set.hpp"
#include "udg/io/read/read.hpp"
#include "udg/io/read/verify.hpp"
#include "udg/io/read/wide_graph.hpp"
#include "udg/random.hpp"

namespace udg::test::wide_lattices {

using wide_set = std::set<wide_vector>;

wide_set set_of(const std::vector<wide_vector>& vectors) {
  return {vectors.begin(), vectors.end()};
}

/// Adds random multiples of the rows to each other.
wide_matrix random_change(std::size_t rank, random_stream& random) {
  wide_matrix change = detail::wide_identity(rank);
  for (int step = 0; step < 10; ++step) {
    const std::size_t to = random.below(rank);
    const std::size_t from = (to + 1 + random.below(rank - 1)) % rank;
    const std::int64_t times = 1 + random.below(3);
    for (std::size_t j = 0; j < rank; ++j) change[to][j] += times * change[from][j];
  }
  return change;
}

wide_set plain_quadratic_units(std::int64_t d, std::int64_t denominator) {
  wide_set units;
  const std::int64_t reach = std::llround(denominator / std::sqrt(d)) + 1;
  for (std::int64_t b = -reach; b <= reach; ++b) {
    for (std::int64_t e = -reach; e <= reach; ++e) {
      const std::int64_t rest = denominator * denominator - d * (b * b + e * e);
      for (std::int64_t a = -denominator; a <= denominator; ++a) {
        const std::int64_t root = std::llround(std::sqrt(std::abs(rest - a * a)));
        for (const std::int64_t c : {-root, root}) {
          if (a * a + c * c == rest && a * b + c * e == 0) units.insert({a, b, c, e});
        }
      }
    }
  }
  return units;
}

/// The origin, the unit vectors, and their sums with the first unit vector.
wide_graph small_graph(const wide_lattice& lattice) {
  wide_set points = set_of(lattice.units());
  for (wide_vector sum : lattice.units()) {
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += lattice.units()[0][i];
    points.insert(sum);
  }
  return {lattice, {points.begin(), points.end()}};
}

std::size_t edges_by_units(const wide_graph& g) {
  const wide_set points = set_of(g.points);
  std::size_t ends = 0;
  for (const wide_vector& point : g.points) {
    for (wide_vector sum : g.lattice.units()) {
      for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += point[i];
      ends += points.count(sum);
    }
  }
  return ends / 2;
}

input_graph read_back(const std::string& line) {
  input_graph found;
  parse_graphs(line, {}, [&](const input_graph& each) { found = each; });
  return found;
}

void check_isometries(const wide_lattice& lattice) {
  CHECK(lattice.isometries()[0] == detail::wide_identity(lattice.rank()));
  const wide_vector far(lattice.rank(), 3);
  for (const wide_matrix& map : lattice.isometries()) {
    CHECK(set_of(detail::images_of(lattice.units(), map)) == set_of(lattice.units()));
    CHECK(std::abs(std::abs(lattice.position(detail::image_of(far, map))) -
                   std::abs(lattice.position(far))) < 1e-9);
  }
}

TEST_CASE("a quadratic lattice has the unit vectors that plain loops find, in any basis") {
  random_stream random(1);
  for (int trial = 0; trial < 30; ++trial) {
    const std::int64_t d = 2 + random.below(60);
    const std::int64_t denominator = 1 + random.below(60);
    const std::string name = fmt::format("quadratic:{}-{}", d, denominator);
    INFO(name);
    if (const std::int64_t root = std::llround(std::sqrt(d)); root * root == d) {
      CHECK(fails_with<input_error>([&] { find_wide_lattice(name); }, "square"));
      continue;
    }
    const wide_set expected = plain_quadratic_units(d, denominator);
    const wide_lattice lattice = find_wide_lattice(name);
    CHECK(set_of(lattice.units()) == expected);
    const wide_matrix change = random_change(4, random);
    const wide_lattice skewed(detail::written_out("skewed", lattice.basis().rebased(change)));
    CHECK(set_of(detail::images_of(skewed.units(), change)) == expected);
  }
}

TEST_CASE("the solver of equations agrees with a walk through a box") {
  random_stream random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const std::size_t rank = 2 + random.below(3);
    const auto small = [&](std::uint32_t reach) {
      return std::int64_t{random.below(2 * reach + 1)} - reach;
    };
    // The first form is at least the identity, so the box holds every solution.
    std::vector<detail::length_form> equations(2, {0, detail::wide_identity(rank)});
    for (std::size_t i = 0; i < rank; ++i) {
      equations[0].gram[i][i] = static_cast<std::int64_t>(rank + random.below(2));
      for (std::size_t j = 0; j <= i; ++j) {
        if (j < i) equations[0].gram[i][j] = equations[0].gram[j][i] = small(1);
        // In every other trial, the equations give a line in the plane of the first two axes.
        equations[1].gram[i][j] = equations[1].gram[j][i] =
            i < 2 && trial % 2 == 0 ? 2 * equations[0].gram[i][j] : small(2);
      }
    }
    wide_vector known(rank, 1);
    for (std::size_t i = 1; i < rank; ++i) known[i] = small(2);
    for (detail::length_form& each : equations)
      each.unit = detail::narrow(detail::bilinear(each.gram, known, known));
    std::vector<wide_vector> expected;
    detail::for_each_in_box<wide_vector>(
        rank, std::llround(std::sqrt(equations[0].unit)), [&](const wide_vector& v) {
          if (std::ranges::all_of(equations, [&](const detail::length_form& each) {
                return detail::bilinear(each.gram, v, v) == each.unit;
              }))
            expected.push_back(v);
        });
    INFO(trial);
    CHECK(detail::equation_solver(equations, 1'000'000).solve() == expected);
  }
}

TEST_CASE("a wide lattice has the unit vectors and isometries of the same any_lattice") {
  for (const std::string name : {"moser", "sqrt2", "zeta24", "eisenstein:7+4", "gauss:65", "l:2",
                                 "alpha:2", "moser-ring:1", "cm:309123-36", "quadratic:11-30"}) {
    INFO(name);
    const any_lattice narrow = lattice_by_name(name);
    const wide_lattice wide = find_wide_lattice(name);
    CHECK(wide == wide_lattice(narrow));
    CHECK(wide.units_complete() == narrow.units_complete());
    std::set<wide_matrix> maps;
    for (const lattice_matrix& map : narrow.isometries())
      maps.insert(detail::as_wide(map, narrow.rank()));
    CHECK(maps == std::set(wide.isometries().begin(), wide.isometries().end()));
    CHECK(maps.size() == wide.isometries().size());
  }
  const std::vector<std::string> two{"sqrt(3)", "1"};
  const wide_lattice both = with_distances(find_wide_lattice("moser"), two);
  CHECK(both == wide_lattice(with_distances(lattice_by_name("moser"), two)));
  check_isometries(both);
}

TEST_CASE("graphs on wide lattices come back from their records") {
  lattice_definition ideal{"ideal"};
  for (int k = 0; k < 12; ++k) ideal.basis.push_back(fmt::format("zeta(42)^{}/(1-zeta(7))", k));
  const std::vector<std::pair<wide_lattice, std::size_t>> cases{
      {wide_lattice(ideal), 126},
      {find_wide_lattice("cyclotomic:32"), 32},
      {find_wide_lattice("quadratic:599-1020"), 252},
      {with_distances(find_wide_lattice("cyclotomic:11"), {"1", "2"}), 44},
      {find_wide_lattice("alpha:2"), 16},
      {find_wide_lattice("moser"), 18}};
  for (const auto& [lattice, units] : cases) {
    INFO(lattice.name());
    CHECK(lattice.units().size() == units);
    check_isometries(lattice);
    const wide_graph g = small_graph(lattice);
    const std::size_t edges = check(as_input(g)).edges.edges.size();
    const input_graph input = read_back(to_json_line(g, edges));
    CHECK(verify(input).failure.empty());
    const wide_graph again = to_wide_graph(input);
    CHECK(again.points == g.points);
    CHECK(again.lattice.name() == lattice.name());
    CHECK(edges_by_units(again) == edges);
    if (lattice.units_complete()) CHECK(again.lattice == lattice);
    CHECK(wide_lattice_from_json(wide_lattice_to_json(again.lattice)) == again.lattice);
    CHECK_THROWS_AS(to_json_line(g, edges + 1), check_error);
  }
}

TEST_CASE("a graph lends its directions to a lattice whose unit vectors cannot be listed") {
  // With this denominator, listing the unit vectors would take too many steps. The edges have 6
  // directions, and the rotation by i adds 2.
  const point_set fine(
      {"0", "1", "i", "sqrt(2)/100003", "i*sqrt(2)/100003", "1/100003", "i/100003", "(3+4*i)/5"});
  // Outside a CM field, there may be infinitely many unit vectors. The edges have the 8 directions
  // ±1, ±x, ±x² and ±x³, and conjugation adds 6.
  const point_set powers(read_back(R"({
      "lattice": {"polynomial": "x^4-x^3-x^2-x+1", "root": [-0.65, 0.76],
                  "basis": ["1", "x", "x^2", "x^3"]},
      "points": [[0,0,0,0], [1,0,0,0], [0,1,0,0], [0,0,1,0], [0,0,0,1]]})"));
  for (const auto& [points, units] : {std::pair(fine, 8U), std::pair(powers, 14U)}) {
    const wide_graph g = to_wide_graph(points.as_input());
    CHECK_FALSE(g.lattice.units_complete());
    CHECK(g.lattice.units().size() == units);
    CHECK(edges_by_units(g) == points.edges());
    check_isometries(g.lattice);
    for (std::size_t i = 0; i < points.size(); ++i)
      CHECK(std::abs(g.lattice.position(g.points[i]) - points.plane()[i]) < 1e-9);
    const wide_lattice stored = wide_lattice_from_json(wide_lattice_to_json(g.lattice));
    CHECK(stored == g.lattice);
    CHECK(stored.isometries() == g.lattice.isometries());
    CHECK(with_distances(stored, {"1"}) == stored);
    CHECK(to_wide_graph(read_back(to_json_line(g, points.edges()))).points == g.points);
  }
}

TEST_CASE("wide lattices refuse what they cannot hold") {
  CHECK(fails_with<limit_error>([] { find_wide_lattice("cyclotomic:19"); }, "rank"));
  CHECK(fails_with<limit_error>([] { find_wide_lattice("quadratic:2-1000000"); }, "steps"));
  CHECK(fails_with<input_error>([] { to_wide_graph(read_back("0,0\n0.6,0.8001\n")); }, "exact"));
  const lattice_definition grid = find_definition("gauss:1");
  CHECK(fails_with<input_error>([&] { wide_lattice(grid, {{1, 0}}); }, "opposite"));
  CHECK(fails_with<input_error>([&] { wide_lattice(grid, {{1, 1}, {-1, -1}}); }, "no unit"));
  CHECK(fails_with<input_error>([] { wide_lattice_from_json({{"lattice", "moser"}}); }, "units"));
  const wide_graph triangle{find_wide_lattice("triangular"), {{0, 0}, {1, 0}, {0, 1}}};
  const record_annotation claim{{.constraint = constraint_list::from_text("triangle-free")}};
  CHECK_THROWS_AS(to_json_line(triangle, 3, claim), check_error);
}

}  // namespace udg::test::wide_lattices
