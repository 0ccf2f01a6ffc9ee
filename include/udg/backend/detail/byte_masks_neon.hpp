#pragma once

// The members of portable_masks for 64-bit Arm, where every processor has NEON.

#ifdef __AARCH64EL__

#include <arm_neon.h>

#include <cstdint>
#include <string_view>

namespace udg::detail {

struct neon_masks {
  static constexpr std::string_view name = "neon";
  static constexpr std::uint32_t masked_add_cost = 8;

  static std::uint64_t at_least(const std::uint8_t* bytes, std::uint8_t bar) {
    return gather([&](int i) { return vcgeq_u8(vld1q_u8(bytes + i), vdupq_n_u8(bar)); });
  }

  static std::uint64_t at_least(const std::uint8_t* bytes, const std::uint8_t* noise,
                                std::uint8_t bar) {
    return gather([&](int i) {
      return vcgeq_u8(vqaddq_u8(vld1q_u8(bytes + i), vld1q_u8(noise + i)), vdupq_n_u8(bar));
    });
  }

  static std::uint64_t at_most(const std::uint8_t* bytes, const std::uint8_t* noise,
                               std::uint8_t bar) {
    return gather([&](int i) {
      return vcleq_u8(vqsubq_u8(vld1q_u8(bytes + i), vld1q_u8(noise + i)), vdupq_n_u8(bar));
    });
  }

  static void add_masked(std::uint8_t* bytes, std::uint64_t up, std::uint64_t down) {
    for (int i = 0; i < 64; i += 16) {
      const uint8x16_t raised = vsubq_u8(vld1q_u8(bytes + i), expand(up >> i));
      vst1q_u8(bytes + i, vaddq_u8(raised, expand(down >> i)));
    }
  }

 private:
  /// Byte i holds bit i mod 8.
  static uint8x16_t own_bits() { return vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201)); }

  /// −1 in each byte whose bit is set.
  static uint8x16_t expand(std::uint16_t mask) {
    return vtstq_u8(vcombine_u8(vdup_n_u8(mask & 255), vdup_n_u8(mask >> 8)), own_bits());
  }

  /// NEON cannot move a mask out, so three rounds of pairwise sums join eight bytes' bits in one.
  template <class Test>
  static std::uint64_t gather(Test test) {
    const auto bits = [&](int i) { return vandq_u8(test(i), own_bits()); };
    const uint8x16_t fours = vpaddq_u8(vpaddq_u8(bits(0), bits(16)), vpaddq_u8(bits(32), bits(48)));
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0);
  }
};

}  // namespace udg::detail

#endif
