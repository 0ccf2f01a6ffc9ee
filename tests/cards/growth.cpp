#include "cards/cards.hpp"
#include "support/catch.hpp"

namespace udg::test {
namespace {

/// The work of each of the first runs, under a budget in time that is far from its end.
template <class Search>
std::vector<std::uint64_t> first_runs(const search_options& options, std::size_t runs) {
  const detail::thread_scope threads(2);
  Search search(options);
  std::vector<std::uint64_t> each;
  std::uint64_t before = 0;
  search.observe({.on_run = [&](const record_table& table, const work_done& work) {
    CHECK(table.max_vertices() > 0);
    const std::uint64_t so_far = work.moves + work.graphs;
    each.push_back(so_far - std::exchange(before, so_far));
    if (each.size() == runs) search.request_stop();
  }});
  search.run_for(std::chrono::hours(1000));
  return each;
}

template <class Search>
void check_first_run_is_that_of_a_small_batch(const search_options& question) {
  search_options options = sized_for(h100, question);
  REQUIRE(options.batch > 1000);
  const std::vector<std::uint64_t> on_card = first_runs<Search>(options, 1);
  options.batch = 64;
  CHECK(on_card == first_runs<Search>(options, 1));
}

}  // namespace

TEST_CASE("under a budget in time, the first run on a card is small") {
  check_first_run_is_that_of_a_small_batch<auto_search<moser_lattice>>({.max_vertices = 100});
  check_first_run_is_that_of_a_small_batch<sweep_search<moser_lattice>>({.max_vertices = 30});
  check_first_run_is_that_of_a_small_batch<anneal_search<moser_lattice>>({.at = {30'000}});
}

TEST_CASE("the batch grows while the budget allows, up to the whole") {
  const auto work =
      first_runs<anneal_search<moser_lattice>>({.max_vertices = 12, .batch = 1024}, 4);
  CHECK(work[1] > 3 * work[0]);
  CHECK(work[2] > 3 * work[1]);
  CHECK(work[3] < 2 * work[2]);
  CHECK(detail::growing_batch::grown(100, 1, 100) == 400);
  CHECK(detail::growing_batch::grown(100, 1, 8) == 200);
  CHECK(detail::growing_batch::grown(100, 1, -1) == 100);
}

TEST_CASE("a budget in runs takes the whole batch at once, even beside one in time") {
  const search_options options{.max_vertices = 12, .batch = 1024};
  anneal_search<moser_lattice> timed(options);
  anneal_search<moser_lattice> untimed(options);
  timed.run({.time = std::chrono::hours(1), .runs = 1});
  untimed.run(1);
  CHECK(timed.work().moves == untimed.work().moves);
  CHECK(timed.work().moves > 10 * first_runs<anneal_search<moser_lattice>>(options, 1)[0]);
}

TEST_CASE("the visitation table of a card's batch lasts for a whole sweep") {
  const search_options options = sized_for(h100, {.max_vertices = 100});
  constexpr std::size_t steps = 400;
  CHECK((std::size_t{1} << options.visitation_bits) / 2 >= steps * 4 * options.batch);
  // The same search must resume on a host.
  for (const std::size_t n : {10, 100}) {
    search_options resumed = sized_for(h100, {.max_vertices = n});
    resumed.memory_bytes = std::size_t{1} << 28;
    const any_lattice& moser = moser_lattice::describe();
    resumed.memory_bytes = size_search({moser}, resumed, {2, std::size_t{8} << 30}).memory_bytes;
    CHECK_NOTHROW(auto_strategy(moser, resumed));
  }
}

}  // namespace udg::test
