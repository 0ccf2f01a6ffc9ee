#pragma once

// Short cuts for the lines that we write ourselves, as a table can have hundreds of megabytes.
// Whatever differs from that form is left to the general reader.

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "udg/io/storage/files.hpp"

namespace udg::detail {

inline constexpr std::string_view record_line_start = R"({"version":1,"n":)";

/// The n of a line that holds one whole record.
inline std::optional<std::size_t> size_of_record_line(std::string_view line) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  if (!line.starts_with(record_line_start) || !line.ends_with('}')) return std::nullopt;
  std::size_t n = 0;
  const auto [end, status] =
      std::from_chars(line.data() + record_line_start.size(), line.data() + line.size(), n);
  const bool alone = line.find(record_line_start, 1) == std::string_view::npos;
  return status == std::errc{} && *end == ',' && alone ? std::optional(n) : std::nullopt;
}

/// Appends the rest of a file to `bytes`, with the records of all other sizes blanked out, so that
/// lines keep their numbers.
inline void read_lines_of_size(const file& in, std::string& bytes, std::size_t n) {
  std::string pending = std::exchange(bytes, {});
  for (std::size_t searched = 0; in.read(pending, std::size_t{1} << 18) > 0 || searched == 0;) {
    std::size_t start = 0;
    for (std::size_t end = pending.find('\n', searched); end != std::string::npos;
         end = pending.find('\n', start)) {
      const std::string_view line = std::string_view(pending).substr(start, end - start);
      if (size_of_record_line(line).value_or(n) == n) bytes += line;
      bytes += '\n';
      start = end + 1;
    }
    pending.erase(0, start);
    searched = pending.size();
    require_at_most(bytes.size() + pending.size(), limits::records_file_bytes,
                    "the size of the records in bytes");
    if (start == 0 && pending.empty()) break;
  }
  bytes += pending;
}

/// Reads "[1,2],[3,4]": rows of `rank` small integers, without spaces.
inline std::optional<std::vector<std::int32_t>> parse_tight_rows(std::string_view text,
                                                                 std::size_t rank) {
  std::vector<std::int32_t> coordinates;
  const char* at = text.data();
  const char* const end = at + text.size();
  const auto skip = [&](char expected) {
    if (at == end) return false;
    return *at++ == expected;
  };
  do {
    if (!skip('[')) return std::nullopt;
    for (std::size_t i = 0; i < rank; ++i) {
      const auto [next, status] = std::from_chars(at, end, coordinates.emplace_back());
      at = next;
      if (status != std::errc{} || !skip(i + 1 < rank ? ',' : ']')) return std::nullopt;
    }
    if (at == end) return coordinates;
  } while (skip(',') && coordinates.size() < limits::points * rank);
  return std::nullopt;
}

}  // namespace udg::detail
