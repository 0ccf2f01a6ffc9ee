#include <algorithm>
#include <cstdint>
#include <vector>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/analysis/colouring.hpp"

namespace udg::test::colourings {

using colour_list = std::vector<std::uint32_t>;

/// Tries every way to go on from a colouring of the first vertices.
bool extends(const abstract_graph& g, std::size_t colours, colour_list so_far = {}) {
  const std::size_t v = so_far.size();
  if (v == g.vertices) return true;
  const std::size_t used = so_far.empty() ? 0 : std::ranges::max(so_far) + 1;
  for (so_far.push_back(0); so_far[v] < std::min(colours, used + 1); ++so_far[v]) {
    const auto clashes = [&](const edge& e) {
      return e.second == v && so_far[e.first] == so_far[v];
    };
    if (std::ranges::none_of(g.edges, clashes) && extends(g, colours, so_far)) return true;
  }
  return false;
}

void check_colouring(const abstract_graph& g, const colour_list& colouring, std::size_t colours) {
  REQUIRE(colouring.size() == g.vertices);
  CHECK(std::ranges::all_of(colouring, [&](std::uint32_t c) { return c < colours; }));
  CHECK(std::ranges::all_of(
      g.edges, [&](const edge& e) { return colouring[e.first] != colouring[e.second]; }));
}

/// Mycielski's graph has no triangle, and needs so many colours.
abstract_graph mycielski(std::size_t colours) {
  if (colours == 2) return {2, {{0, 1}}};
  const abstract_graph smaller = mycielski(colours - 1);
  const std::size_t n = smaller.vertices;
  abstract_graph g{2 * n + 1, smaller.edges};
  for (const auto& [a, b] : smaller.edges) {
    g.edges.emplace_back(a, n + b);
    g.edges.emplace_back(b, n + a);
  }
  for (std::size_t v = n; v < 2 * n; ++v) g.edges.emplace_back(v, 2 * n);
  return g;
}

abstract_graph random_edges(std::size_t n, std::uint32_t percent, random_stream& random) {
  abstract_graph g{n};
  for (std::uint32_t a = 0; a < n; ++a) {
    for (std::uint32_t b = a + 1; b < n; ++b) {
      if (random.percent(percent)) g.edges.emplace_back(a, b);
    }
  }
  return g;
}

TEST_CASE("chromatic numbers are those of plain backtracking") {
  random_stream random(40);
  for (std::size_t trial = 0; trial < 120; ++trial) {
    INFO(trial);
    const abstract_graph g = random_edges(trial % 15, 10 + random.below(70), random);
    std::size_t fewest = 0;
    while (!extends(g, fewest)) ++fewest;
    const chromatic_bounds bounds = chromatic_number(g);
    CHECK((bounds.lower == fewest && bounds.upper == fewest));
    check_colouring(g, bounds.colouring, fewest);
    check_colouring(g, find_colouring(g, fewest).colouring, fewest);
    if (fewest > 0) CHECK(find_colouring(g, fewest - 1).verdict == colourability::no);
  }
}

TEST_CASE("the colours that a graph needs may lie in any of its components") {
  abstract_graph g = mycielski(5);
  const std::size_t hub = g.vertices;
  for (g.vertices = hub + 1; g.vertices < 5000; ++g.vertices) g.edges.emplace_back(hub, g.vertices);
  const chromatic_bounds bounds = chromatic_number(g);
  CHECK((bounds.is_exact() && bounds.upper == 5));
  check_colouring(g, bounds.colouring, 5);
  random_stream random(1);
  CHECK(chromatic_number(random_edges(70, 100, random)).lower == 70);
  CHECK(find_colouring(random_edges(20, 100, random), 19).verdict == colourability::no);
  CHECK(find_colouring(g, SIZE_MAX).verdict == colourability::yes);
}

TEST_CASE("a colouring that is ended early gives true bounds") {
  const abstract_graph g = mycielski(8);
  std::size_t calls = 0;
  for (const colouring_options& options :
       {colouring_options{.time = 0}, colouring_options{.conflicts = 100},
        colouring_options{.go_on = [&] { return ++calls % 50 != 0; }}}) {
    const chromatic_bounds bounds = chromatic_number(g, options);
    CHECK((bounds.lower >= 2 && bounds.lower < 8 && bounds.upper >= 8));
    check_colouring(g, bounds.colouring, bounds.upper);
    CHECK(find_colouring(g, 7, options).verdict == colourability::undecided);
  }
}

TEST_CASE("a large graph takes the periodic colouring of its lattice") {
  random_stream random(2);
  const udg::graph points = random_graph(lattice_by_name("moser"), 600, random);
  const abstract_graph g = all_pairs(points);
  const chromatic_bounds bounds = chromatic_number(g, points, {.conflicts = 0});
  CHECK(bounds.upper <= 4);
  check_colouring(g, bounds.colouring, bounds.upper);
}

TEST_CASE("a graph with a loop or a missing vertex is not coloured") {
  CHECK(fails_with<input_error>([] { chromatic_number({2, {{1, 1}}}); }, "loop"));
  CHECK(fails_with<input_error>([] { find_colouring({2, {{1, 2}}}, 2); }, "no vertex 2"));
}

}  // namespace udg::test::colourings
