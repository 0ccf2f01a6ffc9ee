#pragma once

// A batch that fills a GPU would keep a search waiting for its first records. So under a budget in
// time alone, the batch is only the most that a run takes. A budget in runs must repeat, and always
// gets the whole batch.

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <map>

#include "udg/backend/threads.hpp"
#include "udg/search/context.hpp"

namespace udg::detail::inline UDG_DETAIL_THREADS {

class growing_batch {
 public:
  explicit growing_batch(std::size_t whole) : whole_(whole) {}

  /// Calls work(batch) with the batch for this run.
  template <std::invocable<std::size_t> Work>
  void play(const search_context& context, const Work& work) {
    using clock = std::chrono::steady_clock;
    if (!context.seconds_left_()) return work(whole_);
    std::size_t& batch = by_band_.try_emplace(context.band().first, first()).first->second;
    const clock::time_point start = clock::now();
    work(batch);
    const std::chrono::duration<double> took = clock::now() - start;
    batch = std::min(grown(batch, took.count(), *context.seconds_left_()), whole_);
  }

  /// A batch grows up to fourfold, while its next run should take at most a quarter of the time
  /// left.
  static std::size_t grown(std::size_t batch, double seconds_taken, double seconds_left) {
    const double factor = std::clamp(seconds_left / 4 / std::max(seconds_taken, 1e-9), 1.0, 4.0);
    return static_cast<std::size_t>(static_cast<double>(batch) * factor);
  }

 private:
  /// No default batch of the host is larger.
  std::size_t first() const {
    return std::min(4 * std::max<std::size_t>(thread_count(), 16), whole_);
  }

  std::size_t whole_;
  std::map<std::size_t, std::size_t>
      by_band_;  // by the band's least size, as their runs differ in cost
};

}  // namespace udg::detail::inline UDG_DETAIL_THREADS
