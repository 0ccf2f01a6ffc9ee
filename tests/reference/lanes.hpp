#pragma once

// Runs the GPU's lane_team on the host. Each lane is a coroutine that runs until it waits, so a
// kernel that writes outside for_each() and once(), or whose lanes part ways, gives wrong results.

#include <ucontext.h>

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

#include "udg/backend/team.hpp"

namespace udg::test {

class coroutine_lanes {
 public:
  static constexpr std::uint32_t size = 4;

  static inline bool enabled = false;

  static std::uint32_t rank() { return current; }
  static void wait() { swapcontext(&contexts[current], &scheduler); }
  static void increment(std::uint8_t* byte) { ++*byte; }

  static std::uint64_t shuffle(std::uint64_t value, std::uint32_t from) { return exchange(value)[from]; }

  static std::uint64_t ballot(bool vote) {
    std::uint64_t mask = 0;
    for (const std::uint64_t bit : exchange(vote ? 1U << current : 0)) mask |= bit;
    return mask;
  }

  static void run(const std::function<void()>& body) {
    static std::vector<char> stacks(std::size_t{size} << 18);
    task = &body;
    for (std::uint32_t lane = 0; lane < size; ++lane) prepare(lane, &stacks[std::size_t{lane} << 18]);
    for (running = size; running > 0;) {
      for (current = 0; current < size; ++current) swapcontext(&scheduler, &contexts[current]);
      if (running % size != 0) std::abort();
    }
  }

 private:
  static void prepare(std::uint32_t lane, char* stack) {
    getcontext(&contexts[lane]);
    contexts[lane].uc_stack = {stack, 0, std::size_t{1} << 18};
    contexts[lane].uc_link = &scheduler;
    makecontext(&contexts[lane], [] { (*task)(); --running; }, 0);
  }

  static std::array<std::uint64_t, size> exchange(std::uint64_t value) {
    slots[current] = value;
    wait();
    const std::array<std::uint64_t, size> all = slots;
    wait();
    return all;
  }

  static inline ucontext_t scheduler;
  static inline std::array<ucontext_t, size> contexts;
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
