#pragma once

#include <chrono>
#include <cstddef>

#include "udg/analysis/colouring.hpp"
#include "udg/error.hpp"

namespace udg::detail {

/// Joins the time and the go_on() of colouring_options. Once it has said stop, it always does.
class colouring_stop_test {
 public:
  explicit colouring_stop_test(const colouring_options& options = {}) : options_(options) {
    if (options.time && !(*options.time >= 0))
      throw input_error("the time must be at least 0 seconds, not {}", *options.time);
  }

  bool go_on() {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
    stopped_ = stopped_ || (options_.time && elapsed.count() >= *options_.time) ||
               (options_.go_on && !options_.go_on());
    return !stopped_;
  }

  /// Counts the steps of an inner loop, and calls go_on() only about once in a millisecond.
  bool go_on_after(std::size_t steps) {
    steps_ += steps;
    if (steps_ < 100'000) return !stopped_;
    steps_ = 0;
    return go_on();
  }

 private:
  colouring_options options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::size_t steps_ = 0;
  bool stopped_ = false;
};

}  // namespace udg::detail
