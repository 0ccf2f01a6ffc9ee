#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <utility>

#include "udg/error.hpp"

namespace udg::detail {

/// Joins a time in seconds and a caller's go_on(). Once it has said stop, it always does.
class stop_test {
 public:
  explicit stop_test(std::optional<double> time = {}, std::function<bool()> go_on = {})
      : time_(time), go_on_(std::move(go_on)) {
    if (time && !(*time >= 0))
      throw input_error("the time must be at least 0 seconds, not {}", *time);
  }

  bool go_on() {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
    stopped_ = stopped_ || (time_ && elapsed.count() >= *time_) || (go_on_ && !go_on_());
    return !stopped_;
  }

  /// A test for one step that starts now, and may take this share of the whole time. It also stops
  /// when this test does, and must not outlive it.
  stop_test part(double share) {
    return stop_test(time_ ? std::optional(share * *time_) : std::nullopt,
                     [this] { return go_on(); });
  }

  /// Ends a deep recursion by throwing `stopped`, if go_on() is false.
  struct stopped {};
  void check() {
    if (!go_on()) throw stopped{};
  }

  /// Counts the steps of an inner loop, and calls go_on() only about once in a millisecond.
  bool go_on_after(std::size_t steps) {
    steps_ += steps;
    if (steps_ < 100'000) return !stopped_;
    steps_ = 0;
    return go_on();
  }

 private:
  std::optional<double> time_;
  std::function<bool()> go_on_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::size_t steps_ = 0;
  bool stopped_ = false;
};

}  // namespace udg::detail
