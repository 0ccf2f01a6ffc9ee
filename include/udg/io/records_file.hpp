#pragma once

// Writers of records.jsonl and table.csv. read.hpp reads records.

#include <fmt/format.h>

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "udg/io/escape.hpp"
#include "udg/io/lattice_file.hpp"
#include "udg/records/published.hpp"

namespace udg {

/// One line of records.jsonl. The record is recounted first.
inline std::string to_json_line(const record& certificate, std::string_view command = {}) {
  certificate.certify();
  const graph& g = certificate.points();
  std::string line =
      fmt::format(R"({{"version":1,"n":{},"edges":{},"lattice":{},)", g.size(), certificate.edges(),
                  detail::dump(detail::lattice_to_json(g.lattice())));
  if (!command.empty()) line += "\"command\":" + detail::dump(command) + ',';
  line += "\"points\":[";
  for (std::size_t v = 0; v < g.size(); ++v) {
    line += v == 0 ? "[" : ",[";
    for (const std::int32_t coordinate : g.row(v)) {
      const fmt::format_int digits(coordinate);
      line.append(digits.data(), digits.size()) += ',';
    }
    line.back() = ']';
  }
  return line + "]}\n";
}

inline void write_records(const std::filesystem::path& path, const std::vector<record>& list) {
  atomic_file out(path);
  for (const record& each : list) out.write(to_json_line(each));
  out.commit();
}

/// One n of a table, beside the published value if there is one.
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
inline std::vector<table_row> table_rows(const std::vector<record>& list) {
  std::vector<table_row> rows;
  for (const record& each : list) {
    if (rows.empty() || rows.back().best->vertices() != each.vertices())
      rows.push_back({&each, 0, published_at(each.vertices())});
    ++rows.back().classes;
  }
  return rows;
}

inline std::string to_table_csv(const std::vector<record>& list) {
  std::string text = "n,edges,classes,lattice,published,difference,source,version\n";
  for (const table_row& row : table_rows(list)) {
    text += fmt::format("{},{},{},{},{},{},{},1\n", row.best->vertices(), row.best->edges(),
                        row.classes, detail::escape_csv(row.best->points().lattice().name()),
                        row.published_text(), row.published ? std::to_string(row.difference()) : "",
                        row.published ? row.published->source : "");
  }
  return text;
}

}  // namespace udg
