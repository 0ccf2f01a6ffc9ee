#include <chrono>
#include <thread>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/udg.hpp"

namespace udg::test {
namespace {

std::vector<graph> graphs_of(const record_table& table) {
  std::vector<graph> graphs;
  for (const record& each : table.all()) graphs.push_back(each.points());
  return graphs;
}

template <class Check>
void for_each_strategy(Check check) {
  check(std::type_identity<beam_search<any_lattice>>{}, "plain");
  check(std::type_identity<paper_search<any_lattice>>{}, "paper");
  check(std::type_identity<sweep_search<any_lattice>>{}, "sweep");
  check(std::type_identity<anneal_search<any_lattice>>{}, "anneal");
  check(std::type_identity<auto_search<any_lattice>>{}, "auto");
}

}  // namespace

TEST_CASE("every strategy works on every kind of lattice, and all that it keeps is as it says") {
  std::vector<any_lattice> lattices = sample_lattices();
  lattices.push_back(lattice_by_name("alpha:2"));
  lattices.emplace_back(lattice_definition{"one direction", {"1", "2*i"}});
  for_each_strategy([&]<class Search>(std::type_identity<Search>, const char* name) {
    for (const any_lattice& lattice : lattices) {
      INFO(name << " on " << lattice.name());
      Search search(lattice, {.width = 6, .max_vertices = 12, .batch = 4, .visitation_bits = 16});
      std::vector<std::size_t> most(13);
      search.observe({.on_kept = [&](const kept_graphs& kept) {
        for (std::size_t i = 0; i < kept.hashes.size(); ++i) {
          const auto rows = kept.coordinates.subspan(i * kept.vertices * lattice.rank(),
                                                     kept.vertices * lattice.rank());
          most.at(kept.vertices) =
              std::max(most.at(kept.vertices),
                       count_edges(graph::from_coordinates(lattice, {rows.begin(), rows.end()})));
        }
      }});
      const record_table best = search.run(3);
      for (std::size_t n = 1; n <= 12; ++n) {
        REQUIRE(best.edges(n) == all_pairs(best.best(n).points()).edges.size());
        if (lattice.units_complete()) REQUIRE(best.edges(n) >= most[n]);
      }
      CHECK(most[12] >= (lattice.units().size() > 2 ? 17 : 11));
    }
  });
}

TEST_CASE("the strategies that go down as well reach the proven optima") {
  const auto reaches = [&]<class Search>(std::type_identity<Search>) {
    Search search(moser_lattice::describe(), {.max_vertices = 16, .visitation_bits = 20});
    const auto done = [](const record_table& table) {
      return shortfalls(table, published_targets(), 16).empty();
    };
    const record_table best = search.run({.runs = 300, .until = done});
    CHECK(search.reason() == stop_reason::until);
    for (std::size_t n = 1; n <= 16; ++n) CHECK(best.edges(n) == published_at(n).value().edges);
  };
  reaches(std::type_identity<paper_search<any_lattice>>{});
  reaches(std::type_identity<sweep_search<any_lattice>>{});
  reaches(std::type_identity<anneal_search<any_lattice>>{});
}

TEST_CASE("annealing on the triangular lattice meets Harborth's formula") {
  const record_table best = anneal_search<triangular_lattice>({.max_vertices = 40}).run(60);
  for (std::size_t n = 1; n <= 40; ++n) {
    const auto size = static_cast<double>(n);
    CHECK(best.edges(n) == static_cast<std::size_t>(3 * size - std::sqrt(12 * size - 3)));
    CHECK_FALSE(best.best(n).is_filled_in());
  }
}

TEST_CASE("records depend on the seed, and not on the threads or on a save and load") {
  for_each_strategy([&]<class Search>(std::type_identity<Search>, const char* name) {
    INFO(name);
    const std::vector<any_lattice> lattices{moser_lattice::describe(), sqrt2_lattice::describe()};
    search_options options{
        .width = 40, .max_vertices = 14, .seed = 5, .batch = 3, .visitation_bits = 16};
    set_thread_count(1);
    const std::vector<graph> unbroken = graphs_of(Search(lattices, options).run(4));

    set_thread_count(5);
    Search first(lattices, options);
    first.run(2);
    state_writer out;
    first.save(out);
    Search second(lattices, options);
    state_reader in(out.bytes());
    second.load(in);
    CHECK(graphs_of(second.run(2)) == unbroken);
    CHECK(graphs_of(first.run(2)) == unbroken);
    CHECK(second.work().runs == 4);

    set_thread_count(2);
    options.seed = 6;
    Search other(lattices, options);
    state_reader again(out.bytes());
    CHECK(fails_with<input_error>([&] { other.load(again); }, "seed"));
    CHECK(graphs_of(other.run(4)) != unbroken);
  });
}

TEST_CASE("a search stops for its budget or on request, and reports its progress") {
  for_each_strategy([&]<class Search>(std::type_identity<Search>, const char* name) {
    INFO(name);
    Search search(moser_lattice::describe(), {.max_vertices = 20, .visitation_bits = 16});
    CHECK(search.run_for(std::chrono::seconds(0)).max_vertices() == 20);
    CHECK(search.reason() == stop_reason::time);
    search.observe({.on_progress = [&](const record_table&, const work_done&) {
      std::thread([&] { search.request_stop(); }).join();
    }});
    search.run(search_budget{});
    CHECK(search.reason() == stop_reason::requested);
    search.observe({});
    search.run(1);
    CHECK(search.reason() == stop_reason::runs);
  });
}

TEST_CASE("start graphs seed the search, even far from the origin or above max_vertices") {
  const graph dense = anneal_search<moser_lattice>({.max_vertices = 21}).run(20).best(21).points();
  const graph start = minkowski_sum(dense, graph(moser_lattice{}, {{500'000, 0, -7, 0}}));
  for_each_strategy([&]<class Search>(std::type_identity<Search>, const char* name) {
    INFO(name);
    Search search(
        moser_lattice::describe(),
        {.width = 2, .max_vertices = 20, .batch = 1, .visitation_bits = 16, .start = {start}});
    const std::vector<std::size_t> all_degrees = degrees(to_abstract(dense));
    CHECK(search.run(1).edges(20) >= count_edges(dense) - std::ranges::min(all_degrees));
  });
}

TEST_CASE("only a shortlist of any_lattice takes a graph on a lattice that it was not given") {
  const any_lattice& moser = moser_lattice::describe();
  search_options options{.max_vertices = 5,
                         .start = {graph(sqrt2_lattice{}, {{0, 0, 0, 0}})},
                         .choice = lattice_choice::shortlist};
  CHECK(anneal_search<any_lattice>(moser, options).lattices().size() == 2);
  const auto is_refused = [](auto action) {
    return fails_with<input_error>(action, "not being searched");
  };
  CHECK(is_refused([&] { anneal_search<moser_lattice>(moser_lattice{}, options); }));
  options.choice = lattice_choice::race;
  CHECK(is_refused([&] { anneal_search<any_lattice>(moser, options); }));
}

TEST_CASE("the width can vary with n") {
  beam_search<any_lattice> search(
      moser_lattice::describe(),
      {.max_vertices = 14, .width_at = [](std::size_t n) { return 2 * n; }});
  std::size_t steps = 0;
  search.observe({.on_kept = [&](const kept_graphs& kept) {
    if (kept.vertices < 9) return;
    CHECK(kept.hashes.size() == 2 * kept.vertices);
    ++steps;
  }});
  search.run(1);
  CHECK(steps == 6);
}

TEST_CASE("impossible options, and a strategy's false claim, are refused") {
  const any_lattice& moser = moser_lattice::describe();
  CHECK(fails_with<limit_error>(
      [&] { beam_search<any_lattice>(moser, {.max_vertices = 1'000'000}); }, "limit"));
  CHECK(fails_with<limit_error>(
      [&] { beam_search<any_lattice>(moser, {.width = 900'000, .memory_bytes = 1 << 26}); },
      "memory"));
  CHECK(fails_with<limit_error>(
      [&] {
        sweep_search<any_lattice>(moser,
                                  {.max_vertices = 20, .batch = 770, .memory_bytes = 8'900'000});
      },
      "memory"));
  CHECK(fails_with<input_error>(
      [&] { beam_search<any_lattice>(moser, {.start = {graph(sqrt2_lattice{}, {{0, 0, 0, 0}})}}); },
      "lattice"));

  struct boastful {
    boastful(const any_lattice&, const search_options&) {}
    static void run(search_context& context) {
      context.offer(graph(context.lattice(), {{0, 0, 0, 0}, {2, 0, 0, 0}}), 1);
    }
  };
  CHECK(fails_with<check_error>(
      [] { basic_search<moser_lattice, boastful>({.max_vertices = 2}).run(1); }, "claims 1"));
}

}  // namespace udg::test
