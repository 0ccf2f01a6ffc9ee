#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "udg/io/formats/records_file.hpp"
#include "udg/io/read/read.hpp"
#include "udg/io/storage/files.hpp"

namespace udg {
namespace detail {
class book_journal;
class book_table;
}  // namespace detail

/// Recounts a graph that was read, and checks its built-in constraints. Throws input_error unless
/// it has lattice coordinates.
record to_record(const input_graph& input);

/// Recounts each graph of a file of lattice graphs, and passes it on with the command that found
/// it.
void read_records(const std::filesystem::path& path,
                  const std::function<void(const record&, const std::string&)>& visit,
                  const read_options& options = {});

/// As record_files(), but of a record book's directory only the files that are the book's.
std::vector<std::filesystem::path> result_files(const std::filesystem::path& path);

/// A directory with one certificate for each n, in a *.jsonl for each lattice. Entries only rise.
/// Those above n = 1000 are compact. The book's table.csv states its question and names its files.
/// Any other file stays as it is, and so does a file of the book that someone has edited. The book
/// copies the records of such files, if they answer its question.
class record_book {
 public:
  /// Opens the book, or starts one, and recounts all of it.
  explicit record_book(std::filesystem::path directory);
  ~record_book();

  /// Returns whether the entry changed: for a better graph, or as good a one on a preferred
  /// lattice. The first offer sets the question of a new book. Another question throws input_error.
  bool offer(const record& found, const std::string& command);

  const record_table& table() const { return table_; }

  /// What was wrong with each other file of records that could not be read to its end.
  const std::vector<std::string>& passed_over() const { return passed_over_; }

  /// Throws input_error, and writes nothing, if an entry would be worse than table.csv has it.
  void save();

 private:
  using file_texts = std::map<std::filesystem::path, std::string>;
  using record_test = std::function<bool(const record&)>;

  void read_file(const std::filesystem::path& path, const record_test& answers_question);
  bool keep(const record& found, const std::string& command);
  void require_no_loss() const;
  void replace_files(const file_texts& files, const std::string& table_text);
  std::filesystem::path file_for(std::string stem) const;

  std::filesystem::path directory_;
  directory_lock lock_;
  std::unique_ptr<detail::book_table> listed_;
  std::unique_ptr<detail::book_journal> journal_;  // of a save that did not end
  record_table table_;
  std::map<std::size_t, std::string> commands_;
  file_texts own_files_;
  std::vector<std::filesystem::path> unread_files_;  // until the question is known
  std::vector<std::string> passed_over_;
};

}  // namespace udg
