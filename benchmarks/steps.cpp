// The kernels that searches spend their time in: a beam step, beside the baselines, and annealing
// moves.

#include "score_first.hpp"
#include "udg/bench.hpp"
#include "udg/search/drive.hpp"
#include "udg/search/paper.hpp"

namespace udg::bench {
namespace {

/// One exact step up from the sample, in parents per second.
template <child_operation Operation, canonizer_policy Canonizer, bool Canonizes = false>
void time_beam_step(benchmark::State& state, const workload& load) {
  beam_stepper<any_lattice, Operation, Canonizer, no_penalty> stepper(
      load.lattice(),
      {.width = load.graphs, .visitation_bits = 20, .memory_bytes = std::size_t{1} << 32});
  const beam_batch<> from = stepper.start(load.sample());
  beam_batch<> to = stepper.up(from);
  const serial_fraction serial;
  for ([[maybe_unused]] auto iteration : state) {
    to = stepper.up(from);
    if constexpr (Canonizes) to = stepper.canonize(to);
  }
  serial.report(state);
  state.SetItemsProcessed(static_cast<std::int64_t>(state.iterations() * load.graphs));
  state.counters["best_edges"] = static_cast<double>(to.best().edges());
}

void time_score_first_step(benchmark::State& state, const workload& load) {
  score_first plain;
  score_first::beam beam;
  for (const graph& g : load.sample())
    beam.emplace_back(count_edges(g), paper_baseline::convert(g));
  for ([[maybe_unused]] auto iteration : state)
    state.counters["best_edges"] = plain.step(beam, load.graphs)[0].first;
  state.SetItemsProcessed(static_cast<std::int64_t>(state.iterations() * load.graphs));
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
  batch_annealer<> annealer(load.lattice());
  drive(load.lattice(), {.max_vertices = load.vertices}, {.runs = 2}, [&](search_context& context) {
    const auto play = [&] {
      annealer.explore_at(context, std::vector(load.graphs, load.vertices));
    };
    if (context.run_number() == 0) return play();
    const std::uint64_t before = context.work().moves;
    const serial_fraction serial;
    for ([[maybe_unused]] auto iteration : state) play();
    serial.report(state);
    state.SetItemsProcessed(static_cast<std::int64_t>(context.work().moves - before));
  });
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
    add("beam_step/score_first", {{"moser", 30, 1000, 1}, {"moser", 100, 1000, 1}},
        time_score_first_step),
    add("beam_step/zobrist", {{"moser", 30, 1000, 1}, {"moser", 100, 1000, 1}},
        time_beam_step<unit_step, zobrist_canonizer<>, true>),
    add("beam_step/fast", step_grid(), time_beam_step<unit_step, incremental_canonizer<>>),
    add("beam_step/paper", {{"moser", 30, 1000, 1}, {"moser", 100, 1000, 1}},
        time_beam_step<paper_operations, zobrist_canonizer<>, true>),
    add("anneal_moves", annealing_grid(), time_annealing)};

}  // namespace
}  // namespace udg::bench
