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
  static constexpr std::uint32_t period = 2048;  // a scan starts anywhere in this much of a tape
  static constexpr std::uint32_t reach = 4096;   // and reads a byte for each site, modulo this
  static constexpr std::uint32_t length = period + reach;
  static constexpr std::uint32_t heats = 64;  // heat h is the temperature h / 20

  const std::uint8_t* bytes;

  UDG_KERNEL const std::uint8_t* at(std::uint32_t heat) const { return bytes + heat * length; }

  static std::vector<std::uint8_t> make() {
    std::vector<std::uint8_t> tapes(heats * length);
    random_stream random(0);
    for (std::size_t i = 0; i < length; ++i) {
      const double exponential = -std::log(static_cast<double>(random.next() >> 11 | 1) * 0x1p-53);
      for (std::size_t heat = 0; heat < heats; ++heat) {
        tapes[heat * length + i] =
            static_cast<std::uint8_t>(exponential * static_cast<double>(heat) / 20);
      }
    }
    return tapes;
  }
};

}  // namespace udg::detail
