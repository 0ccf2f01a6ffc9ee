// How much of a search's time goes to its objective.

#include <atomic>
#include <chrono>

#include "udg/bench.hpp"
#include "udg/search/climb.hpp"

namespace udg::bench {
namespace {

/// Each call of the objective takes `cost`. The benchmark reports the evaluations per second, and
/// the objective's share of the threads' time.
body climbing(std::chrono::microseconds cost) {
  return [cost](benchmark::State& state, const workload& load) {
    using clock = std::chrono::steady_clock;
    std::atomic<clock::rep> inside = 0;
    const auto value = [&](const graph& g) {
      if (cost.count() > 0) {
        const clock::time_point start = clock::now();
        while (clock::now() - start < cost) {
        }
        inside += (clock::now() - start).count();
      }
      return -std::norm(g.lattice().position(g[0] - g[g.size() - 1]));
    };
    search_options options;
    options.at = {load.vertices};
    options.objective = {"any", value};
    climb_search<any_lattice> search(load.lattice(), options);
    for ([[maybe_unused]] auto iteration : state) search.run_for(std::chrono::seconds(3));
    const std::chrono::duration<double> spent = clock::duration(inside);
    state.SetItemsProcessed(static_cast<std::int64_t>(search.work().evaluations));
    state.counters["share"] =
        spent.count() / search.work().seconds / static_cast<double>(load.threads);
  };
}

const bool has_trivial = add("objective/trivial", {{"moser", 30, 1, 1}}, climbing({}));
const bool has_slow =
    add("objective/1ms", {{"moser", 30, 1, 1}, {"moser", 30, 1, thread_counts().back()}},
        climbing(std::chrono::milliseconds(1)));

}  // namespace
}  // namespace udg::bench
