#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstddef>
#include <functional>
#include <mutex>
#include <optional>

namespace udg::detail {

/// While such an object lives, Ctrl-C, SIGTERM and SIGHUP are only noted, and do not end the
/// process. Jobs on several threads all see the signal.
class stop_signals {
 public:
  explicit stop_signals(bool listens) : listens_(listens) {
    const std::lock_guard lock(mutex);
    if (!listens_ || listeners++ > 0) return;
    struct sigaction noting{};
    noting.sa_handler = [](int) { ++count; };
    noting.sa_flags = SA_RESTART;
    for (std::size_t i = 0; i < signals.size(); ++i) {
      sigaction(signals[i], nullptr, &before[i]);
      // A signal that the process was told to ignore, as by nohup, stays ignored.
      if (signals[i] != SIGHUP || before[i].sa_handler != SIG_IGN)
        sigaction(signals[i], &noting, nullptr);
    }
  }
  stop_signals(const stop_signals&) = delete;
  stop_signals& operator=(const stop_signals&) = delete;

  ~stop_signals() {
    const std::lock_guard lock(mutex);
    if (!listens_ || --listeners > 0) return;
    for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &before[i], nullptr);
  }

  bool seen() const { return listens_ && count != count_at_start_; }

  /// Says when to give up waiting for the other ranks: ten seconds after a signal.
  std::function<bool()> patience() const {
    return [this, deadline = std::optional<std::chrono::steady_clock::time_point>()]() mutable {
      const auto now = std::chrono::steady_clock::now();
      if (!deadline && seen()) deadline = now + std::chrono::seconds(10);
      return deadline && now > *deadline;
    };
  }

 private:
  static constexpr std::array signals{SIGINT, SIGTERM, SIGHUP};
  static inline std::mutex mutex;
  static inline std::size_t listeners = 0;
  static inline std::array<struct sigaction, signals.size()> before{};
  static inline std::atomic<unsigned> count = 0;

  bool listens_;
  unsigned count_at_start_ = count;
};

}  // namespace udg::detail
