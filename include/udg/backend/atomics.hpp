#pragma once

// Only operations that commute, so that the order of the teams never shows in a result.

#include <atomic>
#include <cstdint>

#include "udg/kernel.hpp"

namespace udg::detail {

UDG_INLINE void atomic_add(std::uint64_t* place, std::uint64_t value) {
#ifdef __CUDA_ARCH__
  atomicAdd(reinterpret_cast<unsigned long long*>(place), value);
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

/// Adds one, but stops at 255.
UDG_INLINE void atomic_saturating_increment(std::uint8_t* place) {
#ifdef __CUDA_ARCH__
  const unsigned offset = reinterpret_cast<std::uintptr_t>(place) % 4;
  auto* word = reinterpret_cast<unsigned*>(place - offset);
  for (unsigned seen = *word; (seen >> 8 * offset & 255) != 255;) {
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
