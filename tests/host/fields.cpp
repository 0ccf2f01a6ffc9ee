#include <complex>
#include <numbers>
#include <string>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/analysis/detail/lattice_fingerprint.hpp"
#include "udg/graph/detail/generated_lattice.hpp"
#include "udg/io/formats/lattice_file.hpp"
#include "udg/lattice/detail/catalogue.hpp"
#include "udg/lattice/detail/expression.hpp"
#include "udg/lattice/exact_position.hpp"

namespace udg::test {
namespace {

detail::algebraic number(const std::string& text, const number_field& field = {}) {
  return detail::parse_expression<detail::algebraic>(text, detail::parse_generator(field));
}

std::complex<long double> in_floats(const std::string& text, const number_field& field = {}) {
  return detail::parse_expression<std::complex<long double>>(text, detail::parse_generator(field));
}

std::string random_sum(random_stream& random, const std::vector<std::string>& atoms) {
  std::string text = std::to_string(random.below(3));
  for (int term = 0; term < 2; ++term) {
    text += fmt::format(" {} ({})^{}", "+-"[random.below(2)], atoms[random.below(atoms.size())],
                        1 + random.below(3));
  }
  return '(' + text + ')';
}

const number_field alpha_field{"x^4-x^3-x^2-x+1", {-0.65, 0.76}};
const number_field sextic_field{"x^6-x^5+3*x^4+5*x^2-2*x+1", {0.9, 1.56}};

}  // namespace

TEST_CASE("roots of unity have many spellings, and mix with square roots") {
  for (const char* text : {"E(5)^2", "exp(2*pi*i*2/5)", "(-1)^(4/5)", "Exp[4 Pi I/5]", "ζ(10)^4",
                           "cos(4*pi/5) + i*sin(4*pi/5)", "E^((4*I)/5*Pi)", "1/zeta(5)**3"}) {
    INFO(text);
    CHECK(number(text) == number("zeta(5)^2"));
    CHECK(std::abs(in_floats(text) - std::polar(1.0L, 0.8L * std::numbers::pi_v<long double>)) <
          1e-15L);
  }
  CHECK(number("4 Cos[2 Pi/5] + 1") == number("sqrt(5)"));
  CHECK(number("2E(7)+2E(7)^2+2E(7)^4+1") == number("sqrt(-7)"));
  CHECK(number("zeta(16)^2") == number("(1+i)/sqrt(2)"));
  CHECK(number("zeta(5)*zeta(7)") == number("zeta(35)^12"));
  CHECK(number("8*cos(pi/9)*cos(2*pi/9)*cos(4*pi/9)") == 1);
  CHECK(number("zeta(120)^60") == -1);
  CHECK(number("cos(2*pi/7)") != number("0.6234898018587335"));
  CHECK(number("Root[-2 + #1^3 &, 1, 0]^3") == 2);
  CHECK(number("CRootOf(2*x**2 - 3, 0)") == number("-sqrt(3/2)"));
  for (const char* text : {"pi", "cos(1)", "exp(pi)", "sin(pi^2)", "2^(1/3)", "zeta(37)", "1/pi"})
    CHECK(fails_with<detail::inexact_number>([&] { number(text); }, ""));
}

TEST_CASE("arithmetic in a field agrees with floating point, and reads its own text") {
  const std::vector<std::pair<number_field, std::vector<std::string>>> fields{
      {{}, {"zeta(5)", "sqrt(5)", "zeta(3)", "sqrt(-10)", "sin(pi/5)"}},
      {{}, {"zeta(21)", "sqrt(7)", "cos(pi/7)", "i"}},
      {{}, {"zeta(16)", "sqrt(2)", "sqrt(-6)"}},
      {alpha_field, {"x", "sqrt(13)", "i"}},
      {sextic_field, {"x", "sqrt(3)", "i"}},
      {{"3x^2 - 5x + 3", {0.8, -0.5}}, {"x", "sqrt(11)"}},
      {{"x^3 - 2", 1.26}, {"x", "sqrt(-3)"}}};
  random_stream random(5);
  int divided = 0;
  for (const auto& [field, atoms] : fields) {
    for (int trial = 0; trial < 12; ++trial) {
      const std::string a = random_sum(random, atoms);
      const std::string b = random_sum(random, atoms);
      INFO(a << " and " << b);
      const detail::algebraic z = number(a + '*' + b, field);
      CHECK(std::abs(z.approximate() - in_floats(a + '*' + b, field)) < 1e-9L);
      CHECK(std::abs(conj(z).approximate() - conj(z.approximate())) < 1e-9L);
      CHECK(z.is_zero() == (std::abs(z.approximate()) < 1e-9L));
      CHECK(number(to_text(z), detail::field_of(z.field())) == z);
      for (const auto style : {detail::notation::plain, detail::notation::mathematica})
        CHECK(std::abs(in_floats(real_text(z.imag(), style)) - z.approximate().imag()) < 1e-9L);
      // A norm may outgrow 63 bits.
      if (z.is_zero() || fails_with<limit_error>([&] { z / number(b, field); }, "")) continue;
      CHECK(z / number(b, field) == number(a, field));
      ++divided;
    }
  }
  CHECK(divided > 50);
}

TEST_CASE("a field knows its square roots") {
  CHECK(number("x + 1/x", alpha_field) == number("(1 - sqrt(13))/2"));
  CHECK(number("x", {"x^4+x^3+x^2+x+1", {-0.8, 0.6}}) == number("zeta(5)^2"));
  CHECK(number("x", {"x^4-10x^2+1", 3.1}) == number("sqrt(2)+sqrt(3)"));
  CHECK(fails_with<input_error>(
      [] { any_lattice({.basis = {"1", "x+1/x", "sqrt(13)"}, .field = alpha_field, .bound = 1}); },
      "dependent"));
}

TEST_CASE("lattices in any field have the unit vectors that floats find") {
  const std::vector<std::pair<any_lattice, std::size_t>> lattices{
      {cyclotomic_lattice<5>::describe(), 10},
      {lattice_by_name("cyclotomic:7"), 14},
      {lattice_by_name("cyclotomic:9"), 18},
      {lattice_by_name("cyclotomic:15"), 30},
      {any_lattice({"golden", {"1", "E(5)", "E(5)^2", "E(5)^3"}, "2+2*cos(2*pi/5)"}), 10},
      {any_lattice({.basis = {"1", "x", "x^2", "x^3"},
                    .unit_squared = "2+x+1/x",
                    .field = alpha_field,
                    .bound = 3}),
       0}};
  for (const auto& [lattice, count] : lattices) {
    INFO(lattice.name());
    vector_set by_floats;
    detail::for_each_in_box(lattice.rank(), lattice.rank() == 4 ? 3 : 1,
                            [&](const lattice_vector& v) {
                              if (std::abs(std::abs(lattice.position(v)) - 1) < 1e-10)
                                by_floats.insert(v);
                            });
    CHECK(by_floats == vector_set(lattice.units().begin(), lattice.units().end()));
    CHECK((count == 0 ? !lattice.units_complete() : lattice.units().size() == count));
    CHECK(parse_lattice(to_lattice_file(definition_of(lattice))) == lattice);
    const auto [x, y] = exact_position(lattice, lattice.units().back());
    CHECK(std::abs(std::complex<double>(in_floats(x + "+i*(" + y + ')')) -
                   lattice.position(lattice.units().back())) < 1e-12);
  }
  CHECK(parse_lattice(R"({"polynomial": "x^4+x^3+x^2+x+1", "root": [0.309, 0.951],
                          "basis": ["1", "x", "x^2", "x^3"]})") == lattices[0].first);
  CHECK(lattices[0].first != alpha_lattice<1>::describe());
}

TEST_CASE("bad fields are refused with the cause") {
  const auto refused = [](const std::string& members, const std::string& words) {
    INFO(members);
    CHECK(fails_with<input_error>(
        [&] { parse_lattice(R"({"basis": ["1", "x", "x^2", "x^3"], )" + members + '}'); }, words));
  };
  refused(R"("polynomial": "x^4+x^2+1", "root": [0.5, 0.87])", "reducible");
  refused(R"("polynomial": "(x^2+1)^2", "root": [0, 1])", "reducible");
  refused(R"("polynomial": "x^5-x", "root": [0, 1])", "reducible");
  refused(R"("polynomial": "x^4+1", "root": [5, 0])", "no root near");
  refused(R"("polynomial": "x^4+x+1", "root": [0.73, 0.93])", "conjugate");
  refused(R"("polynomial": "x^4-x^3-x^2-x+1", "root": [-0.65, 0.76])", "infinitely many");
  refused(R"("polynomial": "x^4-x^3-x^2-x+1", "root": [-0.65, 0.76], "bound": 50)", "limit");
  refused(R"("polynomial": "x^2+1", "root": [0, 1])", "dependent");
  refused(R"("polynomial": "x^4+pi", "root": [1, 1])", "polynomial");
  refused(R"("polynomial": "7", "root": [1, 1])", "powers of x");
  refused(R"("polynomial": "x^33+2", "root": [1, 1])", "degree");
  refused(R"("polynomial": "x^4+1")", "needs");
  refused(R"("polynomial": "x^4+1", "root": [0.7, 0.7], "unit_squared": "x")", "positive");
  refused(R"("polynomial": "x^4+1", "root": [0.7, 0.7], "unit_sqared": 2)", "unit_squared");
  CHECK(fails_with<limit_error>([] { lattice_by_name("cyclotomic:21"); }, "rank"));
  CHECK(fails_with<input_error>([] { lattice_by_name("cm:11025-97"); }, "catalogue"));
}

TEST_CASE("the library finds in each ideal lattice what PARI/GP did") {
  std::set<std::string> names;
  for (const detail::ideal_lattice& each : detail::catalogue) {
    INFO(each.name);
    CHECK(names.insert(each.name).second);
    // Those of rank 8 take longest. A search builds the likely ones anyway.
    if (each.rank == 8 && each.units > 60) continue;
    const detail::lattice_fingerprint print(lattice_by_name(each.name));
    CHECK(detail::same_outline(print.outline, {each.rank, each.units, each.covolume}));
    if (*each.older_name != '\0')
      CHECK(print.matches(detail::lattice_fingerprint(lattice_by_name(each.older_name))));
  }
}

TEST_CASE("exact points generate a lattice that holds their graph") {
  random_stream random(8);
  for (const any_lattice& lattice : sample_lattices()) {
    INFO(lattice.name());
    const graph g = random_graph(lattice, 40, random);
    const detail::exact_basis& basis = lattice.internals().basis;
    detail::exact_points<detail::rational> points{{}, basis.unit_squared};
    for (const lattice_vector& point : g.points())
      points.numbers.push_back(basis.combine(point) + number("sqrt(2)/7"));
    const graph placed = detail::on_generated_lattice(points, "own");
    CHECK(all_pairs(placed) == all_pairs(g));
    CHECK(placed.lattice().rank() == detail::independent_subset(g.points()).size());
    for (std::size_t v = 0; v < g.size(); ++v)
      CHECK(std::abs(placed.lattice().position(placed[v]) - lattice.position(g[v])) < 1e-9);
  }
}

}  // namespace udg::test
