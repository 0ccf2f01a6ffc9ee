#pragma once

#include <atomic>
#include <deque>
#include <filesystem>
#include <future>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "udg/io/formats/records_file.hpp"

namespace udg::program {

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
    if (compact_) {
      prepare(list);
      return write_unless(list, false);
    }
    constexpr std::size_t lines_per_piece = 16;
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

  /// Recounts and encodes the new records on several threads, so that a compact write is quick.
  void prepare(const std::vector<record>& list) {
    std::vector<const record*> fresh;
    for (const record& each : list) {
      if (!is_prepared(each)) fresh.push_back(&each);
    }
    std::vector<std::string> lines(fresh.size());
    std::atomic<std::size_t> next = 0;
    const auto encode = [&] {
      for (std::size_t i = next++; i < fresh.size(); i = next++)
        lines[i] = to_compact_line(*fresh[i]);
    };
    std::vector<std::future<void>> helpers(pieces_at_once);
    for (auto& helper : helpers)
      helper = std::async(std::launch::async | std::launch::deferred, encode);
    for (auto& helper : helpers) helper.get();
    for (std::size_t i = 0; i < fresh.size(); ++i) remember(*fresh[i], std::move(lines[i]));
  }

  /// Whether its compact line is at hand.
  bool is_prepared(const record& each) const {
    const auto known = lines_.find(each.vertices());
    return known != lines_.end() && known->second.first.shares_points_with(each);
  }

 private:
  static constexpr std::size_t pieces_at_once = 4;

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
    if (!is_prepared(each)) remember(each, to_compact_line(each));
    return lines_.at(each.vertices()).second;
  }

  void remember(const record& each, std::string line) {
    lines_.insert_or_assign(each.vertices(), std::pair(each, std::move(line)));
  }

  std::filesystem::path directory_;
  bool compact_;
  std::map<std::size_t, std::pair<record, std::string>> lines_;
};

}  // namespace udg::program
