#pragma once

// Writers of records.jsonl, compact.jsonl and table.csv, which docs/formats.md describes. A
// record's edges are counted again before its line is written, and a wrong count throws
// check_error. To read records, use read_records() in storage/record_book.hpp.

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "udg/records/published.hpp"
#include "udg/records/record.hpp"

namespace udg {

/// One line of records.jsonl, with its newline. `command` is the command that found the graph.
std::string to_json_line(const record& certificate, std::string_view command = {});

/// One line of compact.jsonl. It is much shorter for a large graph, but does not keep the order of
/// the points.
std::string to_compact_line(const record& certificate, std::string_view command = {});

/// A line as in records.jsonl that also spells out the field, the basis and the unit vectors. With
/// those, docs/records/check.py can check the graph without udg.
std::string to_standalone_line(const record& certificate);

/// Replaces the file at `path` by one with a to_json_line() for each record.
void write_records(const std::filesystem::path& path, const std::vector<record>& list);

/// What a table of results shows for one n.
struct table_row {
  const record* best;   ///< The first record of this size.
  std::size_t classes;  ///< The number of records of this size.
  /// Empty if no value is published for this n, or if the question is not the default one.
  std::optional<published_value> published;

  /// The edges found less the published value, or 0 if there is no published value.
  std::int64_t difference() const;

  /// The published value and the signed difference as cells of a table. Both are empty if there is
  /// no published value.
  std::string published_text() const;
  std::string difference_text() const;
};

/// One row for each n. `list` must be sorted by n, as record_table::all() gives it. The rows point
/// into `list`, which must outlive them.
std::vector<table_row> table_rows(const std::vector<record>& list);

/// The text of table.csv, with a line for each of the table_rows().
std::string to_table_csv(const std::vector<record>& list);

}  // namespace udg
