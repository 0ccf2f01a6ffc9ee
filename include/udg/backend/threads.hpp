#pragma once

// The host's threads. All of the library's parallel work on the host goes through them.

#include <chrono>
#include <concepts>
#include <cstddef>

#include "udg/backend/traffic.hpp"
#include "udg/detail/build.hpp"

// Objects that have different threads must not share a definition.
#if defined(UDG_COMPILED) || defined(UDG_DETAIL_BUILDS_LIBRARY)
#define UDG_DETAIL_THREADS with_compiled_threads
#elif defined(_OPENMP)
#define UDG_DETAIL_THREADS with_openmp
#elif defined(__CUDACC__)
#define UDG_DETAIL_THREADS beside_gpu
#else
#define UDG_DETAIL_THREADS with_one_thread
#endif

namespace udg::detail::inline UDG_DETAIL_THREADS {

/// run(context, first, end, team) does the items from `first` to `end`.
struct crew_job {
  void (*run)(const void*, std::size_t, std::size_t, std::size_t);
  const void* context;
  std::size_t count;
  std::size_t teams = 0;  // the most threads to use; 0 for all
};

/// Returns the number of threads that took part. Once they are all done, it throws what the
/// earliest item threw.
std::size_t share_among_threads(crew_job job);

}  // namespace udg::detail::inline UDG_DETAIL_THREADS

namespace udg::inline UDG_DETAIL_THREADS {

/// Sets the host's threads for the work that this thread starts. Results do not depend on it.
void set_thread_count(std::size_t threads);

/// As many as set_thread_count() or OMP_NUM_THREADS asks for, or else as the cores and a
/// container's quota allow. 1 on the serial backend.
std::size_t thread_count();

/// The cores that a container's quota allows, or else SIZE_MAX.
std::size_t core_quota();

/// Calls body(i) for each i below `count` on the host's threads, in any order. Throws what the
/// least i threw.
template <std::invocable<std::size_t> Body>
void for_each_on_host(std::size_t count, const Body& body) {
  const auto run = [](const void* context, std::size_t first, std::size_t end, std::size_t) {
    while (first < end) (*static_cast<const Body*>(context))(first++);
  };
  const auto start = std::chrono::steady_clock::now();
  detail::share_among_threads({run, &body, count});
  detail::meter().note_time_since(start, true);
}

}  // namespace udg::inline UDG_DETAIL_THREADS

#ifndef UDG_COMPILED
#include "udg/backend/detail/threads.ipp"
#endif
