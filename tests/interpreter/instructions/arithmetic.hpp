#pragma once

// The instructions that compute, lane by lane.

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <type_traits>

#include "interpreter/instructions/registers.hpp"

namespace udg::interpreter {

/// The handler for a function of one to four operands, read as T. It must not trap.
template <ptx_type T, std::default_initializable Function>
handler lanewise(Function) {
  return [](warp& w, const instruction& i, lane_mask active) {
    const warp_register &a = w[i.sources[0]], &b = w[i.sources[1]];
    const warp_register &c = w[i.sources[2]], &d = w[i.sources[3]];
    put(w, i.results[0], active, [&](u32 lane) {
      // Later operands may be wider than T, or counts of bits, and so come as they are.
      if constexpr (std::invocable<Function, T>) {
        return Function{}(as<T>(a[lane]));
      } else if constexpr (std::invocable<Function, T, T>) {
        return Function{}(as<T>(a[lane]), as<T>(b[lane]));
      } else if constexpr (std::invocable<Function, T, T, u64>) {
        return Function{}(as<T>(a[lane]), as<T>(b[lane]), c[lane]);
      } else {
        return Function{}(as<T>(a[lane]), as<T>(b[lane]), c[lane], d[lane]);
      }
    });
  };
}

template <std::integral T, bool Remainder>
void divide(warp& w, const instruction& i, lane_mask active) {
  const warp_register &a = w[i.sources[0]], &b = w[i.sources[1]];
  const auto in_lane = [&](u32 lane) {
    const T x = as<T>(a[lane]), y = as<T>(b[lane]);
    if (y == 0) return gpu.random();  // unspecified, and nvcc may divide before it tests
    if (std::is_signed_v<T> && y == T(-1)) return Remainder ? 0 : -bits_of(x);
    return bits_of<T>(Remainder ? x % y : x / y);
  };
  if (is_uniform(a, active) && is_uniform(b, active))
    return put_all(w, i.results[0], active, in_lane(std::countr_zero(active)));
  for (const u32 lane : lanes_of{active}) w.registers[i.results[0]][lane] = in_lane(lane);
}

enum carry_mode : u8 { subtracts = 1, takes_carry = 2, gives_carry = 4 };

template <std::unsigned_integral T>
void add_with_carry(warp& w, const instruction& i, lane_mask active) {
  for (const u32 lane : lanes_of{active}) {
    const s128 a = as<T>(w[i.sources[0]][lane]);
    const s128 b = s128{as<T>(w[i.sources[1]][lane])} +
                   ((i.mode & takes_carry) != 0 ? w.carry >> lane & 1 : 0);
    const s128 exact = (i.mode & subtracts) != 0 ? a - b : a + b;
    w.registers[i.results[0]][lane] = static_cast<T>(exact);
    if ((i.mode & gives_carry) != 0)
      w.carry = (w.carry & ~(1U << lane)) | u32{exact != static_cast<T>(exact)} << lane;
  }
}

enum logic_mode : u8 { logic_mov, logic_and, logic_or, logic_xor, logic_not };

inline lane_mask join(u8 mode, lane_mask a, lane_mask b) {
  const lane_mask results[] = {a, a & b, a | b, a ^ b, ~a};
  return results[mode];
}

inline void predicate_logic(warp& w, const instruction& i, lane_mask active) {
  put_predicate(w, i.results[0], active,
                join(i.mode, w.predicates[i.sources[0]], w.predicates[i.sources[1]]));
}

/// The outcome is joined with a third operand, by a logic_mode. A second result gets its opposite.
template <ptx_type T, std::predicate<T, T> Test>
handler comparison(Test) {
  return [](warp& w, const instruction& i, lane_mask active) {
    const warp_register &a = w[i.sources[0]], &b = w[i.sources[1]];
    const lane_mask passed =
        lanes_where([&](u32 lane) { return Test{}(as<T>(a[lane]), as<T>(b[lane])); });
    const lane_mask other = predicate_of(w, i, 2);
    put_predicate(w, i.results[0], active, join(i.mode, passed, other));
    if (i.results[1] != 0) put_predicate(w, i.results[1], active, join(i.mode, ~passed, other));
  };
}

inline void select(warp& w, const instruction& i, lane_mask active) {
  const warp_register &a = w[i.sources[0]], &b = w[i.sources[1]];
  const lane_mask first = predicate_of(w, i, 2);
  put(w, i.results[0], active, [&](u32 lane) {
    return b[lane] ^ ((a[lane] ^ b[lane]) & -u64{(first & lane_bits[lane]) != 0});
  });
}

/// In these two, the mode is the bits of each part.
inline void pack(warp& w, const instruction& i, lane_mask active) {
  warp_register whole{};
  for (u32 k = 0; k < i.count; ++k) {
    const warp_register& part = w[i.sources[k]];
    for (u32 lane = 0; lane < warp_size; ++lane)
      whole[lane] |= (part[lane] & ((u64{1} << i.mode) - 1)) << k * i.mode;
  }
  put(w, i.results[0], active, [&](u32 lane) { return whole[lane]; });
}

inline void unpack(warp& w, const instruction& i, lane_mask active) {
  const warp_register whole = w[i.sources[0]];
  const u64 mask = (u64{1} << i.mode) - 1;
  for (u32 k = 0; k < i.count; ++k)
    put(w, i.results[k], active,
        [&, shift = k * i.mode](u32 lane) { return whole[lane] >> shift & mask; });
}

enum rounding_mode : u8 { unrounded, to_nearest, to_zero, downward, upward };

template <ptx_type To, std::floating_point From>
void convert_real(warp& w, const instruction& i, lane_mask active) {
  using limits = std::numeric_limits<To>;
  for (const u32 lane : lanes_of{active}) {
    const From given = as<From>(w[i.sources[0]][lane]);
    const From choices[] = {given, std::nearbyint(given), std::trunc(given), std::floor(given),
                            std::ceil(given)};
    const From x = choices[i.mode];
    w.registers[i.results[0]][lane] = bits_of(!limits::is_integer        ? To(x)
                                              : std::isnan(x)            ? To(0)
                                              : x <= From(limits::min()) ? limits::min()
                                              : x >= From(limits::max()) ? limits::max()
                                                                         : To(x));
  }
}

}  // namespace udg::interpreter
