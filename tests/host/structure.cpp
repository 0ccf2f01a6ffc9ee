#include <algorithm>
#include <numeric>

#include "analysis/field_scout.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/analysis/embed_drawing.hpp"
#include "udg/analysis/embed_graph.hpp"
#include "udg/analysis/isomorphism.hpp"
#include "udg/analysis/minkowski.hpp"
#include "udg/analysis/scout.hpp"
#include "udg/graph/built_in_constraints.hpp"
#include "udg/graph/spindle.hpp"

namespace udg::test {
namespace {

abstract_graph random_abstract_graph(std::size_t n, random_stream& random) {
  abstract_graph g{n};
  for (std::uint32_t a = 0; a < n; ++a) {
    for (std::uint32_t b = a + 1; b < n; ++b) {
      if (random.percent(45)) g.edges.emplace_back(a, b);
    }
  }
  return g;
}

std::size_t count_isomorphisms(const abstract_graph& from, const abstract_graph& to) {
  std::vector<std::uint32_t> map(from.vertices);
  std::iota(map.begin(), map.end(), 0);
  std::size_t count = 0;
  do {
    std::vector<edge> image;
    for (const auto& [a, b] : from.edges) image.emplace_back(std::minmax(map[a], map[b]));
    std::ranges::sort(image);
    count += image == to.edges;
  } while (std::ranges::next_permutation(map).found);
  return count;
}

/// Tries every subset as B, with the largest A that fits.
bool is_sum_by_subsets(const graph& g) {
  const vector_set all = as_set(g);
  for (std::uint32_t subset = 1; subset < 1U << g.size(); ++subset) {
    if (std::popcount(subset) < 2) continue;
    vector_set covered;
    std::size_t size_of_a = 0;
    for (const lattice_vector& p : all) {
      vector_set copy;
      for (std::size_t v = 0; v < g.size(); ++v) {
        if ((subset >> v & 1) != 0) copy.insert(p + g[v] - g[std::countr_zero(subset)]);
      }
      if (!std::ranges::includes(all, copy)) continue;
      covered.merge(copy);
      ++size_of_a;
    }
    if (size_of_a >= 2 && covered == all) return true;
  }
  return false;
}

}  // namespace

TEST_CASE("isomorphism and automorphisms agree with trying every permutation") {
  random_stream random(8);
  for (int trial = 0; trial < 200; ++trial) {
    const std::size_t n = 1 + random.below(5);
    const abstract_graph a = random_abstract_graph(n, random);
    const abstract_graph b = random_abstract_graph(n, random);
    CHECK(isomorphic(a, b) == (count_isomorphisms(a, b) > 0));
    CHECK(automorphism_count(a).mantissa == count_isomorphisms(a, a));
  }
}

TEST_CASE("a triangle is found where there is one, whatever the order of the edges") {
  random_stream random(5);
  std::array<int, 2> cases{};
  for (int round = 0; round < 300; ++round) {
    abstract_graph g{9};
    std::array<std::array<bool, 9>, 9> joined{};
    for (int i = 0; i < 10; ++i) {
      const std::uint32_t a = random.below(9);
      const std::uint32_t b = random.below(9);
      if (a != b && !joined[a][b]) g.edges.emplace_back(a, b);
      joined[a][b] = joined[b][a] = a != b;
    }
    bool has_one = false;
    for (const auto& [a, b] : g.edges)
      for (std::size_t c = 0; c < 9; ++c) has_one = has_one || (joined[a][c] && joined[b][c]);
    CHECK(detail::triangle_in(g).empty() == !has_one);
    ++cases[has_one ? 1 : 0];
  }
  CHECK(std::ranges::min(cases) > 50);
}

TEST_CASE("the paper's triangles t1 and t2 are isomorphic") {
  const graph t1(moser_lattice{}, {{1, 0, 0, 0}, {0, 1, 0, 0}, {-1, 1, 0, 0}});
  const graph t2(moser_lattice{}, {{2, -1, -2, 1}, {1, 1, -1, -1}, {-1, 2, 1, -2}});
  CHECK(isomorphic(to_abstract(t1), to_abstract(t2)));
  CHECK(isomorphism_key(t1) == isomorphism_key(t2));
}

TEST_CASE("decomposition agrees with trying every subset") {
  random_stream random(9);
  int sums = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const any_lattice& lattice = sample_lattices()[trial % 3 == 0 ? 0 : 2];
    graph g = random_graph(lattice, 1 + random.below(9), random);
    if (trial % 5 == 0)
      g = minkowski_sum(random_graph(lattice, 3, random), random_graph(lattice, 3, random));
    const minkowski_decomposition parts = decompose(g);
    CHECK(parts.complete);
    CHECK(parts.is_sum() == is_sum_by_subsets(g));
    graph total(lattice, {lattice_vector{}});
    for (const graph& summand : parts.summands) total = minkowski_sum(total, summand);
    CHECK(as_set(total) == as_set(g));
    sums += parts.is_sum();
  }
  CHECK(sums > 30);
  CHECK(sums < 130);
}

