#pragma once

// The state of the interpreted GPU, and what it says of a program that goes wrong.

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <map>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "interpreter/machine/kernel.hpp"

namespace udg::interpreter {

/// Where two accesses lie apart: in the lanes of a warp, the warps of a block, or the blocks.
enum scope : u8 { one_thread, in_warp, in_block, in_grid };

/// The latest read or write of a byte.
struct touch {
  u32 time;
  u32 thread : 29;
  u32 spread : 2;  // the scope of the earlier accesses that it stands for
  u32 is_strong : 1;
  u32 place;
};

struct byte_history {
  touch write;
  touch read;
};

struct block {
  u32 number;
  u32 barrier_time;
  std::vector<u8> memory{};
  std::vector<byte_history> history{};
  std::vector<warp*> warps{};
};

/// Lanes that stand at one instruction.
struct lane_group {
  enum state : u8 { ready, at_warp_sync, at_barrier };

  u32 next;
  lane_mask lanes;
  state waits = ready;
};

/// A thread's number is its block's, and then so many bits.
inline constexpr u32 thread_bits = 10;

struct warp {
  std::vector<warp_register> registers;
  const warp_register* constants;
  std::vector<lane_mask> predicates;
  std::vector<u8> stacks;
  std::vector<lane_group> groups;
  block* home;
  u32 first_thread;
  u32 sync_time;
  lane_mask alive;
  lane_mask carry;
  u64 executed;

  const warp_register& operator[](operand source) const {
    return source >= 0 ? registers[source] : constants[~source];
  }
};

inline options options_from_environment() {
  options given;
  const auto read = []<std::integral T>(const char* name, T& value) {
    if (const char* text = std::getenv(fmt::format("UDG_INTERPRETER_{}", name).c_str()))
      value = static_cast<T>(std::strtoull(text, nullptr, 10));
  };
  read("MULTIPROCESSORS", given.multiprocessors);
  read("MEMORY_MB", given.memory_mb);
  read("SEED", given.seed);
  read("WAIT_MS", given.wait_ms);
  read("RACES", given.races);
  read("PROFILE", given.profile);
  read("TRACE", given.trace);
  return given;
}

struct device {
  options settings = options_from_environment();
  counts tally;
  u32 clock = 1;  // ticks at each launch and synchronization
  u32 launch_time = 1;
  kernel* running = nullptr;
  std::vector<u8> parameters;
  std::map<std::tuple<std::string_view, scope, u32, u32, const kernel*>, u64> findings;

  u64 random() {
    state_ ^= state_ << 13;
    state_ ^= state_ >> 7;
    return state_ ^= state_ << 17;
  }

  /// So that nothing can count on what fresh memory holds.
  void poison(void* memory, std::size_t bytes) {
    for (std::size_t at = 0; at < bytes; at += 8) {
      const u64 word = random();
      std::memcpy(static_cast<u8*>(memory) + at, &word, std::min<std::size_t>(8, bytes - at));
    }
  }

 private:
  u64 state_ = settings.seed * 0x9e3779b97f4a7c15 + 1;
};

inline device& gpu = *new device;

/// Ends the program.
[[noreturn]] inline void fault(const warp& w, const instruction& i, u32 lane,
                               std::string_view what) {
  die("FAULT {}\n  in {}, block {}, thread {}\n  at {}", what, gpu.running->label, w.home->number,
      (w.first_thread + lane) % (1U << thread_bits), describe_place(i.place));
}

/// Lets the program go on, and fails it at its end. `what` must be a literal.
[[gnu::noinline]] inline void finding(std::string_view what, u32 place, u32 earlier_place = 0,
                                      scope apart = one_thread) {
  ++gpu.findings[{what, apart, place, earlier_place, gpu.running}];
}

}  // namespace udg::interpreter
