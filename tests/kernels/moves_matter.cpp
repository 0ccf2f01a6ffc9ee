// Each of these tests fails if a strategy loses one of its parts, even where its records stay as
// good.

#include <map>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/udg.hpp"

namespace udg::test {
namespace {

struct seen_step {
  std::size_t vertices;
  std::vector<graph> fresh;
};

template <class Search>
std::vector<seen_step> steps_of(const search_options& options, std::uint64_t runs) {
  std::vector<seen_step> steps;
  Search search(moser_lattice::describe(), options);
  search.observe({.on_kept = [&](const kept_graphs& kept) {
    seen_step& step = steps.emplace_back(seen_step{kept.vertices, {}});
    for (auto row = kept.coordinates.begin(); row != kept.coordinates.end();
         row += 4 * kept.vertices)
      step.fresh.push_back(graph::from_coordinates(kept.lattice, {row, row + 4 * kept.vertices}));
    // Without visits, every tie is news, and backtracking has no end.
    REQUIRE(steps.size() < 20'000);
  }});
  search.run(runs);
  return steps;
}

}  // namespace

TEST_CASE("paper merges on its way back up, backtracks within backtracking, and canonizes") {
  const std::vector<seen_step> steps = steps_of<paper_search<any_lattice>>(
      {.width = 5, .max_vertices = 22, .visitation_bits = 20}, 1);
  std::size_t top = 0;
  std::size_t merges = 0;
  std::size_t recursions = 0;
  const zobrist_canonizer<moser_lattice> canonizer;
  for (std::size_t i = 1; i + 1 < steps.size(); ++i) {
    const std::size_t n = steps[i].vertices;
    const bool climbs_back = n == steps[i - 1].vertices + 1 && n <= top;
    // Graphs of the stored beam take some of the places, and are not reported again.
    merges += climbs_back && steps[i].fresh.size() < 5;
    recursions += climbs_back && steps[i + 1].vertices < n;
    top = std::max(top, n);
    udg_batch<moser_lattice> forms(steps[i].fresh);
    canonize(forms, canonizer);
    REQUIRE(forms.to_host() == steps[i].fresh);
  }
  CHECK(merges > 5);
  CHECK(recursions > 0);
}

TEST_CASE("visits drive every beam strategy off the best children of its start") {
  const auto check = [&]<class Search>(std::type_identity<Search>) {
    std::map<std::size_t, std::size_t> kept_by_edges;
    for (const seen_step& step :
         steps_of<Search>({.width = 1, .max_vertices = 8, .batch = 1, .visitation_bits = 20}, 60)) {
      for (const graph& g : step.fresh) kept_by_edges[count_edges(g)] += g.size() == 8;
    }
    CHECK(kept_by_edges[12] + kept_by_edges[11] > 0);
  };
  check(std::type_identity<plain_search<any_lattice>>{});
  check(std::type_identity<paper_search<any_lattice>>{});
}

TEST_CASE("a sweep's visits keep it from meeting the same graphs again") {
  std::set<std::vector<lattice_vector>> distinct;
  std::size_t kept = 0;
  for (const seen_step& step :
       steps_of<sweep_search<any_lattice>>({.width = 2, .max_vertices = 12, .batch = 1}, 60)) {
    for (const graph& g : step.fresh) {
      if (g.size() != 9) continue;
      ++kept;
      distinct.insert(least_image(g, g.lattice().symmetries()));
    }
  }
  UNSCOPED_INFO(distinct.size() << " of " << kept);
  CHECK(2 * distinct.size() > kept);
}

TEST_CASE("annealing a batch keeps its size, loses no edge, and gains many") {
  for (const any_lattice& lattice : sample_lattices()) {
    INFO(lattice.name());
    random_stream random(34);
    std::vector<graph> graphs;
    for (int i = 0; i < 5; ++i) graphs.push_back(random_graph(lattice, 30, random));
    const udg_batch<> batch(graphs, lattice);
    batch_annealer<> annealer(lattice);
    const std::vector<graph> annealed = annealer.anneal(batch).to_host();
    std::size_t gain = 0;
    for (std::size_t i = 0; i < graphs.size(); ++i) {
      REQUIRE(as_set(annealed.at(i)).size() == 30);
      REQUIRE(count_edges(annealed[i]) >= count_edges(graphs[i]));
      gain += count_edges(annealed[i]) - count_edges(graphs[i]);
    }
    CHECK(gain > 40);
    CHECK(annealer.moves() > 1000);
  }
}

TEST_CASE("a driver's annealing reports the sizes that it passes") {
  batch_annealer<> annealer(moser_lattice::describe());
  graph line(moser_lattice{});
  for (std::int64_t x = 0; x < 20; ++x) line.push_back({x});
  const record_table best =
      drive(moser_lattice{}, {.max_vertices = 22}, {.runs = 1}, [&](search_context& context) {
        annealer.explore_from(context, {line});
        CHECK(fails_with<input_error>([&] { annealer.explore_at(context, {0}); }, "at least one"));
      });
  for (std::size_t n = 16; n <= 22; ++n) {
    CHECK_FALSE(best.best(n).is_filled_in());
    CHECK(best.edges(n) > 3 * n / 2);
  }
}

TEST_CASE("auto sweeps only once annealing has made enough moves") {
  // Long episodes make those moves in a few runs.
  auto_search<any_lattice> search(
      moser_lattice::describe(),
      {.max_vertices = 20, .batch = 2, .tuning = {.window = {.cooling_swaps_per_vertex = 1000}}});
  constexpr std::uint64_t enough_moves = 2'000'000;
  while (search.work().moves < enough_moves) {
    CHECK(search.work().graphs == 0);
    search.run(1);
  }
  search.run(1);
  CHECK(search.work().graphs > 0);
}

TEST_CASE("the tuning sets how long annealing cools") {
  const auto moves_with = [](std::size_t n, const search_tuning& tuning) {
    anneal_search<any_lattice> search(moser_lattice::describe(),
                                      {.batch = 2, .at = {n}, .tuning = tuning});
    search.run(3);
    return search.work().moves;
  };
  CHECK(moves_with(20, {.window = {.cooling_swaps_per_vertex = 200}}) > 2 * moves_with(20, {}));
  CHECK(moves_with(1500, {.shell = {.most_cooling_swaps_per_site = 1}}) < moves_with(1500, {}));
}

TEST_CASE("the tuning sets how far down paper backtracks") {
  const auto fewest_after_first_climb = [](const paper_tuning& tuning) {
    const std::vector<seen_step> steps = steps_of<paper_search<any_lattice>>(
        {.width = 5, .max_vertices = 12, .visitation_bits = 20, .tuning = {.paper = tuning}}, 1);
    // The run begins by going down from the spindle, which has 7 points.
    const auto climb = std::ranges::find(steps, 8, &seen_step::vertices);
    REQUIRE(climb != steps.end());
    return std::ranges::min_element(climb, steps.end(), {}, &seen_step::vertices)->vertices;
  };
  CHECK(fewest_after_first_climb({}) < 8);
  CHECK(fewest_after_first_climb({.smallest_parent = 8}) == 8);
}

TEST_CASE("a tuning option outside its range is refused") {
  const any_lattice& moser = moser_lattice::describe();
  const auto refused = [&](const search_tuning& tuning, const char* name) {
    return fails_with<input_error>([&] { auto_search<any_lattice>(moser, {.tuning = tuning}); },
                                   name);
  };
  CHECK(refused({.window = {100'001}}, "window.cooling_swaps_per_vertex"));
  CHECK(refused({.shell = {0}}, "shell.most_cooling_swaps_per_site"));
  CHECK(refused({.paper = {.smallest_parent = 0}}, "paper.smallest_parent"));
  CHECK(fails_with<input_error>([&] { batch_annealer<>(moser, {.shell = {0}}); }, "shell."));
}

}  // namespace udg::test
