#pragma once

#include "udg/io/formats/npy.hpp"

#include <bit>
#include <cstdint>

#include "udg/io/formats/detail/npy_array.hpp"

namespace udg {

UDG_DETAIL_ONCE std::string to_npy(const graph& g) {
  return detail::integer_npy(g.coordinates(), fmt::format("{}, {}", g.size(), g.lattice().rank()));
}

UDG_DETAIL_ONCE std::string to_npy(std::span<const std::complex<double>> positions) {
  std::string bytes = detail::npy_start("<f8", fmt::format("{}, 2", positions.size()));
  for (const std::complex<double>& p : positions) {
    for (const double x : {p.real(), p.imag()})
      detail::append_little_endian(bytes, std::bit_cast<std::uint64_t>(x), 8);
  }
  return bytes;
}

}  // namespace udg
