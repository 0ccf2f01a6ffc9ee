#pragma once

// The files and the table that search, merge and report leave.

#include <atomic>
#include <deque>
#include <filesystem>
#include <future>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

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

inline const char* records_name(bool compact) {
  return compact ? "compact.jsonl" : "records.jsonl";
}

/// Writes a directory's certificates and table.csv, as often as it is asked.
class table_writer {
 public:
  table_writer(std::filesystem::path directory, bool compact)
      : directory_(std::move(directory)), compact_(compact) {}

  /// As fast as it can.
  void write(const std::vector<record>& list) {
    if (compact_) return write_unless(list, false);
    constexpr std::size_t lines_per_piece = 16;
    constexpr std::size_t pieces_at_once = 4;
    atomic_file out(directory_ / records_name(compact_));
    std::deque<std::future<std::string>> pieces;
    for (std::span<const record> rest = list; !rest.empty() || !pieces.empty();
         pieces.pop_front()) {
      while (!rest.empty() && pieces.size() < pieces_at_once) {
        const std::size_t count = std::min(lines_per_piece, rest.size());
        pieces.push_back(
            std::async(std::launch::async | std::launch::deferred, plain_lines, rest.first(count)));
        rest = rest.subspan(count);
      }
      out.write(pieces.front().get());
    }
    commit(out, list);
  }

  /// On one thread. Leaves the old files as they are if `abandon` is set meanwhile.
  void write_unless(const std::vector<record>& list, const std::atomic<bool>& abandon) {
    atomic_file out(directory_ / records_name(compact_));
    for (const record& each : list) {
      if (abandon) return;
      out.write(compact_ ? compact_line(each) : to_json_line(each));
    }
    commit(out, list);
  }

  /// The points that the next compact write would have to recount and encode.
  std::size_t backlog(const record_table& table) const {
    std::size_t points = 0;
    for (const std::size_t n : table.sizes()) {
      const auto known = lines_.find(n);
      if (known == lines_.end() || known->second.first.edges() < table.edges(n)) points += n;
    }
    return points;
  }

 private:
  static std::string plain_lines(std::span<const record> some) {
    std::string lines;
    for (const record& each : some) lines += to_json_line(each);
    return lines;
  }

  void commit(atomic_file& out, const std::vector<record>& list) const {
    out.commit();
    std::filesystem::remove(directory_ / records_name(!compact_));
    write_atomically(directory_ / "table.csv", to_table_csv(list));
  }

  /// Most records of a long table are the same as last time.
  const std::string& compact_line(const record& each) {
    auto known = lines_.find(each.vertices());
    if (known == lines_.end() || !known->second.first.shares_points_with(each))
      known =
          lines_.insert_or_assign(each.vertices(), std::pair(each, to_compact_line(each))).first;
    return known->second.second;
  }

  std::filesystem::path directory_;
  bool compact_;
  std::map<std::size_t, std::pair<record, std::string>> lines_;
};

inline void write_report(const std::filesystem::path& directory, const std::vector<record>& list,
                         const report_options& options = {}) {
  write_atomically(directory / "report.html", to_report_html(list, report_title, options));
}

inline void print_table(const std::vector<record>& list) {
  std::string text = fmt::format("{:>7} {:>8} {:>9} {:>10} {:>7}  {}\n", "n", "edges", "published",
                                 "difference", "classes", "lattice");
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
