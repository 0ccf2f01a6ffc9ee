#pragma once

// What <bit> and <algorithm> offer on the host alone.

#include <bit>
#include <concepts>
#include <cstdint>

#include "udg/kernel.hpp"

namespace udg::detail {

struct least_of {
  template <std::integral T>
  UDG_INLINE constexpr T operator()(T a, T b) const {
    return b < a ? b : a;
  }
};

struct greatest_of {
  template <std::integral T>
  UDG_INLINE constexpr T operator()(T a, T b) const {
    return a < b ? b : a;
  }
};

struct sum_of {
  template <std::integral T>
  UDG_INLINE constexpr T operator()(T a, T b) const {
    return a + b;
  }
};

template <std::integral T>
UDG_INLINE constexpr T least(T a, T b) {
  return least_of{}(a, b);
}

template <std::integral T>
UDG_INLINE constexpr T greatest(T a, T b) {
  return greatest_of{}(a, b);
}

/// `mask` must not be zero.
UDG_INLINE std::uint32_t lowest_bit(std::uint64_t mask) {
#ifdef __CUDA_ARCH__
  return __ffsll(static_cast<long long>(mask)) - 1;
#else
  return std::countr_zero(mask);
#endif
}

UDG_INLINE std::uint32_t bit_count(std::uint64_t mask) {
#ifdef __CUDA_ARCH__
  return __popcll(mask);
#else
  return std::popcount(mask);
#endif
}

/// The first set bit at or after `start`, going round.
UDG_INLINE std::uint32_t next_bit(std::uint64_t mask, std::uint32_t start) {
  return (lowest_bit(mask >> start | mask << (-start & 63)) + start) & 63;
}

/// The least b ≥ 1 with 2ᵇ ≥ count.
UDG_INLINE std::uint32_t bits_for(std::uint64_t count) {
  if (count <= 2) return 1;
#ifdef __CUDA_ARCH__
  return 64 - __clzll(static_cast<long long>(count - 1));
#else
  return std::bit_width(count - 1);
#endif
}

}  // namespace udg::detail
