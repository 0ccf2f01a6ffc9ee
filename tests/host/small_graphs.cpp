// The steps of the search for small graphs that need many colours.

#include <algorithm>
#include <cstdint>
#include <map>
#include <numeric>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "analysis/shrinking/sites.hpp"
#include "analysis/shrinking/walk.hpp"
#include "support/catch.hpp"
#include "udg/analysis/colour_stepper.hpp"
#include "udg/io/read/check.hpp"
#include "udg/io/read/question.hpp"
#include "udg/io/read/wide_graph.hpp"

namespace udg::test::small_graphs {

using detail::keyed_points;
using detail::neighbour_graph;
using detail::vertex_mask;
using point_list = std::vector<wide_vector>;
using vertex_list = std::vector<std::uint32_t>;
using adjacency = std::vector<vertex_list>;

/// A goal and a context for it.
struct setting {
  setting(const std::string& lattice, std::size_t chromatic, const std::string& constraints = "")
      : goal(find_wide_lattice(lattice), chromatic, constraint_list::from_text(constraints)) {}

  detail::refutation_goal goal;
  detail::step_context context{goal, random_stream(7), {}, {}};
};

wide_vector sum_of(wide_vector a, const wide_vector& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] += b[i];
  return a;
}

/// Each new point has the smallest coordinates among three random neighbours of earlier points.
point_list dense_points(const wide_lattice& lattice, std::size_t n, random_stream& random) {
  point_list points{wide_vector(lattice.rank())};
  const auto any_of = [&](const point_list& list) {
    return list[random.below(static_cast<std::uint32_t>(list.size()))];
  };
  while (points.size() < n) {
    point_list drawn;
    while (drawn.size() < 3) {
      const wide_vector from = any_of(points);
      drawn.push_back(sum_of(from, any_of(lattice.units())));
    }
    const wide_vector nearest = std::ranges::min(drawn, {}, [](const wide_vector& v) {
      return std::inner_product(v.begin(), v.end(), v.begin(), std::int64_t{0});
    });
    if (std::ranges::count(points, nearest) == 0) points.push_back(nearest);
  }
  return points;
}

adjacency plain_graph(const wide_lattice& lattice, const point_list& points) {
  std::map<wide_vector, std::uint32_t> numbers;
  for (std::uint32_t v = 0; v < points.size(); ++v) numbers[points[v]] = v;
  adjacency g(points.size());
  for (std::uint32_t v = 0; v < points.size(); ++v) {
    for (const wide_vector& unit : lattice.units()) {
      const auto found = numbers.find(sum_of(points[v], unit));
      if (found != numbers.end()) g[v].push_back(found->second);
    }
    std::ranges::sort(g[v]);
  }
  return g;
}

adjacency lists_of(const neighbour_graph& g) {
  adjacency lists;
  for (std::uint32_t v = 0; v < g.size(); ++v)
    std::ranges::sort(lists.emplace_back(g[v].begin(), g[v].end()));
  return lists;
}

/// Tries every way to colour the vertices whose colour is 0, those with the fewest choices first.
bool can_finish(const adjacency& g, std::uint32_t colours, vertex_list& colouring) {
  std::pair<std::set<std::uint32_t>, std::size_t> hardest{{}, g.size()};
  for (std::size_t v = 0; v < g.size(); ++v) {
    if (colouring[v] != 0) continue;
    std::set<std::uint32_t> seen{0};
    for (const std::uint32_t w : g[v]) seen.insert(colouring[w] <= colours ? colouring[w] : 0);
    if (seen.size() > hardest.first.size()) hardest = {seen, v};
  }
  const auto& [seen, v] = hardest;
  if (v == g.size()) return true;
  for (colouring[v] = 1; colouring[v] <= colours; ++colouring[v]) {
    if (!seen.contains(colouring[v]) && can_finish(g, colours, colouring)) return true;
  }
  colouring[v] = 0;
  return false;
}

