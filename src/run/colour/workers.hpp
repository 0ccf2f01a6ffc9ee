#pragma once

// The threads that do the runs of a search for many colours.

#include <algorithm>
#include <atomic>
#include <chrono>
#include <concepts>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <thread>
#include <utility>
#include <vector>

#include "run/colour/state.hpp"

namespace udg::detail {

/// Without a limit of runs, each thread plans a run when it is free, and applies it when it ends.
/// With a limit, results must not depend on the threads. Runs are then applied in order, and each
/// is planned when the one `lag` places before it has been applied.
class colour_workers {
 public:
  /// No more threads than this have work under a limit of runs.
  static constexpr std::size_t lag = 8;

  colour_workers(const colour_settings& settings, colour_runs runs, std::uint64_t seed,
                 std::optional<std::uint64_t> most_runs)
      : goal_(settings.goal),
        start_(settings.start),
        seed_(seed),
        most_runs_(most_runs),
        runs_(std::move(runs)) {
    if (most_runs_) return;
    // A run that was interrupted may have come far, and need not begin again.
    runs_.pending.clear();
    if (!runs_.best.empty()) runs_.schedule.adopt(runs_.best);
  }

  colour_workers(const colour_workers&) = delete;
  colour_workers& operator=(const colour_workers&) = delete;
  ~colour_workers() { stop(); }

  void start(std::size_t threads) {
    while (threads_.size() < threads) threads_.emplace_back([this] { work(); });
  }

  /// Interrupts the runs, and waits for the threads.
  void stop() {
    update([&] { is_stopped_ = true; });
    for (std::thread& each : std::exchange(threads_, {})) each.join();
  }

  /// Waits a moment, and returns whether all the runs have ended. Throws the error of a run.
  bool wait(std::chrono::duration<double> time) {
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, time, [&] { return failure_ || has_ended(); });
    if (failure_) std::rethrow_exception(failure_);
    return has_ended();
  }

  colour_runs snapshot() const {
    const std::lock_guard lock(mutex_);
    return runs_;
  }

  keyed_points best() const {
    const std::lock_guard lock(mutex_);
    return runs_.best;
  }

  std::uint64_t finished() const {
    const std::lock_guard lock(mutex_);
    return runs_.finished;
  }

  /// Takes a graph that another rank has refuted.
  void receive(const keyed_points& refuted) {
    const std::lock_guard lock(mutex_);
    if (!runs_.best.empty() && runs_.best.size() <= refuted.size()) return;
    runs_.best = refuted;
    runs_.schedule.adopt(refuted);
  }

 private:
  template <std::invocable Change>
  void update(Change change) {
    {
      const std::lock_guard lock(mutex_);
      change();
    }
    changed_.notify_all();
  }

  bool has_ended() const { return most_runs_ && runs_.finished >= *most_runs_; }

  void work() {
    try {
      while (std::optional<colour_run> run = next_run()) {
        step_context context{goal_, random_stream(mix(seed_, run->number)),
                             [this] { return !is_stopped_; },
                             [&](const keyed_points& refuted) { offer(refuted, run->number); }};
        execute(*run, start_, context);
        // A run can make a graph smaller without the solver, by peeling it.
        if (run->state.is_exchanging()) offer(run->state.points, run->number);
        update([&] { finish(std::move(*run)); });
      }
    } catch (const step_interrupted&) {
      return;
    } catch (...) {
      update([&] { failure_ = std::current_exception(); });
    }
  }

  std::optional<colour_run> next_run() {
    std::unique_lock lock(mutex_);
    for (; !is_stopped_ && !has_ended(); changed_.wait(lock)) {
      if (!most_runs_) plan();
      fill_the_lag();
      std::uint64_t place = runs_.finished;
      for (const colour_run& run : runs_.pending) {
        if (most_runs_ && place++ >= *most_runs_) break;
        if (begun_.insert(run.number).second) return run;
      }
    }
    return std::nullopt;
  }

  void plan() { runs_.pending.push_back(runs_.schedule.plan(goal_.lattice.rank(), runs_.pending)); }

  void fill_the_lag() {
    while (most_runs_ && runs_.pending.size() < lag) plan();
  }

  void finish(colour_run run) {
    if (!most_runs_) return apply(std::move(run));
    const std::uint64_t number = run.number;
    ended_.emplace(number, std::move(run));
    while (auto oldest = ended_.extract(runs_.pending.front().number)) {
      apply(std::move(oldest.mapped()));
      fill_the_lag();
    }
  }

  void apply(colour_run run) {
    begun_.erase(run.number);
    std::erase_if(runs_.pending, [&](const colour_run& each) { return each.number == run.number; });
    runs_.schedule.apply(std::move(run));
    ++runs_.finished;
  }

  void offer(const keyed_points& refuted, std::uint64_t run) {
    const std::lock_guard lock(mutex_);
    if (!runs_.best.empty() &&
        std::pair(runs_.best.size(), runs_.best_run) <= std::pair(refuted.size(), run))
      return;
    runs_.best = refuted;
    runs_.best_run = run;
  }

  const refutation_goal& goal_;
  descent_start start_;
  std::uint64_t seed_;
  std::optional<std::uint64_t> most_runs_;
  std::vector<std::thread> threads_;
  std::atomic<bool> is_stopped_ = false;

  mutable std::mutex mutex_;  // guards all that follows
  std::condition_variable changed_;
  colour_runs runs_;
  std::set<std::uint64_t> begun_;              // the pending runs that a thread has taken
  std::map<std::uint64_t, colour_run> ended_;  // those that wait for an earlier run
  std::exception_ptr failure_;
};

}  // namespace udg::detail
