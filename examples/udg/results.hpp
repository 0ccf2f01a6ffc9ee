#pragma once

// The files and the table that search, merge and report leave.

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "table_writer.hpp"
#include "udg/analysis/isomorphism.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/io/pictures/report.hpp"

namespace udg::program {

inline constexpr const char* report_title = "Dense unit-distance graphs";

/// A stated cap holds at every n. The default one holds up to class_options::max_vertices.
inline class_options classes_with_cap(std::size_t stated_cap = 0) {
  require_at_most(stated_cap, 100'000, "the number of classes");
  class_options classes{isomorphism_key};
  if (stated_cap != 0)
    classes = {isomorphism_key, stated_cap, stated_cap == 1 ? 0 : limits::classified_vertices};
  return classes;
}

inline bool holds_results(const std::filesystem::path& directory) {
  return std::ranges::any_of(
      std::array{"records.jsonl", "compact.jsonl", "table.csv", "run.json", "checkpoint.bin",
                 "report.html"},
      [&](const char* name) { return std::filesystem::exists(directory / name); });
}

inline void write_report(const std::filesystem::path& directory, const std::vector<record>& list,
                         const report_options& options = {}) {
  write_atomically(directory / "report.html", to_report_html(list, report_title, options));
}

inline void print_table(const std::vector<record>& list) {
  std::string text = fmt::format("{:>7} {:>8} {:>9} {:>10} {:>7}  {}\n", "n", "edges", "published",
                                 "difference", "classes", "lattice");
  if (!list.empty() && !list[0].question().empty())
    text.insert(0, fmt::format("# {}\n", printable_text(list[0].question())));
  for (const table_row& row : table_rows(list)) {
    text += fmt::format("{:>7} {:>8} {:>9} {:>10} {:>7}  {}\n", row.best->vertices(),
                        row.best->edges(), row.published ? row.published_text() : "-",
                        row.published ? row.difference_text() : "-", row.classes,
                        printable_text(row.best->lattice().name()));
  }
  // A failure shows at the end of main(), after the user has been told where the files are.
  std::fputs(text.c_str(), stdout);
  std::fflush(stdout);
}

}  // namespace udg::program
