#pragma once

// Writers of records.jsonl, compact.jsonl and table.csv. read.hpp reads records.

#include <fmt/ranges.h>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "udg/io/formats/lattice_file.hpp"
#include "udg/records/published.hpp"

namespace udg {

/// One line of records.jsonl. The record is recounted first.
std::string to_json_line(const record& certificate, std::string_view command = {});

/// The same as a compact certificate, which keeps the points but not their order.
std::string to_compact_line(const record& certificate, std::string_view command = {});

/// A plain one that also holds the field, the basis and the unit vectors, for
/// docs/records/check.py.
std::string to_standalone_line(const record& certificate);

void write_records(const std::filesystem::path& path, const std::vector<record>& list);

/// One n of a table, beside the published value if there is one for its question.
struct table_row {
  const record* best;
  std::size_t classes;
  std::optional<published_value> published;

  std::string published_text() const { return published ? std::to_string(published->edges) : ""; }
  std::int64_t difference() const {
    return published ? static_cast<std::int64_t>(best->edges() - published->edges) : 0;
  }
  std::string difference_text() const {
    return !published ? "" : difference() == 0 ? "0" : fmt::format("{:+}", difference());
  }
};

/// `list` is as record_table::all() gives it, and must outlive the rows.
std::vector<table_row> table_rows(const std::vector<record>& list);

std::string to_table_csv(const std::vector<record>& list);

}  // namespace udg
