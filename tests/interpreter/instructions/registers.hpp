#pragma once

// A register holds the raw bits of a value for each lane. Idle lanes hold rubbish.

#include <bit>
#include <concepts>

#include "interpreter/machine/device.hpp"

namespace udg::interpreter {

template <ptx_type T>
T as(u64 bits) {
  if constexpr (std::same_as<T, float>) {
    return std::bit_cast<float>(static_cast<u32>(bits));
  } else if constexpr (std::same_as<T, double>) {
    return std::bit_cast<double>(bits);
  } else {
    return static_cast<T>(bits);
  }
}

template <ptx_type T>
u64 bits_of(T value) {
  if constexpr (std::same_as<T, float>) {
    return std::bit_cast<u32>(value);
  } else if constexpr (std::same_as<T, double>) {
    return std::bit_cast<u64>(value);
  } else {
    return static_cast<u64>(value);
  }
}

/// Lets a compiler make vector instructions of a test of each lane's bit.
inline constexpr warp_register lane_bits = [] {
  warp_register bits{};
  for (u32 lane = 0; lane < warp_size; ++lane) bits.lanes[lane] = u64{1} << lane;
  return bits;
}();

/// value(lane) is called for idle lanes too, and must read no other lane of the result.
template <std::invocable<u32> Value>
[[gnu::always_inline]] inline void put(warp& w, operand result, lane_mask active, Value value) {
  warp_register& to = w.registers[result];
  if (active == all_lanes) {
#pragma omp simd
    for (u32 lane = 0; lane < warp_size; ++lane) to.lanes[lane] = bits_of(value(lane));
    return;
  }
#pragma omp simd
  for (u32 lane = 0; lane < warp_size; ++lane) {
    const u64 mask = (active & lane_bits[lane]) != 0 ? ~u64{0} : 0;
    to.lanes[lane] ^= (to.lanes[lane] ^ bits_of(value(lane))) & mask;
  }
}

inline void put_all(warp& w, operand result, lane_mask active, u64 value) {
  put(w, result, active, [=](u32) { return value; });
}

inline void put_predicate(warp& w, operand result, lane_mask active, lane_mask value) {
  w.predicates[result] = (w.predicates[result] & ~active) | (value & active);
}

inline lane_mask predicate_of(const warp& w, const instruction& i, int source) {
  return w.predicates[i.sources[source]] ^ i.source_flip;
}

template <std::predicate<u32> Test>
[[gnu::always_inline]] inline lane_mask lanes_where(Test test) {
  u64 mask = 0;
#pragma omp simd reduction(| : mask)
  for (u32 lane = 0; lane < warp_size; ++lane) mask |= lane_bits[lane] & -u64{test(lane)};
  return mask;
}

inline bool is_uniform(const warp_register& values, lane_mask active) {
  const u64 first = values[std::countr_zero(active)];
  return (lanes_where([&](u32 lane) { return values[lane] != first; }) & active) == 0;
}

}  // namespace udg::interpreter
