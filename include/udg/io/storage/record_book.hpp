#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "udg/io/read/read.hpp"
#include "udg/io/storage/files.hpp"
#include "udg/records/record_table.hpp"

namespace udg {
namespace detail {
class book_journal;
class book_table;
}  // namespace detail

/// Turns a graph from a file into a record, after counting its edges and checking its built-in
/// constraints. Throws check_error for a false claim, and input_error if the graph has no lattice
/// coordinates.
record to_record(const input_graph& input);

/// Calls visit(record, command) for each graph of a file, after checking the graph with
/// to_record(). The command is the one that found the graph, or is empty if the file names none.
void read_records(const std::filesystem::path& path,
                  const std::function<void(const record&, const std::string&)>& visit,
                  const read_options& options = {});

/// The files of records at `path`, as record_files() lists them. In a record book's directory,
/// files that do not belong to the book are left out.
std::vector<std::filesystem::path> result_files(const std::filesystem::path& path);

/// A directory that keeps the best known graph for each n. An entry never gets worse.
///
/// The entries on each lattice share a .jsonl file, and those above n = 1000 are stored in the
/// compact form. table.csv states the book's question, and names the file of each entry.
///
/// The book never changes a file that it did not write, nor one of its own that someone has edited.
/// If such a file has records that answer the book's question, the book copies those that it needs.
class record_book {
 public:
  /// Opens the book and recounts every entry, or starts an empty book. The directory stays locked
  /// while this object lives.
  explicit record_book(std::filesystem::path directory);
  ~record_book();

  /// Offers a graph, with the command that found it, and returns whether it became the entry for
  /// its n. It does if it is better, or if it is as good and lies on a preferred lattice. The first
  /// offer sets a new book's question. A record of another question throws input_error.
  bool offer(const record& found, const std::string& command);

  const record_table& table() const { return table_; }

  /// The error message for each file of records in the directory that could not be read to its end.
  const std::vector<std::string>& passed_over() const { return passed_over_; }

  /// Writes the entries to the directory. Throws input_error, and writes nothing, if an entry that
  /// table.csv lists would be lost or become worse.
  void save();

 private:
  using file_texts = std::map<std::filesystem::path, std::string>;
  using record_test = std::function<bool(const record&)>;

  void read_file(const std::filesystem::path& path, const record_test& answers_question);
  bool keep_if_better(const record& found, const std::string& command);
  void require_no_loss() const;
  void replace_files(const file_texts& files, const std::string& table_text);
  std::filesystem::path file_for(std::string stem) const;

  std::filesystem::path directory_;
  directory_lock lock_;
  std::unique_ptr<detail::book_table> saved_table_;  // Null if there is no table.csv yet.
  std::unique_ptr<detail::book_journal> journal_;    // Null unless a save was interrupted.
  record_table table_;
  std::map<std::size_t, std::string> commands_;  // The command that found each entry, by n.
  file_texts own_files_;                         // The files that the book may replace or remove.
  // A new book reads the files in its directory only once the first offer has set its question.
  std::vector<std::filesystem::path> unread_files_;
  std::vector<std::string> passed_over_;
};

}  // namespace udg
