#pragma once

#include <concepts>
#include <functional>
#include <string>
#include <string_view>

namespace udg {

/// A function that receives the bytes of a file piece by piece, so that a large file need never be
/// whole in memory.
using byte_sink = std::function<void(std::string_view)>;

namespace detail {

/// All the bytes that `write` gives to its sink.
template <std::invocable<const byte_sink&> Write>
std::string collect_bytes(const Write& write) {
  std::string bytes;
  write([&](std::string_view piece) { bytes += piece; });
  return bytes;
}

}  // namespace detail
}  // namespace udg
