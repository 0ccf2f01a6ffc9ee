// The plain annealer cools again and again, twice as long each time, for about ten seconds. Then
// udg is timed until it reaches the plain annealer's best count, on the same lattice and one
// thread.

#include "udg/constraints.hpp"
#include "udg/search/auto.hpp"

#include <chrono>

#include "plain_annealer.hpp"
#include "udg/bench.hpp"

namespace udg::bench {
namespace {

void race_the_plain_annealer(benchmark::State& state, const workload& load, bool no_triangles) {
  using clock = std::chrono::steady_clock;
  const auto seconds_since = [](clock::time_point start) {
    return std::chrono::duration<double>(clock::now() - start).count();
  };
  const any_lattice lattice = load.lattice();
  const std::size_t n = load.vertices;
  std::size_t count = 0;
  double plain_seconds = 0;
  plain_annealer plain(lattice, no_triangles, no_triangles ? 0 : 0.2, 1);
  const clock::time_point start = clock::now();
  for (std::uint64_t proposals = 1000 * n; seconds_since(start) < 5; proposals *= 2) {
    const std::size_t found = plain.cool(n, proposals);
    if (found > count) plain_seconds = seconds_since(start);
    count = std::max(count, found);
  }

  search_options options;
  options.at = {n};
  options.constraint =
      constraints{triangle_free{no_triangles}, min_distance(no_triangles ? "" : "0.2")};
  std::vector<double> seconds;
  for ([[maybe_unused]] auto iteration : state) {
    for (std::uint64_t seed = 1; seed <= load.graphs; ++seed) {
      const clock::time_point own_start = clock::now();
      options.seed = seed;
      auto_search<any_lattice>(lattice, options)
          .run({.time = std::chrono::seconds(10), .until = [&](const record_table& table) {
                  return table.contains(n) && table.edges(n) >= count;
                }});
      seconds.push_back(seconds_since(own_start));
    }
  }
  std::ranges::sort(seconds);
  state.counters["edges"] = static_cast<double>(count);
  state.counters["plain_s"] = plain_seconds;
  state.counters["udg_s"] = seconds[seconds.size() / 2];
  state.counters["times_as_soon"] = plain_seconds / seconds[seconds.size() / 2];
}

bool add_race(const std::string& name, bool no_triangles, const std::vector<workload>& grid) {
  for (const workload& load : grid) {
    const std::string full = fmt::format("{}/{}/n:{}", name, load.lattice_name, load.vertices);
    benchmark::RegisterBenchmark(full.c_str(),
                                 [=](benchmark::State& state) {
                                   set_thread_count(1);
                                   race_the_plain_annealer(state, load, no_triangles);
                                 })
        ->Iterations(1)
        ->Unit(benchmark::kMillisecond);
  }
  return true;
}

// In these workloads, `graphs` is the number of seeds.
const bool constraints_added =
    add_race("constraint/triangle_free", true,
             {{"cm:784-16", 50, 5, 1},
              {"cm:784-20", 200, 5, 1},
              {"cm:784-28", 1000, 5, 1},
              {"sqrt2", 200, 5, 1}}) &&
    add_race("constraint/min_distance", false,
             {{"moser", 100, 5, 1}, {"moser", 300, 5, 1}, {"moser", 1000, 5, 1}});

}  // namespace
}  // namespace udg::bench
