#pragma once

// A record book's table.csv, which states the book's question, its entries and their files.

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <locale>
#include <map>
#include <memory>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/escape.hpp"
#include "udg/io/formats/records_file.hpp"

namespace udg::detail {

/// The name, without .jsonl, of the file that a book wants for a lattice. While someone else's file
/// has that name, the book adds an underscore.
inline std::string book_stem(std::string_view lattice_name) {
  std::string stem = plain_name(lattice_name, "-._");
  stem.erase(stem.find_last_not_of('_') + 1);
  stem.erase(0, stem.find_first_not_of('_'));
  return stem.empty() || stem[0] == '.' || stem == "start" ? '_' + stem : stem;
}

class book_table {
 public:
  struct entry {
    graph_merit merit;
    std::string file;
  };

  /// Null, unless the text is a table of records.
  static std::unique_ptr<book_table> parse(const std::string& text) {
    if (!text.starts_with("n,edges,classes,lattice,")) return nullptr;
    std::istringstream lines(text);
    std::string line;
    std::getline(lines, line);
    const std::vector<std::string> header = cells_of(line);
    book_table table;
    table.names_files = std::ranges::count(header, "file") > 0;
    while (std::getline(lines, line)) {
      std::map<std::string, std::string> row{{"value", "0"}};
      const std::vector<std::string> cells = cells_of(line);
      if (cells.size() != header.size()) return nullptr;
      for (std::size_t i = 0; i < cells.size(); ++i) row[header[i]] = cells[i];
      std::erase(row["file"], '\'');  // which escape_csv() puts before a minus sign
      std::size_t n = 0;
      entry listed{{}, table.names_files ? row["file"] : book_stem(row["lattice"]) + ".jsonl"};
      std::istringstream numbers(row["n"] + ' ' + row["edges"] + ' ' + row["value"]);
      numbers.imbue(std::locale::classic());
      if (!(numbers >> n >> listed.merit.edges >> listed.merit.value) ||
          listed.file.find('/') != std::string::npos)
        return nullptr;
      table.entries.emplace(n, listed);
      table.question_ = row["question"];
    }
    return std::make_unique<book_table>(std::move(table));
  }

  /// `files` names the file of each record.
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
    return cells_of(escape_csv(found.question()))[0] == question_;
  }

  /// Whether the table lists this file, with just these entries.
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

  std::map<std::size_t, entry> entries;  // by n
  /// A table of release 0.3 has no column `file`. Its files are known by their lattices' names.
  bool names_files = false;

 private:
  /// Of one line that we wrote, without their quotes.
  static std::vector<std::string> cells_of(std::string_view line) {
    std::vector<std::string> cells(1);
    bool is_quoted = false;
    for (std::size_t i = 0; i < line.size() && line[i] != '\r'; ++i) {
      if (line[i] == '"') is_quoted = !is_quoted;
      if (line[i] == ',' && !is_quoted) {
        cells.emplace_back();
      } else if (line[i] != '"' || (is_quoted && i > 0 && line[i - 1] == '"')) {
        cells.back() += line[i];
      }
    }
    return cells;
  }

  std::string question_;
};

}  // namespace udg::detail
