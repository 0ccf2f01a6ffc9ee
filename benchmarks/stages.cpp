// The public stages. Each call makes its result, so these times include allocation.

#include <thrust/sequence.h>

#include "udg/bench.hpp"
#include "udg/udg.hpp"

namespace udg::bench {
namespace {

template <class Canonizer>
void time_canonizer(benchmark::State& state, const workload& load) {
  const Canonizer canonizer(load.lattice());
  udg_batch<> batch(load.sample(), load.sample()[0].lattice());
  for ([[maybe_unused]] auto iteration : state) canonize(batch, canonizer);
  state.SetItemsProcessed(static_cast<std::int64_t>(state.iterations() * batch.size()));
}

/// The paper's box of side 21 is too small for n = 1000.
struct roomy_zobrist : zobrist_canonizer<> {
  explicit roomy_zobrist(const any_lattice& lattice) : zobrist_canonizer<>(lattice, 255) {}
};

void time_keyed_stage(benchmark::State& state, const workload& load, bool selecting) {
  udg_batch<> batch(load.sample(), load.sample()[0].lattice());
  const auto hashes = canonize(batch, incremental_canonizer<>(batch.lattice()));
  const thrust::device_vector<std::int32_t> scores(hashes.begin(), hashes.end());
  for ([[maybe_unused]] auto iteration : state) {
    auto keys = hashes;
    benchmark::DoNotOptimize(
        (selecting ? select(batch, scores, batch.size() / 10) : unique(batch, keys)).size());
    wait_for_device();
  }
  state.SetItemsProcessed(static_cast<std::int64_t>(state.iterations() * batch.size()));
}

template <child_operation Operation>
bool add_children(const std::string& name) {
  return add_stage(
      "children/" + name, [](const udg_batch<>& batch) { return children(batch, Operation{}); },
      40);
}

[[maybe_unused]] const bool stages[] = {
    add_stage("adjacency", [](const udg_batch<>& batch) { return adjacency(batch); }),
    add_stage("count_edges", [](const udg_batch<>& batch) { return count_edges(batch); }),
    add_children<unit_step>("unit_step"),
    add_children<basis_step>("basis_step"),
    add_children<triangle>("triangle"),
    add_children<parallelogram>("parallelogram"),
    add("children/ring_product", {{"moser-ring:1", 100, 40, 1}},
        [](benchmark::State& state, const workload& load) {
          const udg_batch<> batch(load.sample(), load.lattice());
          for ([[maybe_unused]] auto iteration : state) children(batch, ring_product{});
          state.SetItemsProcessed(static_cast<std::int64_t>(state.iterations() * batch.size()));
        }),
    add_stage(
        "parents", [](const udg_batch<>& batch) { return parents(batch); }, 40),
    add("canonize/zobrist", standard_grid(), time_canonizer<roomy_zobrist>),
    add("canonize/incremental", standard_grid(), time_canonizer<incremental_canonizer<>>),
    add("unique", standard_grid(),
        [](benchmark::State& state, const workload& load) {
          time_keyed_stage(state, load, false);
        }),
    add("select", standard_grid(), [](benchmark::State& state, const workload& load) {
      time_keyed_stage(state, load, true);
    })};

}  // namespace
}  // namespace udg::bench
