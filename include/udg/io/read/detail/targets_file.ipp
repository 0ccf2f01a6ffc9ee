#pragma once

#include "udg/io/read/targets_file.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "udg/io/read/detail/table.hpp"

namespace udg {

UDG_DETAIL_ONCE std::vector<target> parse_targets(std::string bytes) {
  std::vector<detail::text_row> rows = detail::split_rows(detail::decode_text(std::move(bytes)));
  if (rows.empty()) throw input_error("the table is empty");
  const std::vector<std::string> header = detail::take_header(rows);
  std::optional<std::vector<std::size_t>> columns =
      detail::columns_named(header, header.size(), {"n", "edges"});
  if (!columns && rows[0].cells.size() != 2)
    throw input_error("the table needs a header with the columns n and edges");
  if (!columns) columns = {0, 1};
  std::vector<target> targets;
  detail::for_each_row(rows, "line", [&](const detail::text_row& row) {
    if (row.cells.size() <= std::ranges::max(*columns)) throw input_error("n or edges is missing");
    const std::int64_t n = detail::parse_coordinate(row.cells[columns->front()]);
    const std::int64_t edges = detail::parse_coordinate(row.cells[columns->back()]);
    if (n < 0 || edges < 0) throw input_error("n and edges cannot be negative");
    // In a count, "1.000" or "1,000" may be one or a thousand.
    for (const std::size_t column : *columns) {
      if (const std::string& cell = row.cells[column];
          cell.size() > 4 && cell[cell.size() - 4] == '.') {
        throw input_error("{} is ambiguous: write counts without separators", quote_input(cell));
      }
    }
    if (!header.empty() && row.cells.size() > std::max(header.size(), rows[0].cells.size()))
      throw input_error("there are more values than columns");
    targets.push_back({static_cast<std::size_t>(n), static_cast<std::size_t>(edges)});
  });
  return targets;
}

UDG_DETAIL_ONCE std::vector<target> read_targets(const std::filesystem::path& path) {
  std::string bytes = read_whole_file(path, limits::text_file_bytes);
  return with_error_place([&] { return path.string(); },
                          [&] { return parse_targets(std::move(bytes)); });
}

}  // namespace udg
