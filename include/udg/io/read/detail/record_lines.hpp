#pragma once

// Short cuts for the lines that we write ourselves, as a table can have hundreds of megabytes.
// Whatever differs from that form is left to the general reader.

#include <charconv>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "udg/io/storage/files.hpp"
#include "udg/io/text/detail/decode.hpp"

namespace udg::detail {

inline constexpr std::string_view record_start = R"({"version":1,"n":)";

/// In any version of one digit.
inline bool starts_a_record(std::string_view text) {
  constexpr std::size_t digit = record_start.find('1');
  return text.starts_with(record_start.substr(0, digit)) && text.size() > digit &&
         text.substr(digit + 1).starts_with(record_start.substr(digit + 1));
}

/// The n of a line that holds one whole record.
inline std::optional<std::size_t> size_of_record_line(std::string_view line) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  if (!starts_a_record(line) || !line.ends_with('}')) return std::nullopt;
  std::size_t n = 0;
  const auto [end, status] =
      std::from_chars(line.data() + record_start.size(), line.data() + line.size(), n);
  const bool alone = line.find(R"(,"n":)", record_start.size()) == std::string_view::npos;
  return status == std::errc{} && *end == ',' && alone ? std::optional(n) : std::nullopt;
}

/// Calls visit(text, its first line) on the pieces of a file that starts with `pending`. A piece
/// ends with a whole record, and has none of other sizes than `n`.
template <std::invocable<std::string, std::size_t> Visit>
void for_each_piece(const file& in, std::string pending, std::optional<std::size_t> n,
                    Visit visit) {
  constexpr std::size_t piece_bytes = std::size_t{1} << 20;
  std::string piece;
  std::size_t first_line = 1;
  std::size_t lines = 0;
  bool is_all_records = true;  // after anything else, a record may lie within another value
  const auto pass_on = [&] {
    if (!trimmed(piece, " \t\r\n").empty()) visit(std::move(piece), first_line);
    piece.clear();
    first_line = lines + 1;
  };
  for (std::size_t searched = 0, got = 1; got > 0; searched = pending.size()) {
    got = in.read(pending, piece_bytes / 4);
    if (got == 0) pending += '\n';
    std::size_t start = 0;
    for (std::size_t end = pending.find('\n', searched); end != std::string::npos;
         start = end + 1, end = pending.find('\n', start)) {
      const std::string_view line = std::string_view(pending).substr(start, end - start);
      const std::optional<std::size_t> size = size_of_record_line(line);
      is_all_records = is_all_records && (size || trimmed(line, " \t\r").empty());
      if (!n || size.value_or(*n) == *n) piece += line;
      piece += '\n';
      ++lines;
      if (is_all_records && piece.size() >= piece_bytes) pass_on();
    }
    pending.erase(0, start);
    require_at_most(piece.size() + pending.size(), limits::records_file_bytes,
                    "the size of a line of records, or of other JSON, in bytes");
  }
  pass_on();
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
