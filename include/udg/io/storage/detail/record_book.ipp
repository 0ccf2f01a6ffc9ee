#pragma once

#include "udg/io/storage/record_book.hpp"

#include <optional>
#include <set>
#include <utility>

#include "udg/io/read/check.hpp"
#include "udg/io/text/detail/decode.hpp"
#include "udg/io/text/detail/escape.hpp"

namespace udg {
namespace detail {

inline constexpr std::size_t largest_plain_entry = 1000;

inline std::string to_book_line(const record& entry, std::string_view command) {
  return entry.vertices() <= largest_plain_entry ? to_json_line(entry, command)
                                                 : to_compact_line(entry, command);
}

inline std::string book_name(const any_lattice& lattice) {
  const std::string name = plain_name(lattice.name(), "-._");
  return std::string(trimmed(name, "_"));
}

inline std::string whole_or_empty(const std::filesystem::path& path) {
  return std::filesystem::exists(path) ? read_whole_file(path, limits::text_file_bytes) : "";
}

/// The rows of a table.csv, as far as they tell an entry.
inline std::set<std::string> entries_in(std::string_view table) {
  std::set<std::string> rows;
  for_each_line(table, [&](std::size_t, std::string_view line) {
    rows.emplace(line.substr(0, line.find(',', line.find(',') + 1)));
  });
  return rows;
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
  return found.under(input.constraint).valued(input.valuation);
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
  if (std::filesystem::exists(directory_ / "proof.json"))
    throw input_error("{} holds a proof, not a record book", directory_.string());
  const std::set<std::string> listed =
      detail::entries_in(detail::whole_or_empty(directory_ / "table.csv"));
  const std::string unfinished = detail::whole_or_empty(directory_ / ".saving");
  for (const std::filesystem::path& path : record_files(directory_)) {
    const bool was_being_saved =
        unfinished.find('/' + path.filename().string() + '/') != std::string::npos;
    if (!was_being_saved && !start_of_file(path, 64).starts_with(R"({"version")")) continue;
    std::string lines;
    bool is_listed = true;
    std::set<std::size_t> sizes;
    read_records(path, [&](const record& found, const std::string& command) {
      if (found.lattice().distances().empty() &&
          (table_.max_vertices() == 0 || found.question() == table_.question()))
        offer(found, command);
      lines += detail::to_book_line(found, command);
      is_listed = is_listed && sizes.insert(found.vertices()).second &&
                  listed.contains(fmt::format("{},{}", found.vertices(), found.edges())) &&
                  detail::trimmed(path.stem().string(), "_") == detail::book_name(found.lattice());
    });
    if (was_being_saved || (is_listed && lines == read_whole_file(path, SIZE_MAX)))
      stored_[path] = lines;
  }
  if (std::filesystem::exists(directory_ / "table.csv") && stored_.empty() && unfinished.empty())
    throw input_error("{} is not the table of a record book, and is not replaced",
                      (directory_ / "table.csv").string());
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
  std::map<std::string, std::filesystem::path> paths;
  for (const record& each : table_.all()) {
    const auto [place, is_new] = paths.try_emplace(detail::book_name(each.lattice()));
    if (is_new) place->second = file_for(place->first);
    files[place->second] += detail::to_book_line(each, commands_[each.vertices()]);
  }
  // Until the table is written, this says which files are the book's.
  std::string own = "/";
  for (const auto* each : {&files, &stored_}) {
    for (const auto& [path, lines] : *each) own += path.filename().string() + '/';
  }
  write_atomically(directory_ / ".saving", own);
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
  std::filesystem::remove(directory_ / ".saving");
}

UDG_DETAIL_ONCE std::filesystem::path record_book::file_for(std::string name) const {
  if (name.empty() || name[0] == '.' || name == "start") name.insert(0, "_");
  const auto path = [&] { return directory_ / (name + ".jsonl"); };
  while (std::filesystem::exists(std::filesystem::symlink_status(path())) &&
         !stored_.contains(path()))
    name += '_';
  return path();
}

}  // namespace udg
