#pragma once

// A record book's table.csv, which states the book's question, its entries and their files.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "udg/io/formats/records_file.hpp"

namespace udg::detail {

/// The name of the book's file for a lattice, without ".jsonl". It has no underscore at its end,
/// because the book adds one there if someone else's file has the name.
inline std::string book_stem(std::string_view lattice_name) {
  std::string stem = plain_name(lattice_name, "-._");
  stem.erase(stem.find_last_not_of('_') + 1);
  stem.erase(0, stem.find_first_not_of('_'));
  return stem.empty() || stem[0] == '.' || stem == "start" ? '_' + stem : stem;
}

class book_table {
 public:
  struct entry {
    graph_merit merit{};
    std::string file;
  };

  /// Returns null unless the text is a table of records.
  static std::unique_ptr<book_table> parse(const std::string& text) {
    if (!text.starts_with("n,edges,classes,lattice,")) return nullptr;
    std::istringstream lines(text);
    std::string line;
    std::getline(lines, line);
    const std::vector<std::string> header = split_csv_line(line);
    book_table table;
    table.names_files = std::ranges::count(header, "file") > 0;
    while (std::getline(lines, line)) {
      std::map<std::string, std::string> row{{"value", "0"}};
      const std::vector<std::string> cells = split_csv_line(line);
      if (cells.size() != header.size()) return nullptr;
      for (std::size_t i = 0; i < cells.size(); ++i) row[header[i]] = cells[i];
      std::erase(row["file"], '\'');  // escape_csv() puts one before a leading minus sign.
      const std::string file =
          table.names_files ? row["file"] : book_stem(row["lattice"]) + ".jsonl";
      const std::optional<std::uint32_t> n = parse_index(trimmed(row["n"]));
      const std::optional<double> edges = parse_whole(trimmed(row["edges"]));
      const std::optional<double> value = parse_decimal(trimmed(row["value"]));
      if (!n || !edges || *edges < 0 || *edges > 1e15 || !value || contains(file, "/"))
        return nullptr;
      entry listed{.file = file};
      listed.merit.edges = static_cast<std::size_t>(*edges);
      listed.merit.value = *value;
      table.entries.emplace(*n, listed);
      table.question_ = row["question"];
    }
    return std::make_unique<book_table>(std::move(table));
  }

  /// The text of to_table_csv() with one more column. `files` has the file name of each record.
  static std::string text_for(const std::vector<record>& list,
                              const std::vector<std::string>& files) {
    std::istringstream lines(to_table_csv(list));
    std::string text;
    std::size_t row = 0;
    for (std::string line; std::getline(lines, line); ++row)
      text += fmt::format("{},{}\n", line, row == 0 ? "file" : escape_csv(files[row - 1]));
    return text;
  }

  bool has_question_of(const record& found) const {
    return split_csv_line(escape_csv(found.question()))[0] == question_;
  }

  /// Whether the table's entries for this file are exactly the records `held`.
  bool lists(const std::filesystem::path& file, const std::vector<record>& held) const {
    std::string stem = file.stem().string();
    while (!names_files && stem.size() > 1 && stem.ends_with('_')) stem.pop_back();
    auto next = held.begin();
    for (const auto& [n, listed] : entries) {
      if (listed.file != stem + ".jsonl") continue;
      if (next == held.end() || next->vertices() != n || next->merit() != listed.merit ||
          !has_question_of(*next))
        return false;
      ++next;
    }
    return !held.empty() && next == held.end();
  }

  std::map<std::size_t, entry> entries;  // The key is n.
  /// A table of release 0.3 has no column `file`. Its files are known by their lattices' names.
  bool names_files = false;

 private:
  std::string question_;
};

}  // namespace udg::detail
