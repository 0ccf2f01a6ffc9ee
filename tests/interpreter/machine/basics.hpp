#pragma once

#include <fmt/format.h>
#include <unistd.h>

#include <bit>
#include <concepts>
#include <cstdint>
#include <cstdio>
#include <utility>

#include "interpreter/interpreter.hpp"

namespace udg::interpreter {

// PTX's own names for its types.
using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using s8 = std::int8_t;
using s16 = std::int16_t;
using s32 = std::int32_t;
using s64 = std::int64_t;
__extension__ using s128 = __int128;
__extension__ using u128 = unsigned __int128;

template <class T>
concept ptx_type = std::integral<T> || std::floating_point<T>;

inline constexpr u32 warp_size = 32;

using lane_mask = u32;
inline constexpr lane_mask all_lanes = ~0U;

/// The lanes of a mask, for a range-based loop.
struct lanes_of {
  lane_mask rest;

  lanes_of begin() const { return *this; }
  static lanes_of end() { return {0}; }
  u32 operator*() const { return std::countr_zero(rest); }
  void operator++() { rest &= rest - 1; }
  bool operator==(const lanes_of&) const = default;
};

template <class... Arguments>
void say(fmt::format_string<Arguments...> words, Arguments&&... arguments) {
  fmt::print(stderr, "interpreter: {}\n",
             fmt::format(words, std::forward<Arguments>(arguments)...));
}

template <class... Arguments>
[[noreturn]] void die(fmt::format_string<Arguments...> words, Arguments&&... arguments) {
  std::fflush(stdout);
  say(words, std::forward<Arguments>(arguments)...);
  _exit(failure_status);
}

}  // namespace udg::interpreter
