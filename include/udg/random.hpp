#pragma once

#include <cstdint>

#include "udg/kernel.hpp"

namespace udg {

/// The SplitMix64 finalizer (Steele, Lea and Flood): a bijection that scatters its input.
UDG_INLINE constexpr std::uint64_t mix(std::uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

inline constexpr std::uint64_t golden_gamma = 0x9e3779b97f4a7c15;

/// Derives an independent seed for each `stream`.
UDG_INLINE constexpr std::uint64_t mix(std::uint64_t seed, std::uint64_t stream) {
  return mix(mix(seed + golden_gamma) + stream * golden_gamma);
}

/// SplitMix64. Unlike <random>, it runs in kernels and gives the same numbers everywhere.
class random_stream {
 public:
  UDG_KERNEL constexpr explicit random_stream(std::uint64_t seed) : state_(seed) {}

  UDG_INLINE constexpr std::uint64_t next() { return mix(state_ += golden_gamma); }

  /// Uniform in [0, bound).
  UDG_INLINE constexpr std::uint32_t below(std::uint32_t bound) {
    return static_cast<std::uint32_t>(((next() >> 32) * bound) >> 32);
  }

  /// Uniform in [0, 1).
  UDG_INLINE constexpr double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }

  UDG_INLINE constexpr bool percent(std::uint32_t chance) { return below(100) < chance; }

 private:
  std::uint64_t state_;
};

}  // namespace udg
