#pragma once

// The files and the table that search, merge and report leave.

#include <filesystem>
#include <string>
#include <vector>

#include "udg/analysis/isomorphism.hpp"
#include "udg/io/records_file.hpp"
#include "udg/io/report.hpp"

namespace udg::program {

inline constexpr const char* report_title = "Dense unit-distance graphs";

/// A stated cap holds at every n. The default one holds up to class_options::max_vertices.
inline class_options classes_with_cap(std::size_t stated_cap = 0) {
  detail::require_at_most(stated_cap, 100'000, "the number of classes");
  class_options classes{isomorphism_key};
  if (stated_cap != 0)
    classes = {isomorphism_key, stated_cap, stated_cap == 1 ? 0 : limits::search_vertices};
  return classes;
}

inline bool holds_results(const std::filesystem::path& directory) {
  return std::ranges::any_of(
      std::array{"records.jsonl", "table.csv", "run.json", "checkpoint.bin", "report.html"},
      [&](const char* name) { return std::filesystem::exists(directory / name); });
}

inline void write_tables(const std::filesystem::path& directory, const std::vector<record>& list) {
  write_records(directory / "records.jsonl", list);
  write_atomically(directory / "table.csv", to_table_csv(list));
}

inline void write_report(const std::filesystem::path& directory, const std::vector<record>& list) {
  write_atomically(directory / "report.html", to_report_html(list, report_title));
}

inline void print_table(const std::vector<record>& list) {
  fmt::print("{:>5} {:>7} {:>9} {:>10} {:>7}  {}\n", "n", "edges", "published", "difference",
             "classes", "lattice");
  for (const table_row& row : table_rows(list)) {
    fmt::print("{:>5} {:>7} {:>9} {:>10} {:>7}  {}\n", row.best->vertices(), row.best->edges(),
               row.published ? row.published_text() : "-",
               row.published ? row.difference_text() : "-", row.classes,
               detail::printable(row.best->points().lattice().name()));
  }
  std::fflush(stdout);
}

}  // namespace udg::program
