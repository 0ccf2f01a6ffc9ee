#include <map>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/analysis/scout.hpp"
#include "udg/graph/detail/sublattice.hpp"
#include "udg/records/baselines.hpp"

namespace udg::test {

TEST_CASE("popular distances and legs have their unit vectors") {
  const std::map<std::string, std::size_t> expected{
      {"eisenstein:7", 12},    {"eisenstein:91", 24},    {"eisenstein:637", 36},
      {"eisenstein:1729", 48}, {"eisenstein:12103", 72}, {"eisenstein:53599", 96},
      {"gauss:5", 8},          {"gauss:65", 16},         {"gauss:1105", 32},
      {"zeta12:13", 48},       {"eisenstein:3+1", 18},   {"eisenstein:7+4", 24},
      {"eisenstein:49+1", 30}, {"eisenstein:3+1+4", 30}, {"eisenstein:7+4+9", 36},
      {"eisenstein:91+4", 36}};
  for (const auto& [name, units] : expected) {
    INFO(name);
    const any_lattice lattice = lattice_by_name(name);
    CHECK(lattice.name() == name);
    CHECK(lattice.units().size() == units);
    for (const lattice_vector& unit : lattice.units())
      CHECK(std::abs(std::abs(lattice.position(unit)) - 1) < 1e-9);
  }
  CHECK(eisenstein_lattice<7, 4, 9>::describe() == lattice_by_name("eisenstein:7+4+9"));
  CHECK(gauss_lattice<65>::describe() == lattice_by_name("gauss:65"));
  CHECK(zeta12_lattice<13>::describe() == lattice_by_name("zeta12:13"));
}

TEST_CASE("a scaled ring has a unit vector for each way of writing N, and else is refused") {
  for (std::int64_t norm = 1; norm <= 100; ++norm) {
    for (const std::int64_t cross : {0, 1}) {
      std::size_t ways = 0;
      for (std::int64_t a = -12; a <= 12; ++a) {
        for (std::int64_t b = -12; b <= 12; ++b) ways += a * a + cross * a * b + b * b == norm;
      }
      const auto make = [&] {
        return cross == 0 ? make_gauss_lattice(norm) : make_eisenstein_lattice(norm);
      };
      CHECK((ways == 0 ? fails_with<input_error>(make, "unit") : make().units().size() == ways));
    }
  }
}

TEST_CASE("a leg adds twelve unit vectors, unless it is empty or dependent") {
  const any_lattice base = lattice_by_name("eisenstein:7");
  CHECK(add_leg(base, {2, 0}).units() == lattice_by_name("eisenstein:7+4").units());
  CHECK(add_leg(add_leg(base, {2, 0}), {3, 0}).units().size() == 36);

  const auto refused = [](const char* name, const char* cause) {
    return fails_with<input_error>([&] { lattice_by_name(name); }, cause);
  };
  CHECK(refused("eisenstein:7+1", "dependent"));
  CHECK(refused("eisenstein:7+4+4", "dependent"));
  CHECK(refused("eisenstein:7+2", "no leg"));
  CHECK(refused("eisenstein:7+28", "4N - 1"));
  CHECK(refused("eisenstein:7+", "whole number"));
  CHECK(refused("eisenstein:0", "positive"));
  CHECK(refused("eisenstein:7+4+9+13+16", "rank"));
  CHECK(fails_with<input_error>([] { add_leg(make_gauss_lattice(5), {1, 0}); }, "rotation"));
  CHECK(fails_with<input_error>([&] { add_leg(base, {}); }, "no triangle"));
  CHECK(fails_with<input_error>([&] { add_leg(base, {6, 0}); }, "no triangle"));
  CHECK(
      fails_with<input_error>([] { add_leg(sqrt2_lattice::describe(), {1, 0, 1, 0}); }, "nested"));
}

TEST_CASE("a candidate's outline is that of the lattice it names") {
  for (const std::size_t n : {100, 3000, 200'000}) {
    for (const lattice_candidate& each : shortlist(n)) {
      INFO(each.name);
      CHECK(detail::same_outline(each.outline, outline_of(lattice_by_name(each.name))));
    }
  }
}

TEST_CASE("the estimate is close to the count of a disc") {
  for (const std::size_t n : {2000, 65'536}) {
    const graph disc = plain_disc(n);
    REQUIRE(disc.size() == n);
    CHECK(std::abs(estimated_edges(n, outline_of(disc.lattice())) / count_edges(disc) - 1) < 0.005);
  }
  CHECK(std::lround(estimated_edges(65'536, outline_of(lattice_by_name("eisenstein:1729")))) ==
        1'264'334);
}

TEST_CASE("the shortlist holds the lattices that are known to lead, and is short") {
  const std::multimap<std::string, std::size_t> leaders{{"moser", 30},
                                                        {"moser", 98},
                                                        {"sqrt2", 99},
                                                        {"sqrt2", 675},
                                                        {"zeta24", 241},
                                                        {"eisenstein:7+4+9", 676},
                                                        {"eisenstein:7+4+9", 1100},
                                                        {"eisenstein:91", 1101},
                                                        {"eisenstein:91", 2630},
                                                        {"eisenstein:91+4", 2631},
                                                        {"eisenstein:91+4", 3160},
                                                        {"zeta12:13", 3161},
                                                        {"zeta12:13", 13'000},
                                                        {"eisenstein:1729", 13'000},
                                                        {"eisenstein:1729", 80'000},
                                                        {"cm:11025-96", 75'000},
                                                        {"eisenstein:12103", 150'000},
                                                        {"eisenstein:12103", 250'000},
                                                        {"cm:11025-96", 300'000},
                                                        {"cm:11025-120", 400'000},
                                                        {"cm:11025-120", 700'000},
                                                        {"cm:11025-144", 850'000},
                                                        {"cm:11025-144", 2'000'000}};
  for (const auto& [name, n] : leaders) {
    INFO(name << " at " << n);
    const std::vector<lattice_candidate> list = shortlist(n);
    CHECK(std::ranges::count(list, name, &lattice_candidate::name) == 1);
    CHECK(list.size() <= 16);
  }
}

TEST_CASE("lattices with the same graphs have the same print, and others do not") {
  const auto print = [](const char* name) {
    return detail::lattice_fingerprint(lattice_by_name(name));
  };
  CHECK(print("eisenstein:3+1").matches(print("moser")));
  CHECK(print("eisenstein:7+4").built_in_name() == "sqrt2");
  CHECK(print("eisenstein:21").built_in_name() == "eisenstein:7");
  CHECK_FALSE(print("l:4").matches(print("moser")));
  CHECK_FALSE(print("eisenstein:7+9").matches(print("sqrt2")));
}

TEST_CASE("Erdős's grid has the pairs of its most popular distance") {
  for (int side = 1; side <= 12; ++side) {
    std::map<int, std::size_t> pairs{{0, 0}};
    for (int p = 0; p < side * side; ++p) {
      for (int q = 0; q < p; ++q) {
        const int x = p / side - q / side;
        const int y = p % side - q % side;
        ++pairs[x * x + y * y];
      }
    }
    std::size_t most = 0;
    for (const auto& [distance, count] : pairs) most = std::max(most, count);
    CHECK(erdos_grid_edges(side) == most);
  }
}

TEST_CASE("a graph that leaves a leg unused moves to the lattice without it") {
  const any_lattice whole = lattice_by_name("eisenstein:7+4+9");
  const any_lattice part = lattice_by_name("eisenstein:7+9");
  random_stream random(3);
  const graph small = random_graph(part, 60, random);
  graph lifted(whole);
  for (const lattice_vector& p : small.points()) lifted.push_back({p[0], p[1], 5, -1, p[2], p[3]});
  const detail::sublattice inside = detail::sublattice::find(part, whole).value();
  CHECK(as_set(inside.take(compact_graph(lifted)).value()) == as_set(small));
  lifted.push_back({0, 0, 5, 0, 0, 0});
  CHECK_FALSE(inside.take(compact_graph(lifted)));
  CHECK_FALSE(detail::sublattice::find(lattice_by_name("eisenstein:91"), whole));
}

}  // namespace udg::test
