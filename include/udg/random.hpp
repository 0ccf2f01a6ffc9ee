#pragma once

// Hashing and random numbers that work in kernels, and give the same results on every machine.

#include <cstdint>

#include "udg/kernel.hpp"

namespace udg {

/// Hashes a word, so that each bit of x affects every bit of the result. This is the finalizer of
/// SplitMix64 (Steele, Lea and Flood), and is a bijection.
UDG_INLINE constexpr std::uint64_t mix(std::uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

namespace detail {

/// 2⁶⁴ divided by the golden ratio. Its multiples are spread evenly over the 64-bit words.
inline constexpr std::uint64_t golden_gamma = 0x9e3779b97f4a7c15;

}  // namespace detail

/// Hashes two words. One use is to derive an independent seed for each number `stream`.
UDG_INLINE constexpr std::uint64_t mix(std::uint64_t seed, std::uint64_t stream) {
  return mix(mix(seed + detail::golden_gamma) + stream * detail::golden_gamma);
}

/// The random number generator SplitMix64. Unlike the generators and distributions of <random>, it
/// runs in kernels and gives the same numbers everywhere.
class random_stream {
 public:
  UDG_KERNEL constexpr explicit random_stream(std::uint64_t seed) : state_(seed) {}

  /// Returns 64 random bits.
  UDG_INLINE constexpr std::uint64_t next() { return mix(state_ += detail::golden_gamma); }

  /// Returns a uniformly random integer in [0, bound).
  UDG_INLINE constexpr std::uint32_t below(std::uint32_t bound) {
    return static_cast<std::uint32_t>(((next() >> 32) * bound) >> 32);
  }

  /// Returns a uniformly random number in [0, 1).
  UDG_INLINE constexpr double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }

  /// Returns true with the probability chance / 100.
  UDG_INLINE constexpr bool percent(std::uint32_t chance) { return below(100) < chance; }

 private:
  std::uint64_t state_;
};

}  // namespace udg
