#pragma once

#include <atomic>
#include <chrono>
#include <csignal>
#include <functional>
#include <optional>

#include "../engine.hpp"

namespace udg::program {

/// While it lives, Ctrl-C, SIGTERM and SIGHUP ask the search to stop instead of ending the process.
class stop_signals {
 public:
  explicit stop_signals(engine& search) {
    target = &search;
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
      // nohup's choice stands.
      if (std::signal(signal, handle) == SIG_IGN && signal == SIGHUP) std::signal(signal, SIG_IGN);
    }
  }
  stop_signals(const stop_signals&) = delete;
  stop_signals& operator=(const stop_signals&) = delete;
  ~stop_signals() { target = nullptr; }

  /// Once the results are safe, a signal may end the process again, as when it waits to print.
  static void release() {
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, SIG_DFL);
  }

  /// Says when to give up waiting for the other ranks: ten seconds after a signal.
  static std::function<bool()> patience() {
    return [deadline = std::optional<std::chrono::steady_clock::time_point>()]() mutable {
      const auto now = std::chrono::steady_clock::now();
      if (!deadline && seen) deadline = now + std::chrono::seconds(10);
      return deadline && now > *deadline;
    };
  }

 private:
  static void handle(int) {
    seen = true;
    if (engine* search = target) search->request_stop();
  }

  static inline std::atomic<engine*> target = nullptr;
  static inline std::atomic<bool> seen = false;
};

}  // namespace udg::program
