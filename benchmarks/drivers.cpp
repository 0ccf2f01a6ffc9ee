// The drivers of the examples, which use only public calls, beside our own strategies.

#include "../examples/6_backtracking.hpp"
#include "../examples/7_annealing_and_beams.hpp"
#include "udg/bench.hpp"

namespace udg::bench {
namespace {

/// Ten runs at width 10, in graphs kept per second.
void time_backtracker(benchmark::State& state, const workload& load) {
  std::uint64_t graphs = 0;
  for ([[maybe_unused]] auto iteration : state) {
    backtracker driver;
    drive(moser_lattice{}, {.max_vertices = load.vertices}, {.runs = 10},
          [&](search_context& context) {
            const std::uint64_t before = context.work().graphs;
            driver(context);
            graphs += context.work().graphs - before;
          });
  }
  state.SetItemsProcessed(static_cast<std::int64_t>(graphs));
}

void time_paper(benchmark::State& state, const workload& load) {
  std::uint64_t graphs = 0;
  for ([[maybe_unused]] auto iteration : state) {
    paper_search<moser_lattice> search({.max_vertices = load.vertices});
    search.run(10);
    graphs += search.work().graphs;
  }
  state.SetItemsProcessed(static_cast<std::int64_t>(graphs));
}

/// Searches that reach the paper's table, one for each of `load.graphs` seeds, in searches per
/// second.
template <bool Users>
void time_to_published(benchmark::State& state, const workload& load) {
  const search_budget budget{
      .until = [&, targets = published_targets()](const record_table& table) {
        return shortfalls(table, targets, load.vertices).empty();
      }};
  for ([[maybe_unused]] auto iteration : state) {
    for (std::uint64_t seed = 1; seed <= load.graphs; ++seed) {
      const search_options options{.max_vertices = load.vertices, .seed = seed};
      if constexpr (Users) {
        drive(moser_lattice{}, options, budget, annealing_and_beams{});
      } else {
        auto_search<moser_lattice>(options).run(budget);
      }
    }
  }
  state.SetItemsProcessed(static_cast<std::int64_t>(state.iterations() * load.graphs));
}

const std::vector<workload> to_thirty{{"moser", 30, 10, 1}};
const std::vector<workload> to_hundred{{"moser", 100, 60, thread_counts().back()}};

[[maybe_unused]] const bool drivers[] = {
    add("drivers/backtracking/example", to_thirty, time_backtracker),
    add("drivers/backtracking/paper_search", to_thirty, time_paper),
    add("drivers/annealing_and_beams/example", to_hundred, time_to_published<true>),
    add("drivers/annealing_and_beams/auto_search", to_hundred, time_to_published<false>)};

}  // namespace
}  // namespace udg::bench
