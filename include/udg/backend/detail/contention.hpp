#pragma once

// Where other processes want the cores, sharing a short job costs more than it gains: a helper
// takes the caller's core, or loses its own while it holds an item. Both show as time in which the
// calling thread did not run. Results never depend on this.

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <ctime>

namespace udg::detail {

class contention_watch {
 public:
  using clock = std::chrono::steady_clock;
  static constexpr std::chrono::microseconds short_job{300};

  /// Whether a job should be shared only once it has proved long.
  bool advises_working_alone() {
    if (is_wary_ && clock::now() >= wary_until_) {
      is_wary_ = false;
      restart();
    }
    return is_wary_;
  }

  void note_shared_job() {
    if (is_wary_ || ++jobs_ < jobs_per_look) return;
    const clock::duration passed = clock::now() - start_;
    const clock::duration ran = time_run() - ran_before_;
    if (ran < jobs_per_look * short_job && 5 * ran < 4 * passed) {
      // One hiccup costs little, and lasting contention is seldom tried again.
      is_wary_ = true;
      wary_until_ = clock::now() +
                    std::min<clock::duration>(caution_ * (passed - ran), std::chrono::seconds(1));
      caution_ = std::min(4 * caution_, 64);
    } else {
      caution_ = std::max(caution_ * 3 / 4, 1);
    }
    restart();
  }

  /// After a wait that tells nothing, such as for the last of some long items.
  void restart() {
    jobs_ = 0;
    start_ = clock::now();
    ran_before_ = time_run();
  }

 private:
  static constexpr int jobs_per_look = 128;

  static clock::duration time_run() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
  }

  bool is_wary_ = false;
  int jobs_ = 0;
  int caution_ = 1;
  clock::time_point wary_until_{};
  clock::time_point start_ = clock::now();
  clock::duration ran_before_ = time_run();
};

}  // namespace udg::detail