TEST_CASE("large sums are recognized, and a spent budget is reported") {
  random_stream random(10);
  for (const any_lattice& lattice : sample_lattices()) {
    const graph sum =
        minkowski_sum(random_graph(lattice, 9, random), random_graph(lattice, 12, random));
    CHECK(decompose(sum).is_sum());
    CHECK_FALSE(decompose(sum, 1).complete);
  }
  const graph first(moser_lattice{}, {{0, 0, 0, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}});
  const graph second(moser_lattice{}, {{0, 0, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}});
  CHECK(to_string(decompose(minkowski_sum(first, second))) == "2 × triangle, disjoint");
}

TEST_CASE("a turned, mirrored and rounded drawing embeds again") {
  random_stream random(11);
  for (const any_lattice& lattice : sample_lattices()) {
    const graph g = random_graph(lattice, 30, random);
    std::vector<std::complex<double>> drawing = positions_of(g);
    for (std::complex<double>& p : drawing) {
      p = std::conj(p) * std::polar(1.0, 0.7) + std::complex(3.0, -8.0);
      p = {std::round(p.real() * 1e6) / 1e6, std::round(p.imag() * 1e6) / 1e6};
    }
    const embedding found = embed(drawing, all_pairs(g), lattice, 1.5e-6);
    REQUIRE(found.points);
    CHECK(all_pairs(found.points.value()) == all_pairs(g));
  }
  const graph spindle = moser_spindle(moser_lattice::describe()).value();
  CHECK(embed(positions_of(spindle), all_pairs(spindle), sqrt2_lattice::describe(), 1e-9).status ==
        embedding_status::none);

  const graph apart(moser_lattice{}, {{0, 0, 0, 0}, {1, 0, 0, 0}, {3, 1, -2, 2}});
  CHECK(embed(positions_of(apart), all_pairs(apart), apart.lattice(), 1e-9).status ==
        embedding_status::found);
  const auto stop_at_once = [] { return false; };
  CHECK(embed(positions_of(spindle), all_pairs(spindle), spindle.lattice(), 1e-9, 10, stop_at_once)
            .status == embedding_status::undecided);
  CHECK(embed(positions_of(apart), all_pairs(apart), apart.lattice(), 1e-9, 10).status ==
        embedding_status::undecided);
}

TEST_CASE("graphs embed exactly when a plain search places them") {
  const any_lattice& lattice = triangular_lattice::describe();
  const auto placeable = [&](const abstract_graph& g) {
    std::vector<lattice_vector> points{{}};
    const std::function<bool()> extend = [&] {
      const bool valid = std::ranges::all_of(g.edges, [&](const edge& e) {
        return e.second >= points.size() || lattice.is_unit(points[e.first] - points[e.second]);
      });
      if (!valid || points.size() == g.vertices) return valid;
      bool found = false;
      detail::for_each_in_box(2, 4, [&](const lattice_vector& p) {
        if (found || std::ranges::count(points, p) != 0) return;
        points.push_back(p);
        found = extend();
        points.pop_back();
      });
      return found;
    };
    return extend();
  };
  random_stream random(12);
  int refused = 0;
  for (int trial = 0; trial < 40; ++trial) {
    abstract_graph g = random_abstract_graph(5, random);
    for (std::uint32_t v = 1; v < 5; ++v) g.edges.emplace_back(v - 1, v);
    const embedding result = embed(g, lattice);
    CHECK(result.points.has_value() == placeable(g));
    refused += result.status == embedding_status::none;
    if (!result.points) continue;
    for (const auto& [a, b] : g.edges)
      CHECK(lattice.is_unit((*result.points)[a] - (*result.points)[b]));
  }
  CHECK(refused > 3);
  const abstract_graph spindle = all_pairs(moser_spindle(moser_lattice::describe()).value());
  CHECK(embed(spindle, moser_lattice::describe(), 3).status == embedding_status::undecided);
  CHECK(count_edges(embed(abstract_graph{5, {{0, 1}, {2, 3}}}, lattice).points.value()) == 2);
}

TEST_CASE("the scout rediscovers moser and sqrt2, with their estimates") {
  const std::vector<scouted_lattice> ranking = scout({.vertices = 100, .largest_root = 11});
  const auto place = [&](std::size_t units, double covolume) {
    return std::ranges::find_if(ranking, [&](const scouted_lattice& found) {
      return found.units == units && std::abs(found.covolume - covolume) < 1e-4;
    });
  };
  for (const auto& [found, estimate] :
       {std::pair(place(18, 0.9167), 369), {place(24, 0.3673), 365}}) {
    REQUIRE(found - ranking.begin() < 5);
    CHECK(std::lround(found->estimate) == estimate);
    CHECK(any_lattice(found->definition).units().size() == found->units);
  }
  CHECK(moser_spindle(any_lattice(place(18, 0.9167)->definition)));
  CHECK(detail::field_scout({-1, -2, -3}).best({.vertices = 2000})[0].units == 48);
}

}  // namespace udg::test
