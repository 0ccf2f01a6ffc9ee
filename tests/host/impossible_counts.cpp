// Attacks on the numerical count. Whatever it passes must be possible by the plain tests below.

#include <numbers>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/graph/numerical_check.hpp"
#include "udg/io/read/check.hpp"
#include "udg/io/read/read.hpp"
#include "udg/lattice/by_name.hpp"
#include "udg/records/record.hpp"

namespace udg::test {
namespace {

using drawing = std::vector<std::complex<double>>;

/// By all pairs and triples: whether the count at this tolerance has a fault.
bool is_impossible(const drawing& points, double tolerance) {
  const auto joins = [&](std::size_t a, std::size_t b) {
    return std::abs(std::sqrt(std::norm(points[a] - points[b])) - 1) <= tolerance;
  };
  std::size_t edges = 0;
  for (std::size_t b = 0; b < points.size(); ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      std::size_t shared = 0;
      for (std::size_t v = 0; v < points.size(); ++v) shared += joins(a, v) && joins(b, v);
      const double distance = std::abs(points[a] - points[b]);
      if (shared > 2 || distance <= tolerance ||
          (shared > 0 && distance * distance <= 2 * tolerance))
        return true;
      edges += joins(a, b);
    }
  }
  return edges > upper_bound_at(points.size()).edges;
}

std::complex<double> any_direction(random_stream& random) {
  return std::polar(1.0, 2 * std::numbers::pi * random.uniform());
}

drawing turned_graph(const graph& g, random_stream& random) {
  drawing points = positions_of(g);
  const std::complex<double> turn = any_direction(random);
  for (std::complex<double>& p : points) p *= turn;
  return points;
}

/// Adds copies of points, moved a little: anywhere, or along the circle round a neighbour.
drawing attacked(const graph& g, double step, random_stream& random) {
  drawing points = turned_graph(g, random);
  const std::vector<edge> edges = to_abstract(g).edges;
  for (std::size_t copies = 1 + random.below(4); copies > 0; --copies) {
    const auto [moved, centre] = edges[random.below(edges.size())];
    const double length = step * (0.5 + random.uniform());
    points.push_back(random.percent(30) ? points[moved] + length * any_direction(random)
                                        : points[centre] + (points[moved] - points[centre]) *
                                                               std::polar(1.0, length));
  }
  return points;
}

std::string written(const drawing& points, const std::function<double(double)>& round) {
  std::string text = "x y\n";
  for (const std::complex<double>& p : points)
    text += fmt::format("{:.18e} {:.18e}\n", round(p.real()), round(p.imag()));
  return text;
}

}  // namespace

TEST_CASE("a numerical count fails exactly if it is impossible") {
  random_stream random(20);
  std::size_t refused = 0;
  constexpr std::size_t trials = 1500;
  for (std::size_t trial = 0; trial < trials; ++trial) {
    static const any_lattice lattices[] = {lattice_by_name("triangular"), lattice_by_name("moser"),
                                           lattice_by_name("gauss:1")};
    const double tolerance = std::pow(10.0, -1 - 8 * random.uniform());
    const double step = std::sqrt(tolerance) * std::pow(10.0, 2.5 * random.uniform() - 1.5);
    const drawing points = attacked(
        random_graph(lattices[trial % 3], trial % 50 == 0 ? 70 : 12, random), step, random);
    const bool fails =
        fails_with<check_error>([&] { count_numerically(points, tolerance); }, "points");
    INFO("trial " << trial << " at a tolerance of " << tolerance);
    REQUIRE(fails == is_impossible(points, tolerance));
    refused += fails;
  }
  CHECK(refused > trials / 4);
  CHECK(refused < trials * 7 / 8);
}

TEST_CASE("two clusters a unit apart fail at every scale, with their closest points") {
  for (int exponent = -9; exponent < -1; ++exponent) {
    const double tolerance = std::pow(10.0, exponent);
    drawing points;
    for (const double y : {0, 1}) {
      for (const double x : {0.0, 0.5, 0.9}) points.emplace_back(x * std::sqrt(tolerance), y);
    }
    points[1] += 0.05 * std::sqrt(tolerance);
    CHECK(fails_with<check_error>([&] { count_numerically(points, tolerance); }, "points 2 and 3"));
  }
}

TEST_CASE("a count above the proven bound fails, even without close points") {
  // At this tolerance a pentagon and its centre pass for a wheel of 10 edges.
  drawing points{{0, 0}};
  for (int k = 0; k < 5; ++k) points.push_back(std::polar(0.92, 2 * std::numbers::pi * k / 5));
  CHECK(fails_with<check_error>([&] { count_numerically(points, 0.09); }, "at most 9"));
}

TEST_CASE("the upper bounds are the published ones") {
  const std::pair<std::size_t, std::size_t> published[] = {
      {30, 110}, {31, 117}, {40, 172}, {43, 192},  {44, 198},
      {45, 205}, {46, 212}, {47, 218}, {48, 225},  {49, 232},
      {50, 239}, {51, 246}, {52, 254}, {100, 672}, {1'000'000, 193'543'832}};
  for (const auto& [n, edges] : published) CHECK(upper_bound_at(n).edges == edges);
  for (std::size_t n = 3; n <= 3000; ++n) {
    const std::size_t own = upper_bound_at(n).edges;
    CHECK(upper_bound_at(n - 1).edges < own);
    CHECK(own <= detail::crossing_bound(std::int64_t(std::max<std::size_t>(n, 31))).edges);
  }
}

TEST_CASE("a true graph keeps its edges under any rounding, or its count is called ambiguous") {
  random_stream random(21);
  for (int trial = 0; trial < 200; ++trial) {
    const graph g = random_graph(lattice_by_name(trial % 2 == 0 ? "moser" : "sqrt2"), 30, random);
    const double scale = std::pow(10.0, 4 + trial % 11);
    const auto round = [&](double x) -> double {
      if (trial % 11 == 10) return static_cast<float>(x);
      const double rounded = std::round(x * scale) / scale;
      return trial % 3 == 0 ? static_cast<float>(rounded) : rounded;
    };
    INFO("trial " << trial);
    parse_graphs(written(turned_graph(g, random), round), {}, [&](const input_graph& input) {
      const checked_graph found = check(input);
      CHECK((found.edges == to_abstract(g) || found.numerical->ambiguous()));
      CHECK((scale < 1e6 || !found.numerical->ambiguous()));
      CHECK(check_count(input).edges == found.edges.edges.size());
    });
  }
}

TEST_CASE("a recount does not take a lattice's word for its unit vectors or its basis") {
  using data = detail::lattice_data;
  const auto fails = [](const std::function<void(data&)>& damage, const char* cause) {
    const auto own = std::make_shared<data>(definition_of(lattice_by_name("sqrt2")));
    damage(*own);
    const record claim(graph(any_lattice(own), {lattice_vector{}}), 0);
    return fails_with<check_error>([&] { claim.certify(); }, cause);
  };
  CHECK_FALSE(fails([](data&) {}, ""));
  CHECK(fails([](data& own) { own.units.insert(own.units.end(), {{1}, {-1}}); }, "another length"));
  CHECK(fails([](data& own) { own.units.push_back(own.units[0]); }, "repeated"));
  CHECK(fails([](data& own) { ++own.reduced_units[0][0]; }, "are others"));
  CHECK(fails([](data& own) { own.change.to_given[0] = own.change.to_given[1]; }, "reduced basis"));
  CHECK(fails(
      [](data& own) { own.basis.elements[3] = own.basis.elements[0] / 3 + own.basis.elements[1]; },
      "dependent"));
}

}  // namespace udg::test
