#pragma once

// Comparisons of 64 bytes at once: bit i of the result answers for byte i.
// Define UDG_PORTABLE to use no vector intrinsics.

#include <cstdint>
#include <string_view>

#if defined(UDG_PORTABLE) || defined(__CUDACC__)
#elif defined(__x86_64__)
#include "udg/backend/detail/byte_masks_x86.hpp"
#define UDG_DETAIL_X86_VECTORS 1
#elif defined(__AARCH64EL__)
#include "udg/backend/detail/byte_masks_neon.hpp"
#define UDG_DETAIL_NEON 1
#endif

namespace udg::detail {

/// The portable twin, in plain loops that a compiler may still vectorize.
struct portable_masks {
  static constexpr std::string_view name = "portable";
  /// Roughly how many single-byte updates one add_masked() costs.
  static constexpr std::uint32_t masked_add_cost = 64;
  static std::uint64_t at_least(const std::uint8_t* bytes, std::uint8_t bar) {
    return gather([&](int i) { return bytes[i] >= bar; });
  }

  /// bytes + noise ≥ bar
  static std::uint64_t at_least(const std::uint8_t* bytes, const std::uint8_t* noise,
                                std::uint8_t bar) {
    return gather([&](int i) { return bytes[i] + noise[i] >= bar; });
  }

  /// bytes − noise ≤ bar
  static std::uint64_t at_most(const std::uint8_t* bytes, const std::uint8_t* noise,
                               std::uint8_t bar) {
    return gather([&](int i) { return bytes[i] - noise[i] <= bar; });
  }

  /// Adds 1 to each byte whose bit is set in `up`, and takes 1 from each in `down`.
  static void add_masked(std::uint8_t* bytes, std::uint64_t up, std::uint64_t down) {
    for (int i = 0; i < 64; ++i) bytes[i] += (up >> i & 1) - (down >> i & 1);
  }

 private:
  template <class Test>
  static std::uint64_t gather(Test test) {
    std::uint8_t flags[64];
    for (int i = 0; i < 64; ++i) flags[i] = test(i);
    std::uint64_t mask = 0;
    for (int word = 0; word < 8; ++word) {
      std::uint64_t eight = 0;
      for (int i = 0; i < 8; ++i) eight |= std::uint64_t{flags[8 * word + i]} << 8 * i;
      // The product moves bit 8i to bit 56 + i.
      mask |= (eight * 0x0102040810204080 >> 56) << 8 * word;
    }
    return mask;
  }
};

// The best that the compiler's flags allow everywhere in the program.
#if defined(UDG_DETAIL_X86_VECTORS) && defined(__AVX512BW__)
using byte_masks = avx512_masks;
#elif defined(UDG_DETAIL_X86_VECTORS) && defined(__AVX2__)
using byte_masks = avx2_masks;
#elif defined(UDG_DETAIL_X86_VECTORS)
using byte_masks = sse2_masks;
#elif defined(UDG_DETAIL_NEON)
using byte_masks = neon_masks;
#else
using byte_masks = portable_masks;
#endif

}  // namespace udg::detail
