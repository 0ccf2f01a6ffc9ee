#pragma once

// Runs kernels on the backend: on the warps of a GPU, or on the host's threads.

#include "udg/backend/backend.hpp"

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <type_traits>

#include "udg/backend/detail/buffer.hpp"
#include "udg/backend/detail/lease.hpp"
#include "udg/backend/detail/slices.hpp"
#include "udg/backend/team.hpp"
#include "udg/backend/vector_choice.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

template <class Kernel>
concept team_kernel = std::is_trivially_copyable_v<Kernel> &&
                      std::invocable<const Kernel&, const backend_team&, std::size_t, arena>;

#ifdef UDG_DETAIL_CUDA
inline constexpr unsigned block_warps = 4;
inline constexpr unsigned block_threads = block_warps * warp_team::width;

template <class Kernel>
__global__ void __launch_bounds__(block_threads, warps_per_multiprocessor / block_warps)
    run_on_warps(const __grid_constant__ Kernel kernel, const launch_shape shape) {
  extern __shared__ __align__(cache_line) unsigned char shared[];
  const unsigned own = threadIdx.x / warp_team::width;
  const std::size_t warp = std::size_t{blockIdx.x} * block_warps + own;
  if (warp >= shape.teams) return;
  const fast_memory fast{shared + own * shape.fast_bytes, shape.fast_bytes};
  for (std::size_t item = warp; item < shape.count; item += shape.teams) {
    kernel(backend_team{}, item, arena(shape.scratch + warp * shape.stride, fast));
    __syncwarp();
  }
}
#endif

/// The fast memory that each team may have. On a GPU this is shared memory, divided so that
/// warps_per_multiprocessor warps fit on a multiprocessor.
inline std::size_t fast_bytes_for_a_team() {
#ifdef UDG_DETAIL_CUDA
  // a warp's part of what CUDA keeps in each block
  constexpr std::size_t reserved = 1024 / block_warps;
  const std::size_t share =
      gpu_attribute(cudaDevAttrMaxSharedMemoryPerMultiprocessor) / warps_per_multiprocessor;
  return std::min((share - reserved) / cache_line * cache_line, most_fast_bytes);
#else
  return most_fast_bytes;
#endif
}

/// Launches the kernel, and returns the number of teams that had work. This is the only part of a
/// launch that is compiled anew for each kernel.
template <class Kernel>
std::size_t dispatch(const launch_shape& shape) {
  static_assert(team_kernel<Kernel>);
  [[maybe_unused]] const Kernel& kernel = *static_cast<const Kernel*>(shape.kernel);
#ifdef UDG_DETAIL_CUDA
  run_on_warps<<<(shape.teams + block_warps - 1) / block_warps, block_threads,
                 block_warps * shape.fast_bytes>>>(kernel, shape);
  check_cuda(cudaGetLastError());
  return shape.teams;
#else
  return share_among_threads({runner_for<Kernel>(), &shape, shape.count, shape.teams});
#endif
}

/// The one way to run a kernel. It calls kernel(team, item, scratch) for each item below `count`.
/// The result must not depend on which team takes an item. On the host, an exception from the
/// kernel reaches the caller.
class launcher {
 public:
  /// Fewer teams work at once if their scratch memory would exceed `scratch_budget` bytes.
  explicit launcher(std::size_t scratch_budget = std::size_t{1} << 28) : budget_(scratch_budget) {}

  void set_scratch_budget(std::size_t bytes) { budget_ = bytes; }

  /// Whether the budget has scratch memory for every team that run_in_slices() could keep busy with
  /// this many items.
  static bool has_room(std::size_t count, std::size_t scratch_bytes, std::size_t budget) {
    return std::min(count, team_count()) * stride_for(scratch_bytes + most_fast_bytes) <= budget;
  }

  /// Runs the kernel on every item. On the host, the calling thread does a launch that `is_brief`
  /// by itself, since waking the other threads would take longer.
  template <class Kernel>
  void run(std::size_t count, const Kernel& kernel, std::size_t scratch_bytes = 0,
           bool is_brief = false) {
    run(count, &kernel, dispatch<Kernel>, scratch_bytes, is_brief && backend_team::width == 1);
  }

  /// Runs a kernel whose items take long, in a series of short launches. The longest items should
  /// come first. It gives up if go_on() returns false between two launches. `needs` is an arena
  /// that has measured the scratch memory of one item.
  template <resumable_kernel Kernel>
  void run_in_slices(std::size_t count, const Kernel& kernel, const arena& needs,
                     const std::function<bool()>& go_on) {
    if (count == 0) return;
    const std::size_t fast_bytes = std::min(needs.hot(), fast_bytes_for_a_team());
    const std::size_t stride = stride_for(needs.used() + fast_bytes);
    const std::size_t teams = teams_for(count, stride);
    const lease scratch(teams * stride, budget_, pool_);
    const sliced_kernel<Kernel> sliced{
        kernel,         count,  queue_.zeroed(item_queue::words(teams)),
        scratch.data(), stride, moves_per_slice};
    do {
      metered(dispatch<sliced_kernel<Kernel>>,
              {.kernel = &sliced, .count = teams, .teams = teams, .fast_bytes = fast_bytes}, count);
    } while (queue_.read(item_queue::finished) < count && go_on());
  }

 private:
  using dispatcher = std::size_t (*)(const launch_shape&);

  /// The distance between two teams' scratch memory. It leaves a gap, so that one team's prefetches
  /// do not touch the next team's memory.
  static std::size_t stride_for(std::size_t scratch_bytes) {
    return scratch_bytes + 4 * cache_line;
  }

  [[gnu::noinline]] void run(std::size_t count, const void* kernel, dispatcher launch,
                             std::size_t scratch_bytes, bool alone) {
    if (count == 0) return;
    const std::size_t stride = stride_for(scratch_bytes);
    const std::size_t teams = alone ? 1 : teams_for(count, stride);
    const lease scratch(teams * stride, budget_, pool_);
    metered(launch, {kernel, count, teams, scratch.data(), stride}, count);
  }

  std::size_t teams_for(std::size_t count, std::size_t stride) const {
    const std::size_t wanted = std::min(team_count(), count);
    const std::size_t affordable = std::max<std::size_t>(budget_ / stride, 1);
    if (wanted <= affordable) return wanted;
    std::size_t& fewest = meter().counts.memory_bound_teams;
    fewest = fewest == 0 ? affordable : std::min(fewest, affordable);
    return affordable;
  }

  static void metered(dispatcher launch, const launch_shape& shape, std::size_t items) {
    const auto start = std::chrono::steady_clock::now();
    const std::size_t teams = launch(shape);
    traffic_meter& so_far = meter();
    so_far.note_launch();
    so_far.counts.most_teams = std::max(so_far.counts.most_teams, teams);
    so_far.note_time_since(start, items > 1);
    so_far.awaits_parallel_work = so_far.awaits_parallel_work || items > 1;
  }

  std::size_t budget_;
  std::shared_ptr<memory_pool> pool_;
  buffer<std::uint64_t> queue_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND

// Declares that udg::compiled has built this kernel, so that no other file compiles it again.
#if defined(UDG_DETAIL_BUILDS_LIBRARY)
#define UDG_DETAIL_COMPILED_KERNEL(...) \
  template std::size_t dispatch<__VA_ARGS__>(const launch_shape&)
#elif defined(UDG_COMPILED)
#define UDG_DETAIL_COMPILED_KERNEL(...) \
  extern template std::size_t dispatch<__VA_ARGS__>(const launch_shape&)
#else
#define UDG_DETAIL_COMPILED_KERNEL(...) static_assert(true)
#endif
