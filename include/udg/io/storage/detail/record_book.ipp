#pragma once

#include "udg/io/storage/record_book.hpp"

#include <optional>
#include <utility>

#include "udg/io/read/check.hpp"
#include "udg/io/text/detail/escape.hpp"

namespace udg {
namespace detail {

inline constexpr std::size_t largest_plain_entry = 1000;

inline std::string to_book_line(const record& entry, std::string_view command) {
  return entry.vertices() <= largest_plain_entry ? to_json_line(entry, command)
                                                 : to_compact_line(entry, command);
}

}  // namespace detail

UDG_DETAIL_ONCE record to_record(const input_graph& input) {
  const graph* points = std::get_if<graph>(&input.content);
  if (points == nullptr)
    throw input_error("the graph has no lattice coordinates; udg embed can look for some");
  if (input.listed) check(input);
  const auto claim = [&](auto form) {
    return input.claimed_edges && !input.listed ? record(std::move(form), *input.claimed_edges)
                                                : record(std::move(form));
  };
  std::optional<compact_graph> runs;
  if (points->size() > detail::largest_plain_entry) runs = detail::runs_in_given_order(*points);
  const record found = runs ? claim(std::move(*runs)) : claim(*points);
  found.certify();
  built_in_constraints::named(input.constraint).check(*points);
  return found.under(input.constraint);
}

UDG_DETAIL_ONCE void read_records(
    const std::filesystem::path& path,
    const std::function<void(const record&, const std::string&)>& visit,
    const read_options& options) {
  if (path != "-" && std::filesystem::is_regular_file(path) && std::filesystem::is_empty(path))
    return;
  read_graphs(path, options,
              [&](const input_graph& input) { visit(to_record(input), input.command); });
}

UDG_DETAIL_ONCE record_book::record_book(std::filesystem::path directory)
    : directory_(std::move(directory)), lock_(directory_) {
  if (std::filesystem::exists(directory_ / "run.json"))
    throw input_error("{} holds a search, not a record book", directory_.string());
  for (const std::filesystem::path& path : record_files(directory_)) {
    std::string& lines = stored_[path];
    read_records(path, [&](const record& found, const std::string& command) {
      offer(found, command);
      lines += detail::to_book_line(found, command);
    });
  }
}

UDG_DETAIL_ONCE bool record_book::offer(const record& found, const std::string& command) {
  if (!found.lattice().distances().empty())
    throw input_error("a record book takes unit distances alone, and not {}", found.question());
  const std::uint64_t before = table_.revision();
  table_.offer(found);
  if (table_.revision() == before) return false;
  commands_[found.vertices()] = command;
  return true;
}

/// Files that gain entries are written first, with their old ones too, so that no moment between
/// two files shows a lower entry.
UDG_DETAIL_ONCE void record_book::save() {
  std::map<std::filesystem::path, std::string> files;
  for (const record& each : table_.all()) {
    const std::string name = detail::plain_name(each.lattice().name(), "-._");
    files[directory_ / ((name.empty() || name[0] == '.' || name == "start" ? "_" : "") + name +
                        ".jsonl")] += detail::to_book_line(each, commands_[each.vertices()]);
  }
  for (const auto& [path, lines] : files) {
    if (lines != stored_[path]) write_atomically(path, stored_[path] += lines);
  }
  for (const auto& [path, lines] : stored_) {
    if (!files.contains(path)) {
      std::filesystem::remove(path);
    } else if (lines != files[path]) {
      write_atomically(path, files[path]);
    }
  }
  stored_ = std::move(files);
  write_atomically(directory_ / "table.csv", to_table_csv(table_.all()));
}

}  // namespace udg
