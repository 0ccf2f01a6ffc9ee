#pragma once

#include <zlib.h>

#include <cstdint>
#include <string_view>

namespace udg::detail {

/// CRC-32. `before` is the checksum of the bytes that precede these.
inline std::uint64_t checksum(std::string_view bytes, std::uint64_t before = 0) {
  return bytes.empty()
             ? before
             : crc32_z(before, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

}  // namespace udg::detail
