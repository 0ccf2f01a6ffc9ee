#pragma once

// The strict reader of a file of records. It goes a line at a time, as a table may have gigabytes.

#include <charconv>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "udg/io/formats/detail/certificate.hpp"
#include "udg/io/storage/files.hpp"

namespace udg::detail {

/// The n of a line that holds one whole record.
inline std::optional<std::size_t> size_of_record_line(std::string_view line) {
  if (!starts_a_record(line) || !line.ends_with('}')) return std::nullopt;
  std::size_t n = 0;
  const auto [end, status] =
      std::from_chars(line.data() + record_start.size(), line.data() + line.size(), n);
  const bool alone = line.find(R"(,"n":)", record_start.size()) == std::string_view::npos;
  return status == std::errc{} && *end == ',' && alone ? std::optional(n) : std::nullopt;
}

/// Visits the records of a file that starts with `pending`, and parses none of other sizes than
/// `n`. At the first line that is not ours it returns that line's number, and leaves what it has
/// read from there on in `pending`.
inline std::optional<std::size_t> read_record_lines(const file& in, std::string& pending,
                                                    std::optional<std::size_t> n,
                                                    const graph_visitor& visit) {
  certificate_reader certificates;
  std::size_t number = 1;
  for (std::size_t searched = 0, got = 1; got > 0; searched = pending.size()) {
    got = in.read(pending, std::size_t{1} << 18);
    if (got == 0) pending += '\n';
    std::size_t start = 0;
    for (std::size_t end = pending.find('\n', searched); end != std::string::npos;
         start = end + 1, end = pending.find('\n', start), ++number) {
      const std::string_view line = trimmed({pending.data() + start, end - start}, " \t\r");
      if (line.empty() || (n && size_of_record_line(line).value_or(*n) != *n)) continue;
      const auto place = [&] { return fmt::format("line {}", number); };
      std::optional<input_graph> found =
          with_error_place(place, [&] { return certificates.parse_line(line); });
      if (!found) {
        pending.erase(0, start);
        return number;
      }
      found->place = place();
      visit(*found);
    }
    pending.erase(0, start);
    require_at_most(pending.size(), limits::records_file_bytes,
                    "the size of a line of records in bytes");
  }
  return std::nullopt;
}

}  // namespace udg::detail
