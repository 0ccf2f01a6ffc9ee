#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>

namespace udg {

/// Seconds spent in launching kernels and in waiting for them: those with work for several teams,
/// and the rest.
struct launch_times {
  double parallel = 0;
  double alone = 0;
};

/// What the host has asked of the device. Every backend counts as a GPU would.
struct device_traffic {
  std::uint64_t launches = 0;          ///< of kernels, sorts and fills
  std::uint64_t copies = 0;            ///< to or from the host
  std::uint64_t synchronizations = 0;  ///< the copies that had to wait for a launch
  std::size_t most_teams = 0;          ///< that had work in one launch
  std::size_t memory_bound_teams = 0;  ///< the fewest to which memory held a launch; 0 if never
  std::uint64_t bytes_to_host = 0;
  std::size_t most_bytes = 0;  ///< allocated at once, by all the threads of the process
};

namespace detail {

struct traffic_meter {
  launch_times times;
  device_traffic counts;
  bool device_is_busy = false;
  bool awaits_parallel_work = false;  // a GPU may still be running a launch for several teams

  void note_launch() {
    ++counts.launches;
    device_is_busy = true;
  }

  void note_time_since(std::chrono::steady_clock::time_point start, bool is_parallel) {
    (is_parallel ? times.parallel : times.alone) +=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }

  void note_copy() {
    ++counts.copies;
    counts.synchronizations += device_is_busy ? 1 : 0;
    device_is_busy = false;
  }
};

inline traffic_meter& meter() {
  thread_local traffic_meter own;
  return own;
}

/// One thread may free what another has allocated, so these counts are the process's.
struct memory_meter {
  std::atomic<std::size_t> held = 0;
  std::atomic<std::size_t> most = 0;

  void note_allocation(std::size_t bytes) {
    const std::size_t now = held += bytes;
    std::size_t known = most;
    while (known < now && !most.compare_exchange_weak(known, now)) {
    }
  }
};

inline memory_meter device_memory_meter;

}  // namespace detail

/// This thread's, so far. A benchmark can tell its serial fraction from them.
inline launch_times time_in_launches() { return detail::meter().times; }

/// This thread's, so far.
inline device_traffic traffic_so_far() {
  device_traffic counts = detail::meter().counts;
  counts.most_bytes = detail::device_memory_meter.most;
  return counts;
}

}  // namespace udg
