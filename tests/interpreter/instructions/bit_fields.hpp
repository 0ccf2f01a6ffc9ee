#pragma once

// PTX's operations on bits, as its manual defines them.

#include <algorithm>
#include <concepts>
#include <type_traits>

#include "interpreter/machine/basics.hpp"

namespace udg::interpreter {

inline u64 low_bits(u32 count) { return count >= 64 ? ~u64{0} : (u64{1} << count) - 1; }

/// prmt
inline u32 permute_bytes(u32 low, u32 high, u64 picks) {
  const u64 both = low | u64{high} << 32;
  u32 result = 0;
  for (int k = 0; k < 4; ++k) {
    const u32 pick = picks >> 4 * k & 15;
    const u8 byte = both >> 8 * (pick & 7);
    const u8 sign = byte >= 128 ? 255 : 0;
    result |= u32{pick >= 8 ? sign : byte} << 8 * k;
  }
  return result;
}

/// bfe
template <std::integral T>
T extract_field(T from, u8 first, u8 length) {
  constexpr u32 width = 8 * sizeof(T);
  const u64 bits = static_cast<std::make_unsigned_t<T>>(from);
  if (length == 0) return 0;
  const bool sign = std::is_signed_v<T> && (bits >> std::min(first + length - 1U, width - 1) & 1);
  const u64 mask = first >= width ? 0 : low_bits(std::min<u32>(length, width - first));
  return static_cast<T>((bits >> first % 64 & mask) | (sign ? ~mask : 0));
}

/// bfi
template <std::integral T>
T insert_field(T field, T into, u8 first, u8 length) {
  if (first >= 8 * sizeof(T)) return into;
  const u64 mask = low_bits(length) << first;
  return static_cast<T>((into & ~mask) | (static_cast<u64>(field) << first & mask));
}

/// brev
inline u64 reverse_bits(u64 bits) {
  bits = __builtin_bswap64(bits);
  bits = (bits & 0x0f0f0f0f0f0f0f0f) << 4 | (bits >> 4 & 0x0f0f0f0f0f0f0f0f);
  bits = (bits & 0x3333333333333333) << 2 | (bits >> 2 & 0x3333333333333333);
  return (bits & 0x5555555555555555) << 1 | (bits >> 1 & 0x5555555555555555);
}

/// lop3
inline u32 look_up_bits(u32 a, u32 b, u32 c, u32 table) {
  u32 result = 0;
  for (int row = 0; row < 8; ++row) {
    if ((table >> row & 1) != 0)
      result |= (row & 4 ? a : ~a) & (row & 2 ? b : ~b) & (row & 1 ? c : ~c);
  }
  return result;
}

/// shf
template <bool Left, bool Wraps>
u32 funnel_shift(u32 low, u32 high, u32 count) {
  const u64 both = low | u64{high} << 32;
  count = Wraps ? count % 32 : std::min(count, 32U);
  return Left ? both << count >> 32 : both >> count;
}

}  // namespace udg::interpreter
