#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/search/detail/shell/stage_list.hpp"
#include "udg/udg.hpp"

namespace udg::test {
namespace {

std::vector<graph> unpacked(const record_table& table) {
  std::vector<graph> graphs;
  for (const record& each : table.all()) graphs.push_back(each.expanded());
  return graphs;
}

/// Offers a path with one edge for every `units` points, so that more unit vectors lose.
struct path_maker {
  path_maker(const any_lattice&, const search_options&) {}

  static void run(search_context& context) {
    const std::size_t n = context.band().first;
    const std::size_t joined = 6 * n / context.lattice().units().size();
    graph path(context.lattice());
    lattice_vector point{};
    for (std::size_t v = 0; v < n; ++v) {
      path.push_back(point);
      for (int step = 0; step < (v + 1 < joined ? 1 : 3); ++step)
        point = point + context.lattice().units()[0];
    }
    context.offer(path);
  }
};

}  // namespace

TEST_CASE("every graph that a stage keeps has the size and the edges that it says") {
  random_stream random(31);
  std::vector<any_lattice> lattices = sample_lattices();
  for (const char* name : {"eisenstein:91", "eisenstein:7+4+9"})
    lattices.push_back(lattice_by_name(name));
  for (const any_lattice& lattice : lattices) {
    INFO(lattice.name());
    const detail::device_lattice device(lattice);
    const detail::start_maker starts(lattice);
    detail::stage_list launch(device, {std::size_t{1} << 28}, false);
    const detail::stage_schedule schedule{.hot = 9,
                                          .cold = 5,
                                          .cooling_swaps = 500,
                                          .settling_swaps = 50,
                                          .below = 2,
                                          .above = 2,
                                          .swaps_per_size = 10,
                                          .wandering_heat = 3};
    const detail::shell_request request{.most_sites = 1500, .depth = 3, .least_per_side = 30};
    const std::vector<compact_graph> graphs{starts.make(150, 1, false, random).points,
                                            compact_graph(random_graph(lattice, 100, random))};
    for (const compact_graph& g : graphs)
      REQUIRE(launch.add(g, {}, request, schedule, random.next()) ==
              detail::stage_list::admission::now);
    const auto check = [&](std::size_t i, const detail::stage_outcome& outcome) {
      for (std::size_t slot = 0; slot < schedule.sizes(); ++slot) {
        const graph found = outcome.snapshot(slot).expand();
        REQUIRE(found.size() == graphs[i].size() - 2 + slot);
        REQUIRE(std::cmp_equal(outcome.best()[slot], all_pairs(found).edges.size()));
      }
      CHECK(std::cmp_greater_equal(outcome.best()[2], count_edges(graphs[i]) + 5 * i));
    };
    launch.play([] { return true; },
                [&](const detail::stage_list::outcomes& found) {
                  for (std::size_t i = 0; i < graphs.size(); ++i) check(i, found.at(i).value());
                });
  }
}

TEST_CASE("a start's maps, and those of a leader's core, keep it and its edges") {
  random_stream random(36);
  for (const char* name : {"eisenstein:91", "zeta12:13", "sqrt2"}) {
    const any_lattice lattice = lattice_by_name(name);
    const detail::start_maker starts(lattice);
    const detail::basis_change& change = lattice.internals().change;
    std::uint32_t widest = 0;
    for (int trial = 0; trial < 12; ++trial) {
      const detail::shaped_start core =
          starts.symmetric_core_of(starts.make(800, 1, true, random).points, random);
      const vector_set points = as_set(core.points.expand());
      REQUIRE(points.size() >= 500);
      widest = std::max(widest, core.order());
      for (const detail::affine_map& map : core.symmetries) {
        const lattice_matrix matrix = change.to_reduced * map.matrix * change.to_given;
        REQUIRE(std::ranges::all_of(
            lattice.units(), [&](const lattice_vector& u) { return lattice.is_unit(u * matrix); }));
        REQUIRE(std::ranges::all_of(points, [&](const lattice_vector& p) {
          return points.contains(p * matrix + map.shift * change.to_given);
        }));
      }
    }
    CHECK(widest >= 4);
  }
}

TEST_CASE("annealing a boundary beats the plain disc, and keeps only the sizes asked for") {
  const graph disc = plain_disc(2000);
  const record_table best =
      anneal_search<any_lattice>(disc.lattice(), {.batch = 4, .at = {2000, 1990, 2000}}).run(2);
  CHECK(best.sizes() == std::vector<std::size_t>{1990, 2000});
  CHECK(best.edges(2000) >= count_edges(disc) + 20);
  CHECK(best.edges(2000) == to_abstract(best.best(2000).points()).edges.size());
}

TEST_CASE("layered starts find the graphs that need a leg") {
  const auto edges_on = [](const char* name) {
    return anneal_search<any_lattice>(lattice_by_name(name), {.batch = 4, .at = {3000}})
        .run(2)
        .edges(3000);
  };
  CHECK(edges_on("eisenstein:91+4") > edges_on("eisenstein:91") + 100);
}

TEST_CASE("a size that was not reached gets a ball") {
  const record_table best = anneal_search<eisenstein_lattice<1729>>({.at = {50'000}}).run(0);
  CHECK(best.edges(50'000) == count_edges(plain_disc(50'000)));
}

TEST_CASE("a race tries everyone, gives most runs to the leader, and gives no one up") {
  const std::vector<any_lattice> lattices{make_gauss_lattice(5), triangular_lattice::describe(),
                                          make_gauss_lattice(65)};
  basic_search<any_lattice, path_maker> search(lattices,
                                               {.at = {48}, .choice = lattice_choice::race});
  CHECK(search.run(1).lattice_at(48) == lattices[1]);
  for (const lattice_standing& row : search.standings()) CHECK(row.runs == 1);
  search.run(1500);
  const std::vector<lattice_standing> rows = search.standings();
  CHECK(rows[1].runs > 1400);
  CHECK(rows[0].runs > rows[2].runs);
  CHECK(rows[2].runs > 1);
  CHECK((rows[1].wins == 1 && rows[1].won_from == 48 && rows[0].wins == 0));
  CHECK(std::abs(rows[0].share - 35.0 / 47) < 1e-6);
}

TEST_CASE("a search that chooses its lattices repeats on any threads, and after a save and load") {
  const search_options options{.seed = 3, .batch = 2, .at = {15'000, 15'001, 30'000}};
  set_thread_count(1);
  const std::vector<graph> unbroken = unpacked(auto_search<any_lattice>(options).run(3));
  REQUIRE(unbroken.size() == 3);
  CHECK(unbroken[2].lattice().name() == "eisenstein:1729");

  set_thread_count(2);
  auto_search<any_lattice> first(options);
  first.run(1);
  state_writer out;
  first.save(out);
  auto_search<any_lattice> second(options);
  state_reader in(out.bytes());
  second.load(in);
  CHECK(unpacked(second.run(2)) == unbroken);

  auto_search<any_lattice> other({.seed = 3, .batch = 2, .at = {15'000, 30'000}});
  state_reader again(out.bytes());
  CHECK(fails_with<input_error>([&] { other.load(again); }, "sizes"));
}

TEST_CASE("sizes beyond a strategy's reach are refused") {
  const any_lattice& moser = moser_lattice::describe();
  CHECK(fails_with<limit_error>([&] { auto_search<any_lattice>(moser, {.at = {2'000'001}}); },
                                "limit"));
  CHECK(fails_with<input_error>([&] { auto_search<any_lattice>(moser, {.at = {5, 0}}); },
                                "at least 1"));
  CHECK(fails_with<limit_error>([&] { sweep_search<any_lattice>(moser, {.at = {20'000}}); },
                                "limit"));
}

}  // namespace udg::test
