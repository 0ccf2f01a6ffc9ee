#pragma once

#include <cstddef>
#include <cstdint>

namespace udg {

/// Seconds spent in launching kernels: those with work for several teams, and the rest.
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
};

namespace detail {

struct traffic_meter {
  launch_times times;
  device_traffic counts;
  bool device_is_busy = false;

  void note_launch() {
    ++counts.launches;
    device_is_busy = true;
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

}  // namespace detail

/// This thread's, so far. A benchmark can tell its serial fraction from them.
inline launch_times time_in_launches() { return detail::meter().times; }

/// This thread's, so far.
inline device_traffic traffic_so_far() { return detail::meter().counts; }

}  // namespace udg
