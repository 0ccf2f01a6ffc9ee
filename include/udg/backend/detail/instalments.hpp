#pragma once

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstddef>

#include "udg/backend/threads.hpp"

namespace udg::detail::inline UDG_DETAIL_THREADS {

/// for_each_on_host() in instalments of about a tenth of a second. Between two, this thread asks
/// go_on(), while no body runs. Returns how many items are done, which are the first ones.
template <std::predicate GoOn, std::invocable<std::size_t> Body>
std::size_t for_each_while(std::size_t count, const GoOn& go_on, const Body& body) {
  using clock = std::chrono::steady_clock;
  const std::size_t fewest = 4 * thread_count();
  for (std::size_t done = 0, next = fewest;;) {
    const clock::time_point start = clock::now();
    const std::size_t items = std::min(next, count - done);
    for_each_on_host(items, [&](std::size_t i) { body(done + i); });
    if ((done += items) == count) return done;
    const bool was_short = clock::now() - start < std::chrono::milliseconds(60);
    next = was_short ? 2 * next : std::max(next / 2, fewest);
    if (!go_on()) return done;
  }
}

}  // namespace udg::detail::inline UDG_DETAIL_THREADS
