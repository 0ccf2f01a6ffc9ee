#include <algorithm>
#include <cstdint>
#include <numeric>
#include <string>
#include <tuple>
#include <vector>

#include "support/catch.hpp"
#include "udg/analysis/periodic_colouring.hpp"
#include "udg/lattice/by_name.hpp"
#include "udg/random.hpp"

namespace udg::test::periodic_colourings {

using row = std::vector<std::int64_t>;

row random_row(std::size_t rank, std::uint32_t reach, random_stream& random) {
  row v(rank);
  for (std::int64_t& x : v) x = std::int64_t{random.below(2 * reach + 1)} - reach;
  return v;
}

/// Walks along the edges from random points, which need not lie in the span of the unit vectors.
void check_along_edges(const periodic_colouring& found, const std::vector<row>& units) {
  random_stream random(3);
  bool is_proper = true;
  for (std::size_t trial = 0; trial < 4; ++trial) {
    row point = random_row(units[0].size(), 50, random);
    for (const row& unit : units) {
      const std::uint32_t before = found.colour_of(point);
      for (std::size_t i = 0; i < point.size(); ++i) point[i] += unit[i];
      is_proper = is_proper && before < found.colours && found.colour_of(point) != before;
    }
  }
  CHECK(is_proper);
}

/// The integer points modulo m, with the edges that the vectors give.
abstract_graph torus(const std::vector<row>& units, std::int64_t m) {
  abstract_graph g{static_cast<std::size_t>(m * m)};
  for (std::int64_t v = 0; v < m * m; ++v) {
    for (const row& u : units)
      g.edges.emplace_back(v, (v / m + u[0] + 9 * m) % m * m + (v % m + u[1] + 9 * m) % m);
  }
  return g;
}

TEST_CASE("lattices have the periodic colourings that are known, and none with fewer colours") {
  const auto named = [](const char* name) { return wide_lattice(lattice_by_name(name)); };
  const std::tuple<wide_lattice, std::size_t, std::int64_t> known[] = {
      {named("gauss:5"), 2, 2},
      {named("quadratic:2-3"), 2, 2},
      {named("sqrt2"), 3, 3},
      {named("moser"), 4, 2},
      {with_distances(named("cyclotomic:5"), {"1", "(1+sqrt(5))/2"}), 5, 5}};
  for (const auto& [lattice, colours, modulus] : known) {
    INFO(lattice.name());
    const auto found = find_periodic_colouring(lattice, colours);
    REQUIRE(found);
    CHECK((found->colours == colours && found->modulus == modulus));
    check_along_edges(*found, lattice.units());
    CHECK(to_string(*found).starts_with(fmt::format("{} colours suffice", colours)));
    CHECK(!find_periodic_colouring(lattice, colours - 1));
    CHECK(!find_periodic_colouring(lattice, colours, {.time = 0}));
  }
  CHECK(!find_periodic_colouring(named("alpha:2"), 7));  // Its list is not complete.
}

TEST_CASE("a periodic colouring is found wherever the solver colours a small torus") {
  random_stream random(4);
  std::size_t colourable = 0;
  for (std::size_t trial = 0; trial < 60; ++trial) {
    INFO(trial);
    std::vector<row> units;
    while (units.size() < 3 + trial % 5) {
      units.push_back(random_row(2, 6, random));
      if (units.back() == row{0, 0}) units.pop_back();
    }
    const std::size_t colours = 2 + trial % 3;
    const auto found = find_periodic_colouring(units, colours);
    if (found) check_along_edges(*found, units);
    for (std::int64_t m = 2; m <= 6; ++m) {
      const abstract_graph g = torus(units, m);
      if (std::ranges::any_of(g.edges, [](const edge& e) { return e.first == e.second; })) continue;
      if (find_colouring(g, colours).verdict != colourability::yes) continue;
      ++colourable;
      CHECK((found && found->colours <= colours));
    }
  }
  CHECK(colourable > 20);
}

TEST_CASE("a periodic colouring is found in the sublattice that the unit vectors span") {
  // Every small modulus divides 720720, and so gives the whole lattice a loop.
  const std::vector<row> units{{720720, 0, 720720}, {0, 720720, 0}, {720720, 720720, 720720}};
  const auto found = find_periodic_colouring(units, 3);
  REQUIRE(found);
  check_along_edges(*found, units);
  CHECK(to_string(*found).find("sublattice:\n  (720720, 0, 720720)\n  (0, 720720, 0)\n") !=
        std::string::npos);
  CHECK(!find_periodic_colouring(units, 2));
  CHECK(fails_with<input_error>([&] { found->colour_of(row{1, 2}); }, "2 coordinates"));
}

TEST_CASE("a periodic colouring is found at a high rank, with vectors too large for a basis") {
  random_stream random(5);
  const row form = random_row(16, 1, random);
  std::vector<row> units;
  while (units.size() < 100) {
    units.push_back(random_row(16, 1000, random));
    if (std::inner_product(form.begin(), form.end(), units.back().begin(), std::int64_t{0}) % 3 ==
        0)
      units.pop_back();
  }
  const auto found = find_periodic_colouring(units, 3);
  REQUIRE(found);
  check_along_edges(*found, units);
}

}  // namespace udg::test::periodic_colourings
