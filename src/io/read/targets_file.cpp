#include "udg/io/read/targets_file.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "io/read/table_header.hpp"
#include "io/text/decode.hpp"

namespace udg {

std::vector<target> detail::parse_targets(std::string bytes) {
  detail::unused_parts titles;
  const detail::sheet table =
      detail::take_header(detail::split_rows(detail::decode_text(std::move(bytes))), titles);
  if (table.rows.empty()) throw input_error("the table is empty");
  detail::require_rows_within_header(table);
  const auto named = detail::column_index(table.header).find_all("n edges");
  if (!named && table.width() != 2)
    throw input_error("the table needs a header with the columns n and edges");
  const std::vector<std::size_t> columns = named.value_or(std::vector<std::size_t>{0, 1});
  std::vector<target> targets;
  detail::for_each_row(table.rows, "line", [&](const detail::text_row& row) {
    const auto count_in = [&](std::size_t column) {
      std::string cell(row[column]);
      if (cell.empty()) throw input_error("n or edges is missing");
      std::ranges::replace(cell, ',', '.');
      // In a count, "1.000" or "1,000" may be one or a thousand.
      if (cell.size() > 4 && cell[cell.size() - 4] == '.')
        throw input_error("{} is ambiguous: write counts without separators",
                          quote_input(row[column]));
      const std::int64_t count = detail::parse_coordinate(cell);
      if (count < 0) throw input_error("n and edges cannot be negative");
      return static_cast<std::size_t>(count);
    };
    targets.push_back({count_in(columns[0]), count_in(columns[1])});
  });
  return targets;
}

std::vector<target> read_targets(const std::filesystem::path& path) {
  std::string bytes = read_whole_file(path, limits::text_file_bytes);
  return with_error_place([&] { return path.string(); },
                          [&] { return detail::parse_targets(std::move(bytes)); });
}

}  // namespace udg
