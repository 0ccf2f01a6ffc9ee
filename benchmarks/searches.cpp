// Whole searches, with their set-up and their final recount.

#include <fstream>
#include <sstream>

#include "udg/bench.hpp"
#include "udg/records/published.hpp"
#include "udg/search/auto.hpp"
#include "udg/search/paper.hpp"

namespace udg::bench {
namespace {

std::vector<target> targets_for(const workload& load) {
  if (load.lattice_name == "moser") return published_targets();
  std::ifstream rows(UDG_SOURCE_DIR "/benchmarks/sqrt2_targets.csv");
  rows.ignore(100, '\n');
  std::vector<target> targets;
  target row;
  for (char comma = 0; rows >> row.vertices >> comma >> row.edges;) {
    if (row.vertices >= 97) targets.push_back(row);
  }
  if (targets.empty()) throw input_error("benchmarks/sqrt2_targets.csv is missing");
  return targets;
}

/// Runs seeds 1 to `load.graphs`, each for at most a minute.
template <class Search>
void time_to_table(benchmark::State& state, const workload& load) {
  const std::vector<target> targets = targets_for(load);
  const auto reached = [&](const record_table& table) {
    return shortfalls(table, targets, load.vertices).empty();
  };
  std::vector<double> seconds;
  for ([[maybe_unused]] auto iteration : state) {
    seconds.clear();
    state.counters["missed"] = 0;
    for (std::uint64_t seed = 1; seed <= load.graphs; ++seed) {
      const auto start = std::chrono::steady_clock::now();
      Search search(load.lattice(), {.max_vertices = load.vertices, .seed = seed});
      if (!reached(search.run({.time = std::chrono::minutes(1), .until = reached})))
        state.counters["missed"] += 1;
      seconds.push_back(
          std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
  }
  std::ranges::sort(seconds);
  state.counters["median_s"] = seconds[seconds.size() / 2];
  state.counters["worst_s"] = seconds.back();
}

/// A fixed number of runs, with `load.graphs` as the batch, or for `paper` as the width.
template <class Search>
body time_runs(std::uint64_t runs, bool wide = false) {
  return [=](benchmark::State& state, const workload& load) {
    const serial_fraction serial;
    std::uint64_t items = 0;
    for ([[maybe_unused]] auto iteration : state) {
      Search search(
          load.lattice(),
          {.width = wide ? load.graphs : 0, .max_vertices = load.vertices, .batch = load.graphs});
      search.run(runs);
      items += search.work().graphs + search.work().moves;
    }
    serial.report(state);
    state.SetItemsProcessed(static_cast<std::int64_t>(items));
  };
}

/// The paper's Table 1: one run to n = 30 under its rule for ties, with `load.graphs` as the width.
void time_table_1(benchmark::State& state, const workload& load) {
  for ([[maybe_unused]] auto iteration : state) {
    paper_search<any_lattice> search(
        load.lattice(), {.width = load.graphs, .max_vertices = load.vertices, .keep_ties = true});
    search.run(1);
    state.counters["kept"] = static_cast<double>(search.work().graphs);
  }
}

std::vector<workload> on_each_thread_count(std::size_t n, std::size_t graphs) {
  std::vector<workload> grid;
  for (const std::size_t threads : thread_counts()) grid.push_back({"moser", n, graphs, threads});
  return grid;
}

const std::size_t all_threads = thread_counts().back();

[[maybe_unused]] const bool searches[] = {
    add("table_1",
        {{"moser", 30, 10, all_threads},
         {"moser", 30, 100, all_threads},
         {"moser", 30, 1000, all_threads}},
        time_table_1),
    add("runs/paper", on_each_thread_count(30, 1000),
        time_runs<paper_search<any_lattice>>(1, true)),
    add("runs/sweep", on_each_thread_count(100, 16), time_runs<sweep_search<any_lattice>>(50)),
    add("runs/sweep", on_each_thread_count(100, 256), time_runs<sweep_search<any_lattice>>(5)),
    add("runs/anneal", on_each_thread_count(100, 16), time_runs<anneal_search<any_lattice>>(50)),
    add("runs/anneal", on_each_thread_count(100, 256), time_runs<anneal_search<any_lattice>>(5)),
    add("to_table/auto",
        {{"moser", 100, 15, all_threads},
         {"sqrt2", 200, 15, all_threads},
         {"file", 200, 15, all_threads}},
        time_to_table<auto_search<any_lattice>>),
    add("to_table/sweep", {{"moser", 100, 15, all_threads}},
        time_to_table<sweep_search<any_lattice>>),
    add("to_table/paper", {{"moser", 30, 15, all_threads}},
        time_to_table<paper_search<any_lattice>>)};

}  // namespace
}  // namespace udg::bench
