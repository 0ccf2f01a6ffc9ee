#pragma once

// These helpers time your kernels beside the library's. Link udg::bench, which needs Google
// Benchmark and supplies main().

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "udg/lattice/by_name.hpp"
#include "udg/ops/steps.hpp"
#include "udg/search/anneal.hpp"
#include "udg/search/beam_stepper.hpp"

namespace udg::bench {

/// One point of the grid that a benchmark runs over.
struct workload {
  std::string lattice_name;
  std::size_t vertices;
  std::size_t graphs;
  std::size_t threads;

  /// The name "file" stands for sqrt2 as a user might write it in a file, in a skewed basis.
  any_lattice lattice() const {
    if (lattice_name != "file") return lattice_by_name(lattice_name);
    return any_lattice(
        {"file",
         {"1+5*sqrt(2)", "(1+i*sqrt(3))/2+17", "sqrt(2)", "sqrt(2)*(1+i*sqrt(3))/2-3*sqrt(2)+40"},
         "7"});
  }

  /// Dense graphs such as a search meets. They are those of a beam that went down from a record and
  /// up again, and they repeat only if that beam is too small.
  const std::vector<graph>& sample() const {
    static std::map<std::string, std::vector<graph>> samples;
    std::vector<graph>& list = samples[fmt::format("{}/{}/{}", lattice_name, vertices, graphs)];
    if (list.empty()) list = make_sample();
    return list;
  }

 private:
  std::vector<graph> make_sample() const {
    const any_lattice chosen = lattice();
    beam_stepper<any_lattice, unit_step, incremental_canonizer<>, no_penalty> stepper(
        chosen, {.width = graphs, .visitation_bits = 8, .memory_bytes = std::size_t{1} << 32});
    const record_table best = anneal_search<any_lattice>(chosen, {.max_vertices = vertices}).run(3);
    beam_batch<> beam = stepper.start({best.best(vertices).points()});
    for (const char way : std::string("ddduuu"))
      beam = way == 'u' ? stepper.up(beam) : stepper.down(beam);
    std::vector<graph> list;
    for (std::size_t i = 0; i < graphs; ++i) list.push_back(beam[i % beam.size()]);
    return list;
  }
};

/// The numbers of threads to time with: one, and all. Without OpenMP, the only entry is 1.
inline std::vector<std::size_t> thread_counts() {
  static const std::size_t all = backend_name == "openmp" ? team_count() : 1;
  return all > 1 ? std::vector<std::size_t>{1, all} : std::vector<std::size_t>{1};
}

/// Workloads that start from `graphs` graphs of 100 points on moser, and vary the lattice, the size
/// and the number of graphs.
inline std::vector<workload> standard_grid(std::size_t graphs = 1000) {
  std::vector<workload> grid;
  for (const std::size_t threads : thread_counts()) {
    for (const char* lattice : {"moser", "sqrt2", "zeta24"})
      grid.push_back({lattice, 100, graphs, threads});
    grid.push_back({"moser", 30, graphs, threads});
    grid.push_back({"moser", 100, graphs / 10, threads});
    grid.push_back({"moser", 1000, graphs / 10, threads});
  }
  return grid;
}

/// The function that a benchmark runs for each workload.
using body = std::function<void(benchmark::State&, const workload&)>;

/// Registers `name/lattice/n:…/graphs:…/threads:…` for each workload. It returns true, so that it
/// can initialize a global variable.
inline bool add(const std::string& name, const std::vector<workload>& grid, const body& run) {
  for (const workload& load : grid) {
    const std::string full = fmt::format("{}/{}/n:{}/graphs:{}/threads:{}", name, load.lattice_name,
                                         load.vertices, load.graphs, load.threads);
    benchmark::RegisterBenchmark(full.c_str(),
                                 [=](benchmark::State& state) {
                                   set_thread_count(load.threads);
                                   run(state, load);
                                 })
        ->UseRealTime()
        ->Unit(benchmark::kMillisecond);
  }
  return true;
}

/// Registers a benchmark of `stage(batch)` on the standard grid. It reports graphs of the batch per
/// second.
template <std::invocable<udg_batch<>&> Stage>
bool add_stage(const std::string& name, Stage stage, std::size_t graphs = 1000) {
  return add(name, standard_grid(graphs), [stage](benchmark::State& state, const workload& load) {
    udg_batch<> batch(load.sample(), load.sample()[0].lattice());
    for ([[maybe_unused]] auto iteration : state) {
      auto result = stage(batch);
      benchmark::DoNotOptimize(result);
      wait_for_device();
    }
    state.SetItemsProcessed(static_cast<std::int64_t>(state.iterations() * batch.size()));
  });
}

/// Measures the share of the time, from its construction to report(), that is spent outside the
/// launches which several teams can share.
class serial_fraction {
 public:
  void report(benchmark::State& state) const {
    wait_for_device();
    const std::chrono::duration<double> total = std::chrono::steady_clock::now() - start_;
    state.counters["serial_fraction"] =
        1 - (detail::time_in_launches().parallel - parallel_) / total.count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double parallel_ = detail::time_in_launches().parallel;
};

}  // namespace udg::bench
