#pragma once

// Runs the GPU's lane_team on the host. Each lane is a coroutine that runs until it waits, and they
// take their turns in an order that keeps changing. So a kernel that writes outside for_each() and
// once(), whose lanes part ways, or that counts on their order, gives wrong results.

#include <ucontext.h>

#include <algorithm>
#include <array>
#include <csetjmp>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <numeric>
#include <vector>

#include "udg/backend/detail/buffer.hpp"
#include "udg/backend/team.hpp"
#include "udg/random.hpp"

namespace udg::test {

class coroutine_lanes {
 public:
  static constexpr std::uint32_t size = 32;

  static inline bool enabled = false;

  static std::uint32_t rank() { return current; }
  static void wait() {
    if (_setjmp(paused[current]) == 0) _longjmp(scheduler, 1);
  }
  static void add(std::uint8_t* byte, int change) { *byte += change; }

  static std::uint64_t shuffle(std::uint64_t value, std::uint32_t from) {
    share(value);
    const std::uint64_t taken = slots[from];
    wait();
    return taken;
  }

  static std::uint64_t ballot(bool vote) {
    const std::uint64_t own = std::uint64_t{1} << current;
    votes = vote ? votes | own : votes & ~own;
    wait();
    const std::uint64_t all = votes;
    wait();
    return all;
  }

  static void run(const std::function<void()>& body) {
    static std::vector<char> stacks(std::size_t{size} << 18);
    task = &body;
    running = size;
    in_shuffled_order([] { begin(&stacks[std::size_t{current} << 18]); });
    while (running == size) in_shuffled_order(resume);
    if (running != 0) std::abort();
  }

 private:
  static void in_shuffled_order(void (*turn)()) {
    static random_stream random(1);
    static std::array<std::uint32_t, size> order = [] {
      std::array<std::uint32_t, size> ranks{};
      std::iota(ranks.begin(), ranks.end(), 0);
      return ranks;
    }();
    const std::uint64_t chance = random.next();
    std::swap(order[chance % size], order[(chance >> 8) % size]);
    for (std::uint32_t i = 0; i < size; ++i) {
      current = order[i ^ ((chance >> 16) % size)];
      turn();
    }
  }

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

  static void share(std::uint64_t value) {
    slots[current] = value;
    wait();
  }

  static inline std::jmp_buf scheduler;
  static inline std::jmp_buf paused[size];
  static inline std::array<std::uint64_t, size> slots;
  static inline std::uint64_t votes = 0;
  static inline const std::function<void()>* task = nullptr;
  static inline std::uint32_t current = 0;
  static inline std::uint32_t running = 0;
};

template <class Kernel>
void dispatch(std::size_t count, const Kernel& kernel, unsigned char* scratch,
              std::size_t fast_bytes) {
  for (std::size_t item = 0; item < count; ++item) {
    if (!coroutine_lanes::enabled) {
      kernel(detail::solo_team{}, item, detail::arena(scratch));
      continue;
    }
    // Like shared memory, it holds nothing of use when a launch starts.
    std::vector<std::uint64_t> fast(fast_bytes / 8, 0xa5a5a5a5a5a5a5a5);
    const detail::arena memory(scratch,
                               {reinterpret_cast<unsigned char*>(fast.data()), fast_bytes});
    coroutine_lanes::run([&] { kernel(detail::lane_team<coroutine_lanes>{}, item, memory); });
  }
}

}  // namespace udg::test

#define UDG_DETAIL_DISPATCH udg::test::dispatch
