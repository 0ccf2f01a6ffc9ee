#pragma once

// The host's threads, which do all of the library's parallel work on the host.

#include <chrono>
#include <concepts>
#include <cstddef>

#include "udg/backend/detail/traffic.hpp"
#include "udg/detail/build.hpp"

// The threads are implemented differently in each kind of build. The inline namespace keeps object
// files that were built in different ways from sharing a definition.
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

/// Work to share among the threads. run(context, first, end, team) does the items from `first` up
/// to `end`, on the thread whose number is `team`.
struct crew_job {
  void (*run)(const void*, std::size_t, std::size_t, std::size_t);
  const void* context;
  std::size_t count;      // the number of items
  std::size_t teams = 0;  // the most threads to use; 0 for all
};

/// Does the job, and returns the number of threads that took part. If items throw, it waits for all
/// the threads, and then rethrows the exception of the item with the lowest index.
std::size_t share_among_threads(crew_job job);

}  // namespace udg::detail::inline UDG_DETAIL_THREADS

namespace udg::inline UDG_DETAIL_THREADS {

/// Sets the number of host threads for the work that the calling thread starts. Results do not
/// depend on this number.
void set_thread_count(std::size_t threads);

/// The number of host threads in use. It is what set_thread_count() or OMP_NUM_THREADS asks for,
/// and otherwise the number of cores that the machine and a container's quota allow. On the serial
/// backend it is 1.
std::size_t thread_count();

/// The number of cores that a container's quota allows, or SIZE_MAX if there is no quota.
std::size_t core_quota();

/// Calls body(i) for each i below `count`, on the host's threads and in any order. If calls throw,
/// the exception of the lowest such i reaches the caller.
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
