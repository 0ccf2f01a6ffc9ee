#pragma once

// Shares items among the host's threads without a barrier. The calling thread works through them,
// and the others help whenever they have a core, so one that has none delays nobody.

#include "udg/backend/threads.hpp"

#include <pthread.h>

#ifdef _OPENMP
#include <omp.h>
#endif

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <exception>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "udg/backend/detail/contention.hpp"
#include "udg/backend/detail/quota.hpp"
#include "udg/limits.hpp"

namespace udg::detail::inline UDG_DETAIL_THREADS {

class crew {
 public:
  explicit crew(std::size_t threads) : shares_(threads), host_([this] { host_helpers(); }) {}
  crew(const crew&) = delete;
  crew& operator=(const crew&) = delete;

  ~crew() {
    dismissed_ = 1;
    dismissed_.notify_all();
    gate_ += 2;
    gate_.notify_all();
    host_.join();
  }

  std::size_t size() const { return shares_.size(); }

  std::size_t lead(const crew_job& job) {
    // With one item for each team, the first may be most of a long job.
    const bool is_fine = job.count > job.teams;
    const std::size_t first = is_fine && contention_.advises_working_alone() ? begin_alone(job) : 0;
    if (first == job.count) return 1;
    job_ = job;
    workers_.store(0, std::memory_order_relaxed);
    for (std::size_t t = 0; t < job.teams; ++t) {
      shares_[t].next.store(first + (job.count - first) * t / job.teams, std::memory_order_relaxed);
      shares_[t].end = first + (job.count - first) * (t + 1) / job.teams;
    }
    ++gate_;
    gate_.notify_all();
    take_items(0);
    ++gate_;
    for (std::uint32_t left = inside_; left != 0; left = inside_) await_change(inside_, left);
    if (is_fine) {
      contention_.note_shared_job();
    } else {
      contention_.restart();
    }
    if (failure_) {
      failed_item_ = SIZE_MAX;
      std::rethrow_exception(std::exchange(failure_, nullptr));
    }
    return workers_.load(std::memory_order_relaxed);
  }

 private:
  using clock = std::chrono::steady_clock;

  struct alignas(128) share {
    std::atomic<std::size_t> next;
    std::size_t end;
  };

  /// Returns how many items it did before the job proved long.
  static std::size_t begin_alone(const crew_job& job) {
    const clock::time_point end = clock::now() + contention_watch::short_job;
    const std::size_t grain = job.count / 8 + 1;
    std::size_t done = 0;
    while (done < job.count && clock::now() < end) {
      const std::size_t first = std::exchange(done, std::min(done + grain, job.count));
      job.run(job.context, first, done, 0);
    }
    return done;
  }

  /// A team starts on its own share, which its cache still holds from the last launch.
  void take_items(std::size_t team) {
    const crew_job job = job_;
    const std::size_t grain = job.count / (job.teams * 64) + 1;
    bool worked = false;
    for (std::size_t turn = 0; turn < job.teams; ++turn) {
      share& work = shares_[(team + turn) % job.teams];
      while (work.next.load(std::memory_order_relaxed) < work.end) {
        const std::size_t first = work.next.fetch_add(grain, std::memory_order_relaxed);
        if (first >= work.end || first > failed_item_.load(std::memory_order_relaxed)) break;
        try {
          job.run(job.context, first, std::min(first + grain, work.end), team);
        } catch (...) {
          note_failure(first);
        }
        worked = true;
      }
    }
    if (worked) workers_.fetch_add(1, std::memory_order_relaxed);
  }

  void note_failure(std::size_t item) {
    const std::lock_guard lock(failure_lock_);
    if (item > failed_item_) return;
    failed_item_ = item;
    failure_ = std::current_exception();
  }

  /// The region is opened on a thread of its own. One that had opened a region before a fork would
  /// wait for ever in the child.
  void host_helpers() {
#ifdef _OPENMP
    // Thread 0 only sleeps, so that OMP_PROC_BIND leaves its place to the caller.
#pragma omp parallel num_threads(shares_.size())
    {
      if (omp_get_thread_num() == 0) {
        dismissed_.wait(0);
      } else {
        help(omp_get_thread_num());
      }
    }
#else
    std::vector<std::thread> helpers;
    for (std::size_t team = 1; team < shares_.size(); ++team)
      helpers.emplace_back([this, team] { help(team); });
    for (std::thread& helper : helpers) helper.join();
#endif
  }

