#pragma once

// The order of the teams must never show in a result: what these return may decide only where
// something is stored, or who does it.

#include <atomic>
#include <concepts>
#include <cstdint>
#include <type_traits>

#include "udg/kernel.hpp"

namespace udg::detail {

/// Returns the value before.
UDG_INLINE std::uint64_t atomic_add(std::uint64_t* place, std::uint64_t value) {
#ifdef __CUDA_ARCH__
  return atomicAdd(reinterpret_cast<unsigned long long*>(place), value);
#else
  return std::atomic_ref(*place).fetch_add(value, std::memory_order_relaxed);
#endif
}

UDG_INLINE void atomic_add(std::uint32_t* place, std::uint32_t value) {
#ifdef __CUDA_ARCH__
  atomicAdd(place, value);
#else
  std::atomic_ref(*place).fetch_add(value, std::memory_order_relaxed);
#endif
}

UDG_INLINE void atomic_max(std::uint64_t* place, std::uint64_t value) {
#ifdef __CUDA_ARCH__
  atomicMax(reinterpret_cast<unsigned long long*>(place), value);
#else
  const std::atomic_ref word(*place);
  std::uint64_t seen = word.load(std::memory_order_relaxed);
  while (seen < value && !word.compare_exchange_weak(seen, value, std::memory_order_relaxed)) {
  }
#endif
}

/// Stores `value` if `expected` is there. Returns what was there.
template <std::unsigned_integral Word>
UDG_INLINE Word atomic_replace(Word* place, Word expected, Word value) {
#ifdef __CUDA_ARCH__
  using native = std::conditional_t<sizeof(Word) == 8, unsigned long long, unsigned>;
  return atomicCAS(reinterpret_cast<native*>(place), native{expected}, native{value});
#else
  std::atomic_ref(*place).compare_exchange_strong(expected, value, std::memory_order_relaxed);
  return expected;
#endif
}

/// Starts to fetch memory that is seldom in the cache, so that other work hides the wait.
template <bool ToWrite = false>
UDG_INLINE void prefetch([[maybe_unused]] const void* place) {
#ifndef __CUDA_ARCH__
  __builtin_prefetch(place, ToWrite ? 1 : 0);
#endif
}

/// Adds one, but stops at 255.
UDG_INLINE void atomic_saturating_increment(std::uint8_t* place) {
#ifdef __CUDA_ARCH__
  const unsigned offset = reinterpret_cast<std::uintptr_t>(place) % 4;
  auto* word = reinterpret_cast<unsigned*>(place - offset);
  for (unsigned seen = *static_cast<volatile unsigned*>(word); (seen >> 8 * offset & 255) != 255;) {
    const unsigned expected = seen;
    seen = atomicCAS(word, expected, expected + (1U << 8 * offset));
    if (seen == expected) break;
  }
#else
  const std::atomic_ref byte(*place);
  std::uint8_t seen = byte.load(std::memory_order_relaxed);
  while (seen != 255 && !byte.compare_exchange_weak(seen, seen + 1, std::memory_order_relaxed)) {
  }
#endif
}

}  // namespace udg::detail
