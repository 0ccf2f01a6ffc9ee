#include <complex>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/io/read/check.hpp"
#include "udg/io/read/read.hpp"

namespace udg::test {

TEST_CASE("the recount agrees with testing all pairs") {
  random_stream random(4);
  std::vector<any_lattice> lattices = sample_lattices();
  lattices.push_back(lattice_by_name("alpha:2"));
  for (const any_lattice& lattice : lattices) {
    for (int trial = 0; trial < 10; ++trial) {
      const graph g = random_graph(lattice, 1 + random.below(60), random);
      CHECK(to_abstract(g) == all_pairs(g));
    }
  }
}

TEST_CASE("the recount refuses what is not as claimed") {
  const graph twice(moser_lattice{}, {{0, 0, 0, 0}, {1, 0, 0, 0}, {0, 0, 0, 0}});
  CHECK(fails_with<check_error>([&] { count_edges(twice); }, "points 1 and 3"));
  CHECK(fails_with<check_error>(
      [] { verify(graph(moser_lattice{}, {{0, 0, 0, 0}, {1, 0, 0, 0}}), 2); },
      "claims 2 edges and has 1"));
  CHECK(fails_with<limit_error>([] { graph(moser_lattice{}, {{std::int64_t{1} << 32, 0, 0, 0}}); },
                                "overflow"));
  CHECK(fails_with<input_error>([] { graph(triangular_lattice{}, {{0, 0, 1}}); }, "rank"));
}

TEST_CASE("the annulus search finds the pairs that a double loop finds") {
  random_stream random(5);
  for (const double size : {0.7, 1.3, 3.0, 40.0}) {
    std::vector<std::complex<double>> points;
    // Whole multiples of a small step put many points on the edges of cells and annuli.
    while (points.size() < (size < 2 ? 1500 : 400))
      points.emplace_back(random.below(50) * size / 50, random.below(500) * size / 500);
    for (const auto& [radius, margin] : {std::pair(1.0, 0.01), {0.0, 0.05}, {1.0, 1.0}}) {
      std::vector<edge> expected;
      for (std::uint32_t a = 0; a < points.size(); ++a) {
        for (std::uint32_t b = a + 1; b < points.size(); ++b) {
          if (std::abs(std::abs(points[a] - points[b]) - radius) <= margin - 1e-12)
            expected.emplace_back(a, b);
        }
      }
      std::vector<edge> found;
      detail::pair_finder(points).for_each_pair(
          radius, margin - 1e-12,
          [&](std::uint32_t a, std::uint32_t b, double) { found.emplace_back(a, b); });
      std::ranges::sort(found);
      CHECK(found == expected);
    }
  }
}

TEST_CASE("a graph written in square roots keeps its edges") {
  random_stream random(6);
  for (const char* name : {"moser", "sqrt2", "zeta24", "alpha:2"}) {
    const graph g = random_graph(lattice_by_name(name), 40, random);
    parse_graphs(to_vtx(g), {}, [&](const input_graph& input) {
      const checked_graph result = check(input);
      CHECK(result.edges == all_pairs(g));
      CHECK_FALSE(result.numerical.has_value());
    });
  }
}

TEST_CASE("exact counts see what floating point cannot") {
  const auto edges = [](const std::string& text) {
    std::size_t count = 99;
    parse_graphs(text, {},
                 [&](const input_graph& input) { count = check(input).edges.edges.size(); });
    return count;
  };
  CHECK(edges("{0, 0}\n{1 + 1/10^30, 0}") == 0);
  CHECK(edges("{0, 0}\n{(10^40 - 1)/(10^40 + 1), 2*10^20/(10^40 + 1)}") == 1);
  CHECK(edges("{0, 0}\n{1/10^30, 0}") == 0);
  CHECK(fails_with<check_error>([&] { edges("{Sqrt[8], 0}\n{2 Sqrt[2], 0}"); }, "coincide"));
}

TEST_CASE("a numerical count reports its gap, and when the gap is ambiguous") {
  const std::vector<std::complex<double>> points{{0, 0}, {1, 0}, {0, 1.002}};
  const numerical_count clear = count_numerically(points, 1e-5);
  CHECK(clear.edges.edges.size() == 1);
  CHECK(std::abs(clear.margins.gap - 0.002) < 1e-12);
  CHECK_FALSE(clear.margins.ambiguous());
  CHECK(count_numerically(points, 1e-3).margins.ambiguous());
  CHECK(fails_with<check_error>(
      [] { count_numerically(std::vector<std::complex<double>>{{0, 0}, {1e-7, 0}}, 1e-6); },
      "coincide"));
}

}  // namespace udg::test