  void help(std::size_t team);

  /// Waking a thread takes longer than most gaps between launches, so it spins first. Then it
  /// sleeps, which lets the system move a thread that waits for a core to this one.
  static void await_change(const std::atomic<std::uint32_t>& word, std::uint32_t old) {
    constexpr std::chrono::microseconds spin(25);
    for (const auto end = clock::now() + spin; clock::now() < end;) {
      if (word != old) return;
    }
    word.wait(old);
  }

  alignas(128) std::atomic<std::uint32_t> gate_ = 0;  // odd while a job is open
  crew_job job_{};
  std::vector<share> shares_;
  std::atomic<std::uint32_t> dismissed_ = 0;
  std::atomic<std::size_t> failed_item_ = SIZE_MAX;
  alignas(128) std::atomic<std::uint32_t> inside_ = 0;  // helpers that may hold an item
  std::atomic<std::size_t> workers_ = 0;
  std::mutex failure_lock_;
  std::exception_ptr failure_;
  contention_watch contention_;
  std::thread host_;
};

/// What a thread that starts work knows of its helpers.
struct crew_leader {
  std::unique_ptr<crew> helpers;
  std::size_t chosen_threads = 0;
  bool is_working = false;

  static crew_leader& of_this_thread() {
    thread_local crew_leader own;
    return own;
  }

  crew& hired(std::size_t threads) {
    // A forked child has only the thread that forked. It forgets the others, and hires anew.
    [[maybe_unused]] static const int once = pthread_atfork(nullptr, nullptr, [] {
      [[maybe_unused]] const crew* const lost = of_this_thread().helpers.release();
    });
    if (helpers == nullptr || helpers->size() != threads) helpers = std::make_unique<crew>(threads);
    return *helpers;
  }
};

inline void crew::help(std::size_t team) {
  crew_leader::of_this_thread().is_working = true;
  for (std::uint32_t seen = gate_; dismissed_ == 0; seen = gate_) {
    if (seen % 2 == 1) {
      ++inside_;
      if (gate_ == seen && team < job_.teams) take_items(team);
      if (--inside_ == 0) inside_.notify_one();
    }
    await_change(gate_, seen);
  }
}

UDG_DETAIL_ONCE std::size_t share_among_threads(crew_job job) {
  crew_leader& own = crew_leader::of_this_thread();
  const std::size_t threads = job.teams == 1 || own.is_working ? 1 : thread_count();
  job.teams = std::min({job.teams == 0 ? threads : job.teams, threads, job.count});
  if (job.teams <= 1) {
    job.run(job.context, 0, job.count, 0);
    return 1;
  }
  struct shift {
    bool& is_working;
    ~shift() { is_working = false; }
  } const ends{own.is_working = true};
  return own.hired(threads).lead(job);
}

}  // namespace udg::detail::inline UDG_DETAIL_THREADS

namespace udg::inline UDG_DETAIL_THREADS {

UDG_DETAIL_ONCE void set_thread_count(std::size_t threads) {
  if (threads == 0) throw input_error("the number of threads must be at least 1");
  require_at_most(threads, limits::threads, "the number of threads");
  detail::crew_leader::of_this_thread().chosen_threads = threads;
#ifdef _OPENMP
  omp_set_num_threads(static_cast<int>(threads));
#endif
}

UDG_DETAIL_ONCE std::size_t thread_count() {
  [[maybe_unused]] const std::size_t chosen = detail::crew_leader::of_this_thread().chosen_threads;
#ifdef _OPENMP
  static const std::size_t cores = omp_get_num_procs();
  static const bool is_told = std::getenv("OMP_NUM_THREADS") != nullptr;
  if (omp_get_active_level() >= std::max(omp_get_max_active_levels(), 1)) return 1;
  if (const std::size_t asked = omp_get_max_threads(); chosen != 0 || is_told || asked != cores) {
    require_at_most(asked, limits::threads, "the number of threads in OMP_NUM_THREADS");
    return asked;
  }
#elif defined(__CUDACC__)
  static const std::size_t cores = std::max(std::thread::hardware_concurrency(), 1U);
  if (chosen != 0) return chosen;
#else
  constexpr std::size_t cores = 1;
#endif
  return std::min({cores, core_quota(), limits::threads});
}

UDG_DETAIL_ONCE std::size_t core_quota() { return detail::own_quota().cores; }

}  // namespace udg::inline UDG_DETAIL_THREADS
