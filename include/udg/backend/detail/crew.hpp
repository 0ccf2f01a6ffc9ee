#pragma once

// Shares items among the host's threads without a barrier. The calling thread works through them,
// and OpenMP's threads help whenever they have a core, so one that has none delays nobody.

#include "udg/backend/backend.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <thread>
#include <utility>
#include <vector>

#include "udg/backend/detail/contention.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// run(context, first, end, team) does the items from `first` to `end`. It must not throw.
struct crew_job {
  void (*run)(const void*, std::size_t, std::size_t, std::size_t);
  const void* context;
  std::size_t count;
  std::size_t teams;
};

/// Beside a GPU they make the shapes that large graphs start from.
inline std::size_t host_threads() {
#ifdef UDG_DETAIL_CUDA
  return std::clamp<std::size_t>(std::thread::hardware_concurrency(), 1, own_quota().cores);
#else
  return team_count();
#endif
}

#if defined(UDG_DETAIL_OPENMP) || defined(UDG_DETAIL_CUDA)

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

  /// Returns the number of threads that took part.
  static std::size_t work_on(const crew_job& job) {
    thread_local owner own;
    if (job.teams <= 1 || own.is_working) {
      job.run(job.context, 0, job.count, 0);
      return 1;
    }
    if (own.members == nullptr || own.members->shares_.size() != host_threads()) own.hire();
    own.is_working = true;
    const std::size_t threads = own.members->lead(job);
    own.is_working = false;
    return threads;
  }

 private:
  using clock = std::chrono::steady_clock;

  struct owner {
    std::unique_ptr<crew> members;
    pid_t process = 0;
    bool is_working = false;

    ~owner() { dismiss(); }

    /// A forked process has none of the threads, and must not wait for them.
    void dismiss() {
      if (process != getpid()) [[maybe_unused]]
        const crew* const lost = members.release();
      members.reset();
    }

    void hire() {
      dismiss();
      members = std::make_unique<crew>(host_threads());
      process = getpid();
    }
  };

  struct alignas(128) share {
    std::atomic<std::size_t> next;
    std::size_t end;
  };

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
    return workers_.load(std::memory_order_relaxed);
  }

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
        if (first >= work.end) break;
        job.run(job.context, first, std::min(first + grain, work.end), team);
        worked = true;
      }
    }
    if (worked) workers_.fetch_add(1, std::memory_order_relaxed);
  }

  void host_helpers() {
#ifdef UDG_DETAIL_OPENMP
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
    std::vector<std::jthread> helpers;
    for (std::size_t team = 1; team < shares_.size(); ++team)
      helpers.emplace_back([this, team] { help(team); });
#endif
  }

  void help(std::size_t team) {
    for (std::uint32_t seen = gate_; dismissed_ == 0; seen = gate_) {
      if (seen % 2 == 1) {
        ++inside_;
        if (gate_ == seen && team < job_.teams) take_items(team);
        if (--inside_ == 0) inside_.notify_one();
      }
      await_change(gate_, seen);
    }
  }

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
  alignas(128) std::atomic<std::uint32_t> inside_ = 0;  // helpers that may hold an item
  std::atomic<std::size_t> workers_ = 0;
  contention_watch contention_;
  std::thread host_;
};

#else

struct crew {
  static std::size_t work_on(const crew_job& job) {
    job.run(job.context, 0, job.count, 0);
    return 1;
  }
};

#endif

/// Runs host code for each index, in any order. Throws what the least index threw.
template <std::invocable<std::size_t> Body>
void for_each_on_host(std::size_t count, const Body& body) {
  std::vector<std::exception_ptr> errors(count);
  const auto guarded = [&](std::size_t i) {
    try {
      body(i);
    } catch (...) {
      errors[i] = std::current_exception();
    }
  };
  const auto run = [](const void* context, std::size_t first, std::size_t end, std::size_t) {
    while (first < end) (*static_cast<decltype(&guarded)>(context))(first++);
  };
  const auto start = std::chrono::steady_clock::now();
  crew::work_on({run, &guarded, count, std::min(host_threads(), count)});
  meter().times.parallel +=
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