bool is_colourable(const adjacency& g, std::uint32_t colours, std::size_t without = SIZE_MAX) {
  vertex_list colouring(g.size());
  if (without < g.size()) colouring[without] = colours + 1;
  return can_finish(g, colours, colouring);
}

std::string violation(const wide_graph& g, const constraint_list& constraints) {
  const input_graph input = as_input(g);
  try {
    check_constraints(input, check(input), constraints);
  } catch (const check_error& error) {
    return error.what();
  }
  return "";
}

const point_list spindle{{0, 0, 0, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}, {1, 1, 0, 0},
                         {0, 0, 1, 0}, {0, 0, 0, 1}, {0, 0, 1, 1}};

TEST_CASE("small graphs: edges, subgraphs and cores are those of plain loops") {
  for (const char* name : {"moser", "triangular", "zeta24", "quadratic:11-30"}) {
    setting on(name, 4);
    random_stream& random = on.context.random;
    for (const std::size_t n : {1, 2, 31, 32, 90}) {
      const point_list points = dense_points(on.goal.lattice, n, random);
      const adjacency plain = plain_graph(on.goal.lattice, points);
      const neighbour_graph g = graph_of(keyed_points(points[0].size(), points), on.context);
      REQUIRE(lists_of(g) == plain);

      vertex_mask present(n);
      for (std::uint8_t& each : present) each = random.percent(85) ? 1 : 0;
      vertex_list chosen = detail::vertices_in(present);
      std::ranges::reverse(chosen);
      CHECK(lists_of(g.subgraph(chosen)) ==
            plain_graph(on.goal.lattice, detail::values_at(points, chosen)));

      for (const std::uint32_t colours : {1U, 2U, 3U, 4U}) {
        vertex_mask core = present;
        vertex_mask left = present;
        const auto is_loose = [&](std::uint32_t v) {
          return left[v] != 0 && std::ranges::count(detail::values_at(left, plain[v]), 1) < colours;
        };
        for (const std::uint32_t v : g.peel(core, colours)) {
          REQUIRE(is_loose(v));
          left[v] = 0;
        }
        CHECK(left == core);
        CHECK(std::ranges::none_of(chosen, is_loose));
      }
    }
  }
}

TEST_CASE("small graphs: each site is visited once, with its degree and its neighbours' colours") {
  using site_table = std::map<wide_vector, std::pair<std::uint32_t, std::uint32_t>>;
  for (const char* name : {"moser", "triangular", "quadratic:11-30"}) {
    setting on(name, 4);
    const wide_lattice& lattice = on.goal.lattice;
    // The keys are spread over all 64 bits, so about half of the sums wrap round.
    for (const std::size_t n : {1, 2, 20, 120}) {
      const point_list points = dense_points(lattice, n, on.context.random);
      std::vector<std::uint8_t> colouring(n);
      site_table plain;
      for (std::size_t v = 0; v < n; ++v) {
        colouring[v] = static_cast<std::uint8_t>(on.context.random.below(3));
        for (const wide_vector& unit : lattice.units()) {
          auto& [degree, colours] = plain[sum_of(points[v], unit)];
          ++degree;
          colours |= 1U << colouring[v];
        }
      }
      for (const wide_vector& point : points) plain.erase(point);
      for (const std::uint32_t least : {1U, 3U}) {
        std::erase_if(plain, [&](const auto& each) { return each.second.first < least; });
        site_table found;
        std::size_t visits = 0;
        detail::site_finder(keyed_points(lattice.rank(), points), colouring, on.context)
            .for_each(least, [&](const detail::colouring_site& site) {
              ++visits;
              found[sum_of(points[site.neighbour], lattice.units()[site.unit])] = {
                  site.degree, site.colours_seen};
            });
        CHECK(visits == plain.size());
        CHECK((found == plain));
      }
    }
  }
}

