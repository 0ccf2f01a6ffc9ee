#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "udg/random.hpp"

namespace udg::detail {

/// Tapes of random bytes, one for each temperature T, with P(byte ≥ k) = e^{−k/T}. A site whose
/// degree plus a byte of noise reaches a bar is therefore found with weight e^{degree/T}.
struct noise_tapes {
  static constexpr std::uint32_t period = 2048;
  static constexpr std::uint32_t stride = period + 128;  // a read may start anywhere in the period
  static constexpr std::uint32_t heats = 21;             // heat h is the temperature h / 20

  static std::vector<std::uint8_t> make() {
    std::vector<std::uint8_t> bytes(std::size_t{heats} * stride);
    random_stream random(0);
    for (std::size_t i = 0; i < stride; ++i) {
      const double exponential = -std::log(static_cast<double>(random.next() >> 11 | 1) * 0x1p-53);
      for (std::size_t heat = 0; heat < heats; ++heat) {
        // Turning each tape by its own amount keeps them from being multiples of one another.
        bytes[heat * stride + (i + 97 * heat) % stride] =
            static_cast<std::uint8_t>(exponential * static_cast<double>(heat) / 20);
      }
    }
    return bytes;
  }
};

}  // namespace udg::detail
