#pragma once

#include <algorithm>
#include <atomic>
#include <filesystem>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "run/directory.hpp"
#include "udg/backend/threads.hpp"
#include "udg/io/formats/records_file.hpp"

namespace udg::detail {

/// Writes a directory's certificates and table.csv, as often as it is asked.
class table_writer {
 public:
  /// With `supersedes`, the file of records in the other form is removed once this form is written.
  table_writer(std::filesystem::path directory, bool compact, bool supersedes = false)
      : directory_(std::move(directory)), compact_(compact), supersedes_(supersedes) {}

  /// Writes on all threads.
  void write(const std::vector<record>& list) {
    if (compact_) {
      prepare(list);
      return write_unless(list, false);
    }
    atomic_file out(directory_ / records_name(compact_));
    // A line may take many megabytes, so only a few for each thread are held at once.
    std::vector<std::string> lines(16 * thread_count());
    for (std::size_t first = 0; first < list.size(); first += lines.size()) {
      lines.resize(std::min(lines.size(), list.size() - first));
      for_each_on_host(lines.size(),
                       [&](std::size_t i) { lines[i] = to_json_line(list[first + i]); });
      for (const std::string& line : lines) out.write(line);
    }
    commit(out, list);
  }

  /// Writes on one thread. Leaves the old files as they are if `abandon` is set meanwhile.
  void write_unless(const std::vector<record>& list, const std::atomic<bool>& abandon) {
    atomic_file out(directory_ / records_name(compact_));
    for (const record& each : list) {
      if (abandon) return;
      out.write(compact_ ? compact_line(each) : to_json_line(each));
    }
    commit(out, list);
  }

  /// Recounts and encodes the new records on several threads, so that a compact write is quick.
  void prepare(const std::vector<record>& list) {
    std::vector<const record*> fresh;
    for (const record& each : list) {
      if (!is_prepared(each)) fresh.push_back(&each);
    }
    std::vector<std::string> lines(fresh.size());
    for_each_on_host(fresh.size(), [&](std::size_t i) { lines[i] = to_compact_line(*fresh[i]); });
    for (std::size_t i = 0; i < fresh.size(); ++i) remember(*fresh[i], std::move(lines[i]));
  }

  /// Whether this record's compact line has been made already.
  bool is_prepared(const record& each) const {
    const auto known = lines_.find(each.vertices());
    return known != lines_.end() && known->second.first.shares_points_with(each);
  }

 private:
  void commit(atomic_file& out, const std::vector<record>& list) {
    out.commit();
    if (std::exchange(supersedes_, false))
      std::filesystem::remove(directory_ / records_name(!compact_));
    write_atomically(directory_ / "table.csv", to_table_csv(list));
  }

  /// Compact lines are kept, as most records of a long table are the same as at the last write.
  const std::string& compact_line(const record& each) {
    if (!is_prepared(each)) remember(each, to_compact_line(each));
    return lines_.at(each.vertices()).second;
  }

  void remember(const record& each, std::string line) {
    lines_.insert_or_assign(each.vertices(), std::pair(each, std::move(line)));
  }

  std::filesystem::path directory_;
  bool compact_;
  bool supersedes_;
  std::map<std::size_t, std::pair<record, std::string>> lines_;
};

}  // namespace udg::detail
