#include "cards/cards.hpp"
#include "support/catch.hpp"
#include "udg/search/detail/shell/stage_list.hpp"

namespace udg::test {
namespace {

struct scaled_question {
  search_options options;
  std::size_t h100_scale;
  std::size_t small_card_scale;
};

std::vector<scaled_question> four_questions() {
  return {{{.max_vertices = 100}, 66, 18},
          {{.max_vertices = 10'000}, 132, 18},
          {{.at = {65'536}}, 132, 18},
          {{.at = {1'000'000}}, 44, 6}};
}

}  // namespace

TEST_CASE("a search stays within three quarters of a card, and all its walkers can run") {
  for (const auto& [options, h100_scale, small_card_scale] : four_questions()) {
    for (const machine& card :
         {scaled_down(h100, h100_scale), scaled_down(small_card, small_card_scale)}) {
      const detail::thread_scope warps(card.teams);
      detail::device_memory_meter.most = 0;
      detail::meter().counts = {};
      auto_search<any_lattice> search(sized_for(card, options));
      const std::uint64_t runs = sizes_of(options).back() == 100 ? 8 : 1;
      search.observe({.on_run = [&](const record_table&, const work_done& work) {
        if (work.runs == runs) search.request_stop();
      }});
      search.run_for(std::chrono::hours(1000));
      const detail::device_traffic used = detail::traffic_so_far();
      INFO("n = " << sizes_of(options).back() << " in " << (card.memory_bytes >> 20) << " MiB");
      CHECK(used.most_bytes <= card.memory_bytes / 4 * 3);
      CHECK(used.memory_bound_teams == 0);
      CHECK(search.table().contains(sizes_of(options).back()));
    }
  }
}

TEST_CASE("the store and the scratch of annealing share one budget") {
  const detail::thread_scope warps(32);
  constexpr std::size_t budget = std::size_t{24} << 20;
  detail::device_memory_meter.most = 0;
  detail::meter().counts = {};
  anneal_search<moser_lattice> search({.batch = 64, .memory_bytes = budget, .at = {3000}});
  search.run(2);
  CHECK(detail::traffic_so_far().memory_bound_teams > 0);
  constexpr std::size_t lattice_tables = std::size_t{1} << 20;
  CHECK(detail::traffic_so_far().most_bytes <= budget + lattice_tables);
}

TEST_CASE("a whole card gets no more walkers on large graphs than it can run") {
  for (const scaled_question& question : four_questions()) {
    for (const machine& card : {h100, small_card}) {
      const std::size_t n = sizes_of(question.options).back();
      const search_size size = size_search(lattices_for(question.options), question.options, card);
      INFO("n = " << n << " on " << card.teams << " warps");
      CHECK(size.fits);
      CHECK(size.memory_bytes < card.memory_bytes / 4 * 3);
      CHECK(size.teams <= card.teams);
      if (n == 100) CHECK(size.teams == card.teams);
      // From n = 20,000 on, a run takes a quarter of the batch.
      if (n > 100) CHECK(size.batch == (n > 20'000 ? 4 : 1) * size.teams);
    }
  }
}

TEST_CASE("a stage copies to the host only what its walkers have used") {
  const any_lattice lattice = lattice_by_name("eisenstein:91+4");
  const std::size_t n = 65'536;
  const detail::device_lattice on_device(lattice);
  random_stream random(1);
  const compact_graph start = detail::start_maker(lattice).make(n, 1, false, random).points;
  detail::stage_list stages(on_device, {std::size_t{1} << 30}, false);
  const detail::shell_request cut{
      .most_sites = detail::shell_request::sites_for(n), .depth = 2, .least_per_side = 8};
  for (const std::uint64_t seed : {1, 2, 3})
    stages.add(start, {}, cut, {.hot = 8, .cold = 6, .cooling_swaps = 900}, seed);
  const std::uint64_t before = detail::traffic_so_far().bytes_to_host;
  std::size_t used = 0;
  stages.play([] { return true; },
              [&](const detail::stage_list::outcomes& found) {
                for (const auto& each : found) {
                  CHECK(each->snapshot(1).size() == start.size());
                  used += each->result().pieces * sizeof(detail::shell_piece) +
                          2 * each->result().words * sizeof(std::uint64_t);
                }
              });
  constexpr std::size_t counters = 256;
  CHECK(used > 10 * counters);
  CHECK(detail::traffic_so_far().bytes_to_host - before >= used);
  CHECK(detail::traffic_so_far().bytes_to_host - before <= used + counters);
}

}  // namespace udg::test
