#pragma once

// Counts the launches, the copies and the memory that the library asks of the device, and the time
// that they take. Benchmarks and run.json report these numbers.

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>

namespace udg::detail {

/// The seconds spent in launching kernels and in waiting for them.
struct launch_times {
  double parallel = 0;  ///< in launches that had work for several teams
  double alone = 0;     ///< in all other launches
};

/// What the host has asked of the device. The backends on the host count what a GPU would have been
/// asked to do.
struct device_traffic {
  std::uint64_t launches = 0;          ///< launches of kernels, sorts and fills
  std::uint64_t copies = 0;            ///< copies to or from the host
  std::uint64_t synchronizations = 0;  ///< the copies that had to wait for a launch
  std::size_t most_teams = 0;          ///< the most teams that had work in one launch
  /// The fewest teams to which a lack of memory has limited a launch, or 0 if that never happened.
  std::size_t memory_bound_teams = 0;
  std::uint64_t bytes_to_host = 0;
  std::size_t most_bytes = 0;  ///< the most memory held at once, by all threads of the process
};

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

/// The meter of the calling thread.
inline traffic_meter& meter() {
  thread_local traffic_meter own;
  return own;
}

/// The device memory that is held now, and the most that was ever held. One thread may free what
/// another has allocated, so there is one meter for the whole process.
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

/// The time that this thread has spent in launches so far. A benchmark can work out its serial
/// fraction from this.
inline launch_times time_in_launches() { return meter().times; }

/// What this thread has asked of the device so far.
inline device_traffic traffic_so_far() {
  device_traffic counts = meter().counts;
  counts.most_bytes = device_memory_meter.most;
  return counts;
}

}  // namespace udg::detail
