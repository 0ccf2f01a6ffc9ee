// The kernels that searches spend their time in: a beam step, beside the baseline, and annealing
// moves.

#include "baseline.hpp"
#include "harness.hpp"
#include "udg/search/paper.hpp"

namespace udg::bench {
namespace {

/// One exact step up from the sample, in parents per second.
template <child_operation Operation, canonizer_policy Canonizer>
void time_beam_step(benchmark::State& state, const workload& load) {
  detail::beam_stepper<Operation, Canonizer, no_penalty> stepper(load.lattice(),
                                                                 {1, 0, 20, std::size_t{1} << 32});
  detail::beam from;
  detail::beam to;
  stepper.clear(from, load.vertices, load.graphs);
  for (const graph& g : load.sample()) stepper.adopt(from, 0, g);
  const detail::selection_rule rule{static_cast<std::uint32_t>(load.graphs), false, false, 0};
  detail::step_counters counters = stepper.step(from, detail::direction::up, to, rule, 0);
  const serial_fraction serial;
  for ([[maybe_unused]] auto iteration : state)
    counters = stepper.step(from, detail::direction::up, to, rule, 1);
  serial.report(state);
  state.SetItemsProcessed(static_cast<std::int64_t>(state.iterations() * load.graphs));
  state.counters["best_edges"] = static_cast<double>(counters.news - 1);
  state.counters["hashes_per_parent"] =
      static_cast<double>(counters.hashed) / static_cast<double>(load.graphs);
}

void time_baseline_step(benchmark::State& state, const workload& load) {
  const paper_baseline baseline;
  std::vector<paper_baseline::points> beam;
  for (const graph& g : load.sample()) beam.push_back(paper_baseline::convert(g));
  for ([[maybe_unused]] auto iteration : state)
    state.counters["best_edges"] = baseline.step(beam, load.graphs)[0].first;
  state.SetItemsProcessed(static_cast<std::int64_t>(state.iterations() * load.graphs));
}

/// Whole episodes at one n, as the strategy plays them: their starts, windows and records included.
void time_annealing(benchmark::State& state, const workload& load) {
  const any_lattice lattice = load.lattice();
  const search_options options{.max_vertices = 2 * load.vertices};
  detail::session session({lattice}, options);
  anneal_strategy strategy(lattice, options);
  const auto play = [&] {
    search_context context(session, 0);
    strategy.run_at(context, std::vector(load.graphs, load.vertices));
    ++session.runs_started;
  };
  play();
  session.work.moves = 0;
  const serial_fraction serial;
  for ([[maybe_unused]] auto iteration : state) play();
  serial.report(state);
  state.SetItemsProcessed(static_cast<std::int64_t>(session.work.moves));
}

std::vector<workload> step_grid() {
  std::vector<workload> grid = standard_grid();
  for (const std::size_t threads : thread_counts()) {
    grid.insert(grid.end(), {{"file", 100, 1000, threads},
                             {"moser", 100, 10'000, threads},
                             {"moser", 1000, 1000, threads}});
  }
  return grid;
}

std::vector<workload> annealing_grid() {
  std::vector<workload> grid;
  const std::size_t walkers = std::max<std::size_t>(16, team_count());
  for (const std::size_t threads : thread_counts()) {
    for (const char* lattice : {"moser", "sqrt2", "file", "zeta24"}) {
      for (const std::size_t n : {30, 100, 1000}) grid.push_back({lattice, n, walkers, threads});
    }
    grid.push_back({"moser", 100, 10 * walkers, threads});
  }
  return grid;
}

[[maybe_unused]] const bool steps[] = {
    add("beam_step/baseline", {{"moser", 30, 1000, 1}, {"moser", 100, 1000, 1}},
        time_baseline_step),
    add("beam_step/fast", step_grid(), time_beam_step<unit_step, incremental_canonizer<>>),
    add("beam_step/paper", {{"moser", 30, 1000, 1}, {"moser", 100, 1000, 1}},
        time_beam_step<paper_operations, zobrist_canonizer<>>),
    add("anneal_moves", annealing_grid(), time_annealing)};

}  // namespace
}  // namespace udg::bench
