#pragma once

#include "udg/backend/backend.hpp"

#include <thrust/execution_policy.h>
#include <thrust/for_each.h>
#include <thrust/iterator/counting_iterator.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <type_traits>
#include <vector>

#include "udg/backend/buffer.hpp"
#include "udg/backend/team.hpp"

namespace udg {

/// Seconds spent in launching kernels: those with work for several teams, and the rest.
struct launch_times {
  double parallel = 0;
  double alone = 0;
};

}  // namespace udg

namespace udg::detail::inline UDG_DETAIL_BACKEND {

template <class Kernel>
concept team_kernel = std::is_trivially_copyable_v<Kernel> &&
                      std::invocable<const Kernel&, const backend_team&, std::size_t, arena>;

#ifdef UDG_DETAIL_CUDA
inline constexpr unsigned block_threads = 128;

template <class Kernel>
__global__ void __launch_bounds__(block_threads)
    run_on_warps(const __grid_constant__ Kernel kernel, std::size_t count, std::size_t warps,
                 unsigned char* scratch, std::size_t scratch_bytes) {
  const std::size_t warp = (std::size_t{blockIdx.x} * blockDim.x + threadIdx.x) / warp_lanes::size;
  if (warp >= warps) return;
  for (std::size_t item = warp; item < count; item += warps) {
    kernel(backend_team{}, item, arena(scratch + warp * scratch_bytes));
    __syncwarp();
  }
}
#endif

inline launch_times& launch_clock() {
  thread_local launch_times times;
  return times;
}

/// Items of unequal cost balance best if the teams take them from one queue, the longest first.
enum class item_order : bool { any, longest_first };

/// The one way to run a kernel: kernel(team, item, scratch) for each item below `count`.
/// A kernel must not throw, and its result must not depend on which team takes an item.
class launcher {
 public:
  /// Fewer teams work at once if their scratch memory would pass `scratch_budget`.
  explicit launcher(std::size_t scratch_budget = std::size_t{1} << 28) : budget_(scratch_budget) {}

  template <team_kernel Kernel>
  void run(std::size_t count, const Kernel& kernel, std::size_t scratch_bytes = 0,
           item_order order = item_order::any) {
    if (count == 0) return;
    order_ = order;
    const auto start = std::chrono::steady_clock::now();
    const std::size_t affordable = std::max<std::size_t>(budget_ / (scratch_bytes + 1), 1);
    const std::size_t teams = std::min({team_count(), count, affordable});
    // The gap keeps one team's prefetches off the next team's memory.
    const std::size_t stride = scratch_bytes + 4 * cache_line;
    dispatch(count, kernel, teams, scratch_.reserve(teams * stride), stride);
    (count > 1 ? launch_clock().parallel : launch_clock().alone) +=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }

 private:
#ifdef UDG_DETAIL_CUDA
  template <team_kernel Kernel>
  void dispatch(std::size_t count, const Kernel& kernel, std::size_t teams, unsigned char* scratch,
                std::size_t stride) {
    const auto blocks = round_up(teams * warp_lanes::size, block_threads) / block_threads;
    run_on_warps<<<blocks, block_threads>>>(kernel, count, teams, scratch, stride);
    check_cuda(cudaGetLastError());
  }
#elif defined(UDG_DETAIL_DISPATCH)
  // The tests run the GPU's lane_team on host threads through this hook.
  template <team_kernel Kernel>
  void dispatch(std::size_t count, const Kernel& kernel, std::size_t, unsigned char* scratch,
                std::size_t) {
    UDG_DETAIL_DISPATCH(count, kernel, arena(scratch));
  }
#else
  struct alignas(2 * cache_line) share {
    std::size_t next;
    std::size_t end;
  };

  /// Thrust splits its range statically, so it is given the teams and not the items. A team starts
  /// on its own share, which its cache still holds from the last launch, then helps the others.
  struct team_loop {
    void (*run_items)(const void*, std::size_t, std::size_t, arena);
    const void* kernel;
    share* shares;
    std::size_t teams;
    std::size_t grain;
    unsigned char* scratch;
    std::size_t stride;

    void operator()(std::size_t team) const {
      for (std::size_t turn = 0; turn < teams; ++turn) {
        share& work = shares[(team + turn) % teams];
        for (;;) {
          const std::size_t first =
              std::atomic_ref(work.next).fetch_add(grain, std::memory_order_relaxed);
          if (first >= work.end) break;
          run_items(kernel, first, std::min(first + grain, work.end),
                    arena(scratch + team * stride));
        }
      }
    }
  };

  template <team_kernel Kernel>
  static void run_items(const void* kernel, std::size_t first, std::size_t end, arena scratch) {
    const Kernel local = *static_cast<const Kernel*>(kernel);
    for (std::size_t item = first; item < end; ++item) local(solo_team{}, item, scratch);
  }

  template <team_kernel Kernel>
  void dispatch(std::size_t count, const Kernel& kernel, std::size_t teams, unsigned char* scratch,
                std::size_t stride) {
    if (teams == 1) {
      run_items<Kernel>(&kernel, 0, count, arena(scratch));
      return;
    }
    shares_.resize(teams);
    for (std::size_t t = 0; t < teams; ++t)
      shares_[t] = {count * t / teams, count * (t + 1) / teams};
    std::size_t grain = count / (teams * 32) + 1;
    if (order_ == item_order::longest_first) {
      std::ranges::fill(shares_, share{0, 0});
      shares_[0].end = count;
      grain = 1;
    }
    thrust::for_each_n(
        thrust::device, thrust::counting_iterator<std::size_t>(0), teams,
        team_loop{&run_items<Kernel>, &kernel, shares_.data(), teams, grain, scratch, stride});
  }

  std::vector<share> shares_;
#endif

  std::size_t budget_;
  item_order order_ = item_order::any;
  buffer<unsigned char> scratch_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND

namespace udg::inline UDG_DETAIL_BACKEND {

/// This thread's, so far. A benchmark can tell its serial fraction from them.
inline launch_times time_in_launches() { return detail::launch_clock(); }

}  // namespace udg::inline UDG_DETAIL_BACKEND
