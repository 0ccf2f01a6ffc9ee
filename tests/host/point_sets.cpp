#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/io/read/expressions.hpp"
#include "udg/io/read/own_lattice.hpp"
#include "udg/io/read/point_set.hpp"

namespace udg::test::point_sets {

TEST_CASE("sums, unions and cores of exact sets are those of lattice points") {
  random_stream random(30);
  for (const char* name : {"moser", "sqrt2", "zeta24", "cyclotomic:7", "alpha:2"}) {
    INFO(name);
    const any_lattice lattice = lattice_by_name(name);
    const udg::graph a = random_graph(lattice, 7, random);
    const udg::graph b = random_graph(lattice, 5, random);
    const auto same = [&](const point_set& found, const vector_set& points) {
      CHECK(found.size() == points.size());
      CHECK(found.edges() ==
            all_pairs(udg::graph(lattice, {points.begin(), points.end()})).edges.size());
    };
    vector_set sums;
    for (const lattice_vector& p : a.points()) {
      for (const lattice_vector& q : b.points()) sums.insert(p + q);
    }
    vector_set both = as_set(a);
    both.merge(as_set(b));
    const point_set sum = point_set(a) + point_set(b);
    same(sum, sums);
    same(point_set(a) | point_set(b), both);
    vector_set differences;
    for (const lattice_vector& p : a.points()) {
      for (const lattice_vector& q : b.points()) differences.insert(p - q);
    }
    same(point_set(a) - point_set(b), differences);
    same(sum.conjugate(), sums);
    const plane_points again = parse_points(sum.exact());
    CHECK(std::ranges::equal(again.positions, sum.plane(),
                             [](auto p, auto q) { return std::abs(p - q) < 1e-9; }));
    // The coordinates on the other two lattices have nested roots.
    if (lattice.name() != "zeta24" && lattice.name() != "alpha:2")
      CHECK((point_set(input_graph{again}) | sum).size() == sum.size());
    same(sum * "(3+4*i)/5", sums);
    for (std::size_t pass = 0; pass < 35; ++pass) {
      std::erase_if(sums, [&, all = sums](const lattice_vector& p) {
        return std::ranges::count_if(all, [&](const auto& q) { return lattice.is_unit(p - q); }) <
               4;
      });
    }
    same(sum.core(4), sums);
  }
}

TEST_CASE("a set is reflected and moved point by point, and gives its exact text") {
  using texts = std::vector<std::array<std::string, 2>>;
  const point_set pair({"1", "(1+i*sqrt(3))/2"});
  CHECK(pair.conjugate().exact() == texts{{"1", "0"}, {"1/2", "-sqrt(3)/2"}});
  CHECK((-pair).exact() == texts{{"-1", "0"}, {"-1/2", "-sqrt(3)/2"}});
  CHECK((pair - "1+i").exact() == texts{{"0", "-1"}, {"-1/2", "-1 + sqrt(3)/2"}});
  const point_set large = pair * "zeta(5)*((3+4*i)/5)^40";  // beyond 63 bits
  CHECK((point_set(input_graph{parse_points(large.exact())}) | large).size() == 2);
}

TEST_CASE("sums that are equal are one point, however their fields were written") {
  const point_set roots({"0", "i", "sqrt(3)"});
  const point_set turns({"0", "zeta(12)^3", "zeta(12)+zeta(12)^11"});
  CHECK((roots + turns).size() == 6);
  // A double cannot tell these apart.
  const point_set close({"1", "1+1/10^30"});
  CHECK((close + close).size() == 3);
}

TEST_CASE("the field of a set grows, and the set finds its lattice") {
  const point_set rhombus({"0", "1", "(1+i*sqrt(3))/2", "(3+i*sqrt(3))/2", "2/2"});
  const point_set spindle = rhombus | rhombus * "(5+i*sqrt(11))/6";
  CHECK(spindle.size() == 7);
  CHECK(spindle.edges() == 11);
  CHECK(count_edges(on_own_lattice(spindle.as_input(), check(spindle.as_input()))) == 11);
  CHECK((spindle + "zeta(5)").edges() == 11);
  CHECK((spindle * "((3+4*i)/5)^40").edges() == 11);  // beyond 63 bits
  CHECK(spindle[{true, true, true, false, false, false, false}].edges() == 3);
  CHECK(spindle.core(4).size() == 0);
  CHECK(fails_with<input_error>([&] { spindle * "0.5"; }, "only exact numbers"));
  CHECK(fails_with<input_error>([&] { spindle[{true}]; }, "the mask has 1"));
}

}  // namespace udg::test::point_sets
