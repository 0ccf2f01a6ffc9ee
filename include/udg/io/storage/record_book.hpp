#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <map>
#include <string>

#include "udg/graph/built_in_constraints.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/io/read/read.hpp"

namespace udg {

/// Recounts a graph that was read, and checks its built-in constraints. Throws input_error unless
/// it has lattice coordinates.
record to_record(const input_graph& input);

/// Recounts each graph of a file of lattice graphs, and passes it on with the command that found
/// it.
void read_records(const std::filesystem::path& path,
                  const std::function<void(const record&, const std::string&)>& visit,
                  const read_options& options = {});

/// A directory with one certificate for each n, in a *.jsonl for each lattice. Entries only rise.
/// Those above n = 1000 are compact. A file is the book's own if it has its lattice's name and just
/// the entries that table.csv lists. Any other stays as it is, and its records are copied.
class record_book {
 public:
  /// Opens the book, or starts one, and recounts all of it.
  explicit record_book(std::filesystem::path directory);

  /// Returns whether the entry changed: for a better graph, or as good a one on a preferred
  /// lattice.
  bool offer(const record& found, const std::string& command);

  const record_table& table() const { return table_; }

  void save();

 private:
  std::filesystem::path file_for(std::string name) const;

  std::filesystem::path directory_;
  directory_lock lock_;
  record_table table_;
  std::map<std::size_t, std::string> commands_;
  std::map<std::filesystem::path, std::string> stored_;  // the book's own files
};

}  // namespace udg

#ifndef UDG_COMPILED_IO
#include "udg/io/storage/detail/record_book.ipp"
#endif
