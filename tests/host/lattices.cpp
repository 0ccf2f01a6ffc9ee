#include <cmath>
#include <map>
#include <numbers>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/graph/edges.hpp"
#include "udg/graph/spindle.hpp"

namespace udg::test {

static_assert(lattice_policy<moser_lattice> && lattice_policy<l_lattice<4>> &&
              lattice_policy<alpha_lattice<2>> && lattice_policy<moser_ring<1>> &&
              lattice_policy<any_lattice> && !lattice_policy<int>);

TEST_CASE("the Moser lattice has the paper's 18 unit vectors and its spindle") {
  vector_set expected;
  for (const lattice_vector& unit : std::vector<lattice_vector>{{-2, 1, 2, -1},
                                                                {-1, -1, 1, 1},
                                                                {-1, 0, 0, 0},
                                                                {-1, 1, 0, 0},
                                                                {-1, 2, 1, -2},
                                                                {0, -1, 0, 0},
                                                                {0, 0, -1, 0},
                                                                {0, 0, -1, 1},
                                                                {0, 0, 0, -1}}) {
    expected.insert({unit, -unit});
  }
  const any_lattice& moser = moser_lattice::describe();
  CHECK(moser.units().size() == 18);
  CHECK(vector_set(moser.units().begin(), moser.units().end()) == expected);

  const graph spindle(moser, {{0, 0, 0, 0},
                              {1, 0, 0, 0},
                              {0, 1, 0, 0},
                              {0, 0, 1, 0},
                              {0, 0, 0, 1},
                              {1, 1, 0, 0},
                              {0, 0, 1, 1}});
  CHECK(count_edges(spindle) == 11);
  CHECK(moser_spindle(moser) == spindle);
  CHECK_FALSE(moser_spindle(triangular_lattice::describe()));
}

TEST_CASE("the Moser isometries are those that the paper's two matrices generate") {
  const lattice_matrix rotation{{{0, 1, 0, 0}, {-1, 1, 0, 0}, {0, 0, 0, 1}, {0, 0, -1, 1}}};
  const lattice_matrix reflection{{{0, 0, 0, 1}, {0, 0, 1, 0}, {0, 1, 0, 0}, {1, 0, 0, 0}}};
  std::set<lattice_matrix> generated;
  lattice_matrix power = identity_matrix(4);
  for (int i = 0; i < 6; ++i, power = power * rotation)
    generated.insert({power, reflection * power});
  const std::vector<lattice_matrix>& found = moser_lattice::describe().isometries();
  CHECK(found.size() == 12);
  CHECK(std::set(found.begin(), found.end()) == generated);
  CHECK(moser_lattice::describe().symmetry_count() == 24);
  CHECK(sqrt2_lattice::describe().symmetry_count() == 24);
  // Two hexagons that no other unit vector ties together: each turns freely, and they swap.
  CHECK(l_lattice<2>::describe().symmetry_count() == 12 * 12 * 2);
}

TEST_CASE("every built-in lattice has its known number of unit vectors") {
  const std::map<std::string, std::size_t> counts{
      {"sqrt2", 24},        {"triangular", 6},    {"zeta24", 48},      {"l:2", 12},
      {"l:3", 18},          {"l:4", 18},          {"l:9", 18},         {"l:12", 18},
      {"l:13", 24},         {"l:21", 24},         {"l:28", 24},        {"l:49", 30},
      {"alpha:1", 12},      {"alpha:2", 16},      {"alpha:4", 20},     {"alpha:8", 24},
      {"moser-ring:0", 18}, {"moser-ring:1", 42}, {"moser-ring:2", 66}};
  for (const auto& [name, count] : counts) {
    INFO(name);
    const any_lattice lattice = lattice_by_name(name);
    CHECK(lattice.units().size() == count);
    for (const lattice_vector& unit : lattice.units())
      CHECK(std::abs(std::abs(lattice.position(unit)) - 1) < 1e-9);
  }
}

TEST_CASE("exact unit tests agree with floating point over a box") {
  for (const char* name : {"moser", "sqrt2", "l:4", "alpha:3", "triangular"}) {
    const any_lattice lattice = lattice_by_name(name);
    vector_set by_floats;
    vector_set by_forms;
    detail::for_each_in_box(lattice.rank(), 3, [&](const lattice_vector& v) {
      if (std::abs(std::abs(lattice.position(v)) - 1) < 1e-10) by_floats.insert(v);
      if (lattice.is_unit(v)) by_forms.insert(v);
    });
    CHECK(by_forms == by_floats);
    CHECK(by_forms == vector_set(lattice.units().begin(), lattice.units().end()));
  }
}

TEST_CASE("symmetries form a group that permutes the unit vectors") {
  for (const any_lattice& lattice : sample_lattices()) {
    INFO(lattice.name());
    const std::set<lattice_matrix> group(lattice.symmetries().begin(), lattice.symmetries().end());
    CHECK(lattice.symmetries()[0] == identity_matrix(lattice.rank()));
    CHECK(lattice.symmetry_count() % group.size() == 0);
    for (const lattice_matrix& map : group) {
      vector_set images;
      for (const lattice_vector& unit : lattice.units()) images.insert(unit * map);
      CHECK(images == vector_set(lattice.units().begin(), lattice.units().end()));
      CHECK(group.contains(map * lattice.symmetries().back()));
    }
  }
}

TEST_CASE("a random change of basis keeps the unit vectors and the symmetries") {
  random_stream random(1);
  for (int trial = 0; trial < 10; ++trial) {
    lattice_matrix change = identity_matrix(4);
    for (int step = 0; step < 14; ++step) {
      const std::size_t to = random.below(4);
      const std::size_t from = (to + 1 + random.below(3)) % 4;
      for (std::size_t times = 1 + random.below(4); times > 0; --times)
        change[to] = change[to] + change[from];
    }
    lattice_definition definition{"skewed", {}, "7"};
    for (std::size_t i = 0; i < 4; ++i) {
      const lattice_vector& row = change[i];
      definition.basis.push_back(fmt::format("{} + {}*sqrt(2) + ({} + {}*sqrt(2))*(1+i*sqrt(3))/2",
                                             row[0], row[2], row[1], row[3]));
    }
    const any_lattice skewed(definition);
    CHECK(skewed.units().size() == 24);
    CHECK(skewed.symmetry_count() == 24);
    for (const lattice_vector& unit : skewed.units())
      CHECK(sqrt2_lattice::describe().is_unit(unit * change));
  }
}

TEST_CASE("unit vectors that do not span leave only the isometries") {
  const any_lattice lattice({"flat", {"1", "i", "sqrt(2)"}});
  CHECK(lattice.units().size() == 4);
  CHECK(lattice.symmetry_count() == 4);
}

TEST_CASE("bad lattices are refused with the reason") {
  for (const int k : {1, 7, 19, 37, 91})
    CHECK(fails_with<input_error>([&] { make_l_lattice(k); }, "degenerate"));
  const auto refused = [](const lattice_definition& definition, const std::string& words) {
    return fails_with<input_error>([&] { any_lattice{definition}; }, words);
  };
  CHECK(refused({"", {"1", "i", "sqrt(2)", "sqrt(8)/3 + 1"}}, "dependent"));
  CHECK(refused({"", {"1", "0"}}, "dependent"));
  CHECK(refused({"", {"1", "i"}, "3"}, "no vector"));
  CHECK(refused({"", {"1", "i"}, "sqrt(2)"}, "positive"));
  CHECK(refused({"", {"1", "sqrt(1+sqrt(2))"}}, "rational"));
  CHECK(refused({"", {"1", "i", "sqrt(2)", "i*sqrt(2)"}, "10^12"}, "limit"));
  CHECK(refused({"", std::vector<std::string>(9, "1")}, "rank"));
  CHECK(fails_with<input_error>([] { lattice_by_name("mosre"); }, "unknown lattice"));
  CHECK(fails_with<input_error>([] { lattice_by_name("l:x"); }, "whole number"));
}

TEST_CASE("the alpha lattice counts unit vectors outside its list") {
  const any_lattice few = alpha_lattice<1>::describe();
  const lattice_vector far = alpha_lattice<8>::describe().units().back();
  CHECK(std::ranges::count(few.units(), far) == 0);
  CHECK(count_edges(graph(few, {{}, far})) == 1);
  CHECK(std::abs(few.position({0, 1, 0, 0}) - std::complex(-0.65139, 0.75874)) < 1e-5);
}

TEST_CASE("Moser ring arithmetic agrees with complex numbers") {
  const auto value = [](const moser_number& z) {
    return moser_lattice::describe().position({z.a, z.b, z.c, z.d}) / std::pow(3, z.k);
  };
  random_stream random(2);
  const auto draw = [&] {
    const auto coefficient = [&] { return std::int64_t{random.below(19)} - 9; };
    return moser_number{coefficient(), coefficient(), coefficient(), coefficient(),
                        static_cast<int>(random.below(3))};
  };
  for (int trial = 0; trial < 300; ++trial) {
    const moser_number x = draw();
    const moser_number y = draw();
    CHECK(std::abs(value(x * y) - value(x) * value(y)) < 1e-9);
    CHECK(std::abs(value(x + y) - value(x) - value(y)) < 1e-9);
    CHECK(x * y == y * x);
    CHECK((x * y).simplified().k == (x * y).k);
  }
  constexpr moser_number omega{0, 1, 0, 0};
  static_assert(omega * omega == omega - moser_number{1});
  static_assert((moser_number{0, 0, 1, 0} * moser_number{5, 0, -3, 0, 1}).k == 0);
}

}  // namespace udg::test
