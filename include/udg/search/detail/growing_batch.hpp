#pragma once

// A batch that fills a GPU would keep a search waiting for its first records. So under a budget in
// time alone, runs begin with a small batch, which grows to the whole. A search with a budget in
// runs must be repeatable, so it always gets the whole batch.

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

  /// Calls work(batch) with the batch for this run, and times it to choose the next batch.
  template <std::invocable<std::size_t> Work>
  void run(const search_context& context, const Work& work) {
    using clock = std::chrono::steady_clock;
    if (!context.seconds_left()) return work(whole_);
    std::size_t& batch = by_band_.try_emplace(context.band().first, first_batch()).first->second;
    const clock::time_point start = clock::now();
    work(batch);
    const std::chrono::duration<double> took = clock::now() - start;
    batch = std::min(grown(batch, took.count(), *context.seconds_left()), whole_);
  }

  /// The batch for the next run. It is at most four times as large, and grows only so far that the
  /// run should take at most a quarter of the time left.
  static std::size_t grown(std::size_t batch, double seconds_taken, double seconds_left) {
    const double factor = std::clamp(seconds_left / 4 / std::max(seconds_taken, 1e-9), 1.0, 4.0);
    return static_cast<std::size_t>(static_cast<double>(batch) * factor);
  }

 private:
  /// No default batch on the host is larger than this, so only the batch of a GPU has to grow.
  std::size_t first_batch() const {
    return std::min(4 * std::max<std::size_t>(thread_count(), 16), whole_);
  }

  std::size_t whole_;
  /// Runs in different bands differ in cost, so each band has its own batch. The key is the band's
  /// least size.
  std::map<std::size_t, std::size_t> by_band_;
};

}  // namespace udg::detail::inline UDG_DETAIL_THREADS
