#include "udg/run/results.hpp"

#include "run/classes.hpp"
#include "run/run_file.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/io/pictures/report.hpp"
#include "udg/io/storage/record_book.hpp"

namespace udg {
namespace detail {

inline std::string to_value_table(const std::vector<record>& list) {
  std::string text =
      fmt::format("# {}\n{:>7} {:>14} {:>8} {:>7}  lattice\n", printable_text(list[0].question()),
                  "n", "value", "edges", "classes");
  for (const table_row& row : table_rows(list)) {
    text +=
        fmt::format("{:>7} {:>14.8g} {:>8} {:>7}  {}\n", row.best->vertices(), row.best->value(),
                    row.best->edges(), row.classes, printable_text(row.best->lattice().name()));
  }
  return text;
}

}  // namespace detail

std::string to_table_text(const record_table& table) {
  const std::vector<record> list = table.all();
  if (!list.empty() && !list[0].answers().objective.empty()) return detail::to_value_table(list);
  std::string text = fmt::format("{:>7} {:>8} {:>9} {:>10} {:>7}  {}\n", "n", "edges", "published",
                                 "difference", "classes", "lattice");
  if (!list.empty() && !list[0].answers().is_default())
    text.insert(0, fmt::format("# {}\n", printable_text(list[0].question())));
  for (const table_row& row : table_rows(list)) {
    text += fmt::format("{:>7} {:>8} {:>9} {:>10} {:>7}  {}\n", row.best->vertices(),
                        row.best->edges(), row.published ? row.published_text() : "-",
                        row.published ? row.difference_text() : "-", row.classes,
                        printable_text(row.best->lattice().name()));
  }
  return text;
}

record_table read_results(const std::filesystem::path& path) {
  record_table table(detail::classes_with_cap(detail::unstated_cap(detail::most_classes)));
  for (const std::filesystem::path& file : result_files(path))
    udg::read_records(file, [&](const record& found, const std::string&) { table.offer(found); });
  if (table.max_vertices() == 0) throw input_error("{} holds no records", path.string());
  return table;
}

std::string report_on(const std::filesystem::path& path, std::string_view title) {
  return to_report_html(read_results(path).all(), title, {detail::standings_in(path)});
}

bool is_report(const std::filesystem::path& file) {
  const std::string start = start_of_file(file, 1 << 16);
  return start.starts_with("<!DOCTYPE html>") &&
         start.find(", each recounted exactly.") != std::string::npos;
}

}  // namespace udg