TEST_CASE("small graphs: equal keys give neither a false edge nor a repeated point") {
  setting on("triangular", 3);
  // The key of (x, y) is a·x + b·y, so the key of (b, −a) is 0.
  const keyed_points axes(2, {{1, 0}, {0, 1}});
  const wide_vector far{static_cast<std::int64_t>(axes.key(1)),
                        static_cast<std::int64_t>(0 - axes.key(0))};
  keyed_points points(2, {{0, 0}, {1, 0}, far, sum_of(far, {0, 1})});
  REQUIRE(points.key(0) == points.key(2));
  for (int round = 0; round < 3; ++round) {
    const point_list rows = points.rows();
    CHECK(std::set(rows.begin(), rows.end()).size() == rows.size());
    CHECK(lists_of(graph_of(points, on.context)) == plain_graph(on.goal.lattice, rows));
    CHECK(add_sites(points, {100, 1}, on.context));
  }
}

TEST_CASE("small graphs: a point is admitted unless it breaks a constraint with earlier ones") {
  // Points of this lattice lie at exactly 1, and at exactly 1/√3.
  for (const char* text : {"triangle-free", "min-distance 1", "min-distance 1/sqrt(3)",
                           "min-distance 1.000001", "triangle-free; min-distance 2/5"}) {
    setting on("moser", 4, text);
    point_list points = spindle;
    points.push_back({0, 0, 0, -1});
    for (const wide_vector& point : dense_points(on.goal.lattice, 24, on.context.random)) {
      if (std::ranges::count(points, point) == 0) points.push_back(point);
    }
    point_list plain;
    for (const wide_vector& point : points) {
      plain.push_back(point);
      if (!violation({on.goal.lattice, plain}, on.goal.constraints).empty()) plain.pop_back();
    }
    CAPTURE(text);
    CHECK(plain.size() < points.size());
    CHECK(admitted(keyed_points(4, points), on.context).rows() == plain);
  }
}

TEST_CASE("small graphs: a walk keeps its colouring proper, and marks only needed vertices") {
  setting on("moser", 4);
  std::size_t marked = 0;
  for (int round = 0; round < 20; ++round) {
    point_list points = spindle;
    for (const wide_vector& point : dense_points(on.goal.lattice, 16, on.context.random)) {
      if (std::ranges::count(points, point) == 0) points.push_back(point);
    }
    const neighbour_graph g = graph_of(keyed_points(4, points), on.context);
    const adjacency plain = lists_of(g);
    std::vector<std::uint8_t> colouring(g.size(), 3);
    const auto check_proper = [&] {
      for (std::uint32_t v = 0; v < g.size(); ++v) {
        if (colouring[v] == 3) continue;
        CHECK(std::ranges::count(detail::values_at(colouring, plain[v]), colouring[v]) == 0);
      }
    };
    vertex_mask present(g.size(), 1);
    vertex_mask needed(g.size());
    CHECK_FALSE(detail::colouring_walk(g, present, colouring, on.context).run(30, needed));
    check_proper();
    for (const std::uint32_t v : detail::vertices_in(needed)) {
      ++marked;
      CHECK(is_colourable(plain, 3, v));
      present[v] = 0;
    }
    const bool is_coloured =
        detail::colouring_walk(g, present, colouring, on.context).run(30, needed);
    check_proper();
    vertex_mask has_colour;
    for (const std::uint8_t colour : colouring) has_colour.push_back(colour < 3 ? 1 : 0);
    CHECK(is_coloured == (has_colour == present));
  }
  CHECK(marked > 0);
}

