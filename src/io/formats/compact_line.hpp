#pragma once

// The runs of a compact certificate: decimal integers, deflated, in base 64. See docs/formats.md.

#include <fmt/format.h>
#include <zlib.h>

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "io/text/strings.hpp"
#include "udg/graph/detail/run_list.hpp"

namespace udg::detail {

inline constexpr std::string_view base64_digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

inline std::string to_base64(std::string_view bytes) {
  std::string text;
  std::uint32_t bits = 0;
  int held = 0;
  for (const char byte : bytes) {
    bits = bits << 8 | static_cast<unsigned char>(byte);
    for (held += 8; held >= 6;) text += base64_digits[bits >> (held -= 6) & 63];
  }
  if (held > 0) text += base64_digits[bits << (6 - held) & 63];
  text.append((4 - text.size() % 4) % 4, '=');
  return text;
}

inline std::string from_base64(std::string_view text) {
  std::string bytes;
  std::uint32_t bits = 0;
  int held = 0;
  for (const char digit : text.substr(0, text.find_last_not_of('=') + 1)) {
    const std::size_t value = base64_digits.find(digit);
    if (value == std::string_view::npos) throw input_error("the runs are not in base 64");
    bits = bits << 6 | value;
    held += 6;
    if (held >= 8) bytes += static_cast<char>(bits >> (held -= 8));
  }
  return bytes;
}

inline std::string deflated(std::string_view text) {
  constexpr int level = 4;  // higher ones take three times as long, to save a tenth
  uLongf size = compressBound(text.size());
  std::string bytes(size, '\0');
  if (compress2(reinterpret_cast<Bytef*>(bytes.data()), &size,
                reinterpret_cast<const Bytef*>(text.data()), text.size(), level) != Z_OK)
    throw system_error("zlib could not compress a certificate");
  bytes.resize(size);
  return bytes;
}

inline std::string inflated(std::string_view bytes, std::size_t limit) {
  for (std::size_t room = 16 * bytes.size() + 64;; room *= 4) {
    std::string text(std::min(room, limit), '\0');
    uLongf size = text.size();
    uLong taken = bytes.size();
    const int status = uncompress2(reinterpret_cast<Bytef*>(text.data()), &size,
                                   reinterpret_cast<const Bytef*>(bytes.data()), &taken);
    if (status == Z_OK && taken == bytes.size()) return text.erase(size);
    if (status != Z_BUF_ERROR) throw input_error("the runs are damaged: they are no zlib stream");
    if (room >= limit) throw limit_error("the runs unpack to over the limit of {} bytes", limit);
  }
}

inline std::string encode_runs(const compact_graph& g) {
  std::string text;
  write_runs(g, [&](std::int64_t number) {
    const fmt::format_int digits(number);
    text.append(digits.data(), digits.size()) += ' ';
  });
  return to_base64(deflated(text));
}

/// Throws check_error unless the runs hold exactly `vertices` distinct points.
inline compact_graph decode_runs(std::string_view encoded, const any_lattice& lattice,
                                 const lattice_vector& step, std::size_t vertices) {
  constexpr std::size_t longest_number = 12;
  const std::string text =
      inflated(from_base64(encoded), (vertices + 1) * (lattice.rank() + 1) * longest_number);
  std::string_view rest = trimmed(text);
  compact_graph g = read_runs(lattice, step, vertices, [&] {
    if (rest.empty())
      throw check_error("wrong point count: the runs hold fewer than {} points", vertices);
    std::int64_t number = 0;
    const auto [end, status] = std::from_chars(rest.data(), rest.data() + rest.size(), number);
    rest.remove_prefix(end - rest.data());
    if (status != std::errc{} || (!rest.empty() && rest[0] > ' '))
      throw input_error("the runs are damaged: they hold more than whole numbers");
    while (!rest.empty() && std::isspace(static_cast<unsigned char>(rest[0])) != 0)
      rest.remove_prefix(1);
    return number;
  });
  if (!rest.empty())
    throw check_error("wrong point count: the runs hold more than {} points", vertices);
  return g;
}

}  // namespace udg::detail
