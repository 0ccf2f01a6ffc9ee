#pragma once

#include "udg/backend/backend.hpp"

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <type_traits>

#include "udg/backend/detail/buffer.hpp"
#include "udg/backend/detail/crew.hpp"
#include "udg/backend/detail/lease.hpp"
#include "udg/backend/detail/slices.hpp"
#include "udg/backend/team.hpp"
#include "udg/backend/vector_choice.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

template <class Kernel>
concept team_kernel = std::is_trivially_copyable_v<Kernel> &&
                      std::invocable<const Kernel&, const backend_team&, std::size_t, arena>;

struct launch_shape {
  std::size_t count;
  std::size_t teams;
  unsigned char* scratch = nullptr;
  std::size_t stride = 0;
  std::size_t fast_bytes = 0;  // for each team
};

/// The gap keeps one team's prefetches off the next team's memory.
inline std::size_t stride_for(std::size_t scratch_bytes) { return scratch_bytes + 4 * cache_line; }

inline std::size_t affordable_teams(std::size_t budget, std::size_t scratch_bytes) {
  return std::max<std::size_t>(budget / stride_for(scratch_bytes), 1);
}

// Each dispatch() returns the number of teams that had work.
#ifdef UDG_DETAIL_CUDA
inline constexpr unsigned block_warps = 4;

template <class Kernel>
__global__ void __launch_bounds__(block_warps* warp_lanes::size)
    run_on_warps(const __grid_constant__ Kernel kernel, const launch_shape shape) {
  extern __shared__ __align__(cache_line) unsigned char shared[];
  const unsigned own = threadIdx.x / warp_lanes::size;
  const std::size_t warp = std::size_t{blockIdx.x} * block_warps + own;
  if (warp >= shape.teams) return;
  const fast_memory fast{shared + own * shape.fast_bytes, shape.fast_bytes};
  for (std::size_t item = warp; item < shape.count; item += shape.teams) {
    kernel(backend_team{}, item, arena(shape.scratch + warp * shape.stride, fast));
    __syncwarp();
  }
}

template <team_kernel Kernel>
std::size_t dispatch(const Kernel& kernel, const launch_shape& shape) {
  run_on_warps<<<(shape.teams + block_warps - 1) / block_warps, block_warps * warp_lanes::size,
                 block_warps * shape.fast_bytes>>>(kernel, shape);
  check_cuda(cudaGetLastError());
  return shape.teams;
}
#elif defined(UDG_DETAIL_DISPATCH)
// The tests run the GPU's lane_team on the host through this hook.
template <team_kernel Kernel>
std::size_t dispatch(const Kernel& kernel, const launch_shape& shape) {
  UDG_DETAIL_DISPATCH(shape.count, kernel, shape.scratch, shape.fast_bytes);
  return 1;
}
#else
template <team_kernel Kernel>
std::size_t dispatch(const Kernel& kernel, const launch_shape& shape) {
  const host_launch<Kernel> launch{&kernel, shape.scratch, shape.stride};
  return crew::work_on({runner_for<Kernel>(), &launch, shape.count, shape.teams});
}
#endif

/// The one way to run a kernel: kernel(team, item, scratch) for each item below `count`.
/// A kernel must not throw, and its result must not depend on which team takes an item.
class launcher {
 public:
  /// Fewer teams work at once if their scratch memory would pass `scratch_budget`.
  explicit launcher(std::size_t scratch_budget = std::size_t{1} << 28) : budget_(scratch_budget) {}

  template <team_kernel Kernel>
  void run(std::size_t count, const Kernel& kernel, std::size_t scratch_bytes = 0) {
    if (count == 0) return;
    const std::size_t teams = teams_for(count, scratch_bytes);
    const lease scratch(teams * stride_for(scratch_bytes));
    pool_ = scratch.pool();
    const auto start = clock::now();
    note(count, start, dispatch(kernel, {count, teams, scratch.data(), stride_for(scratch_bytes)}));
  }

  /// Runs `parts` items of `first` for each item of `second`, which reads only its own parts. On
  /// the host one thread does both for an item, so that no item waits for the parts of another.
  template <team_kernel First, team_kernel Second>
  void run_chained(std::size_t count, std::size_t parts, const First& first, const Second& second) {
#if !defined(UDG_DETAIL_CUDA) && !defined(UDG_DETAIL_DISPATCH)
    constexpr std::size_t items_per_team = 4;
    if (count >= items_per_team * team_count()) {
      const std::size_t bytes = std::max(workspace_bytes(first), workspace_bytes(second));
      const std::size_t teams = teams_for(count, bytes);
      const lease scratch(teams * stride_for(bytes));
      pool_ = scratch.pool();
      const host_chain<First, Second> chain{{&first, scratch.data(), stride_for(bytes)},
                                            {&second, scratch.data(), stride_for(bytes)},
                                            parts};
      const auto start = clock::now();
      meter().note_launch();
      return note(count, start, crew::work_on({chain.run, &chain, count, teams}));
    }
#endif
    run(count * parts, first, workspace_bytes(first));
    run(count, second, workspace_bytes(second));
  }

  /// For long items, which should come longest first. It works in short launches, and gives up if
  /// go_on() says no between two. `needs` has measured an item's scratch.
  template <resumable_kernel Kernel, std::predicate GoOn>
  void run_in_slices(std::size_t count, const Kernel& kernel, const arena& needs, GoOn go_on) {
    if (count == 0) return;
    const std::size_t fast_bytes = std::min(needs.hot(), most_fast_bytes);
    const std::size_t stride = stride_for(needs.used() + fast_bytes);
    const std::size_t teams = teams_for(count, needs.used() + fast_bytes);
    const lease scratch(teams * stride);
    pool_ = scratch.pool();
    const sliced_kernel<Kernel> sliced{
        kernel,         count,  queue_.zeroed(item_queue::words(teams)),
        scratch.data(), stride, moves_per_slice};
    do {
      const auto start = clock::now();
      note(count, start,
           dispatch(sliced, {.count = teams, .teams = teams, .fast_bytes = fast_bytes}));
    } while (queue_.read(item_queue::finished) < count && go_on());
  }

 private:
  using clock = std::chrono::steady_clock;

  std::size_t teams_for(std::size_t count, std::size_t scratch_bytes) const {
    const std::size_t wanted = std::min(team_count(), count);
    const std::size_t affordable = affordable_teams(budget_, scratch_bytes);
    if (wanted <= affordable) return wanted;
    std::size_t& fewest = meter().counts.memory_bound_teams;
    fewest = fewest == 0 ? affordable : std::min(fewest, affordable);
    return affordable;
  }

  static void note(std::size_t count, clock::time_point start, std::size_t teams) {
    traffic_meter& so_far = meter();
    so_far.note_launch();
    so_far.counts.most_teams = std::max(so_far.counts.most_teams, teams);
    (count > 1 ? so_far.times.parallel : so_far.times.alone) +=
        std::chrono::duration<double>(clock::now() - start).count();
  }

  std::size_t budget_;
  std::shared_ptr<memory_pool> pool_;  // kept alive between launches
  buffer<std::uint64_t> queue_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