TEST_CASE("small graphs: the steps give critical graphs that obey the constraints") {
  struct example {
    wide_lattice lattice;
    std::uint32_t chromatic;
    std::string constraints{};
  };
  const wide_lattice moser = find_wide_lattice("moser");
  for (const auto& [lattice, chromatic, text] : std::vector<example>{
           {moser, 2},
           {moser, 3},
           {moser, 4},
           {moser, 3, "triangle-free"},
           {moser, 4, "min-distance 1/2"},
           {with_distances(moser, {"1", "sqrt(3)"}), 4},
           {with_distances(find_wide_lattice("cyclotomic:5"), {"1", "(1+sqrt(5))/2"}), 5}}) {
    CAPTURE(lattice.name(), chromatic, text);
    const constraint_list constraints = constraint_list::from_text(text);
    colour_stepper stepper(lattice, chromatic, 3, constraints);
    wide_graph g = stepper.shrink(stepper.grow().value()).value();
    for (int round = 0; round < 3; ++round) {
      const adjacency plain = plain_graph(lattice, g.points);
      CHECK_FALSE(is_colourable(plain, chromatic - 1));
      for (std::size_t v = 0; v < plain.size(); ++v) CHECK(is_colourable(plain, chromatic - 1, v));
      CHECK(violation(g, constraints).empty());
      g = stepper.exchange(g).value();
    }
  }
}

TEST_CASE("small graphs: a seed gives the same steps, and a budget ends them") {
  const wide_lattice moser = find_wide_lattice("moser");
  const auto steps = [&] {
    colour_stepper stepper(moser, 4, 5);
    return stepper.exchange(stepper.grow().value()).value().points;
  };
  CHECK(steps() == steps());

  colour_stepper stepper(moser, 4);
  CHECK_FALSE(stepper.grow({.time = 0}));
  CHECK_FALSE(stepper.shrink({moser, spindle}, {.go_on = [] { return false; }}));
  const wide_graph grown = stepper.grow().value();
  // The budget refuses only once, at ever later moments.
  for (const int calls : {0, 3, 30, 300}) {
    int left = calls;
    const auto shrunk = stepper.shrink(grown, {.go_on = [&] { return left-- != 0; }});
    if (shrunk) CHECK_FALSE(is_colourable(plain_graph(moser, shrunk->points), 3));
  }
  CHECK_FALSE(colour_stepper(find_wide_lattice("sqrt2"), 4).grow());
}

TEST_CASE("small graphs: a stepper refuses what it cannot answer") {
  const wide_lattice moser = find_wide_lattice("moser");
  const constraint_list triangle_free = constraint_list::from_text("triangle-free");
  CHECK_THROWS_AS(colour_stepper(moser, 1), input_error);
  CHECK_THROWS_AS(colour_stepper(moser, limits::chromatic_number + 1), limit_error);
  CHECK_THROWS_AS(colour_stepper(moser, 4, 1, constraint_list::from_text("my own")), input_error);
  CHECK_THROWS_AS(colour_stepper({moser.definition(), moser.units(), false}, 4, 1, triangle_free),
                  input_error);
  CHECK_THROWS_AS(colour_stepper(moser, 4, 1, triangle_free).shrink({moser, spindle}), input_error);
  colour_stepper stepper(moser, 4);
  const auto with = [&](const wide_vector& point) {
    wide_graph g{moser, spindle};
    g.points.push_back(point);
    return g;
  };
  CHECK(stepper.shrink(with({5, 0, 0, 0})).value().points == spindle);
  CHECK_THROWS_AS(stepper.shrink(with(spindle[1])), input_error);
  CHECK_THROWS_AS(stepper.shrink(with({1, 2})), input_error);
  CHECK_THROWS_AS(stepper.shrink(with({INT64_MIN, 0, 0, 0})), limit_error);
  CHECK_THROWS_AS(stepper.shrink({moser, {}}), input_error);
  CHECK_THROWS_AS(stepper.exchange({moser, {spindle.begin(), spindle.end() - 1}}), input_error);
  CHECK_THROWS_AS(stepper.grow({find_wide_lattice("sqrt2"), spindle}), input_error);
}

}  // namespace udg::test::small_graphs
