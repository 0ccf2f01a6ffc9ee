#pragma once

// Runs the GPU's lane_team on the host. Each lane is a coroutine that runs until it waits, so a
// kernel that writes outside for_each() and once(), or whose lanes part ways, gives wrong results.

#include <ucontext.h>

#include <array>
#include <csetjmp>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <vector>

#include "udg/backend/team.hpp"

namespace udg::test {

class coroutine_lanes {
 public:
  static constexpr std::uint32_t size = 4;

  static inline bool enabled = false;

  static std::uint32_t rank() { return current; }
  static void wait() {
    if (_setjmp(paused[current]) == 0) _longjmp(scheduler, 1);
  }
  static void add(std::uint8_t* byte, int change) { *byte += change; }

  static std::uint64_t shuffle(std::uint64_t value, std::uint32_t from) {
    return exchange(value)[from];
  }

  static std::uint64_t ballot(bool vote) {
    std::uint64_t mask = 0;
    for (const std::uint64_t bit : exchange(vote ? 1U << current : 0)) mask |= bit;
    return mask;
  }

  static void run(const std::function<void()>& body) {
    static std::vector<char> stacks(std::size_t{size} << 18);
    task = &body;
    running = size;
    for (current = 0; current < size; ++current) begin(&stacks[std::size_t{current} << 18]);
    while (running == size) {
      for (current = 0; current < size; ++current) resume();
    }
    if (running != 0) std::abort();
  }

 private:
  // A context only gives a lane its stack. Switching by _longjmp saves a system call each time.
  [[gnu::noinline]] static void begin(char* stack) {
    static ucontext_t context;
    getcontext(&context);
    context.uc_stack.ss_sp = stack;
    context.uc_stack.ss_size = std::size_t{1} << 18;
    const auto body = [] {
      (*task)();
      --running;
      _longjmp(scheduler, 1);
    };
    makecontext(&context, body, 0);
    if (_setjmp(scheduler) == 0) setcontext(&context);
  }

  [[gnu::noinline]] static void resume() {
    if (_setjmp(scheduler) == 0) _longjmp(paused[current], 1);
  }

  static std::array<std::uint64_t, size> exchange(std::uint64_t value) {
    slots[current] = value;
    wait();
    const std::array<std::uint64_t, size> all = slots;
    wait();
    return all;
  }

  static inline std::jmp_buf scheduler;
  static inline std::jmp_buf paused[size];
  static inline std::array<std::uint64_t, size> slots;
  static inline const std::function<void()>* task = nullptr;
  static inline std::uint32_t current = 0;
  static inline std::uint32_t running = 0;
};

template <class Kernel, class Scratch>
void dispatch(std::size_t count, const Kernel& kernel, Scratch scratch) {
  for (std::size_t item = 0; item < count; ++item) {
    if (coroutine_lanes::enabled) {
      coroutine_lanes::run([&] { kernel(detail::lane_team<coroutine_lanes>{}, item, scratch); });
    } else {
      kernel(detail::solo_team{}, item, scratch);
    }
  }
}

}  // namespace udg::test

#define UDG_DETAIL_DISPATCH udg::test::dispatch
