#pragma once

// Reading whole files, and writing files so that a killed process leaves no broken one.

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace udg {
namespace detail {
class file;
}

/// The path "-" means standard input. Throws limit_error if the file has more than `limit` bytes.
std::string read_whole_file(const std::filesystem::path& path, std::size_t limit);

/// The first bytes of a file, or an empty text if there is no such file.
std::string start_of_file(const std::filesystem::path& path, std::size_t bytes);

/// A file that is replaced whole or not at all. write() goes to a hidden draft beside `path`, and
/// commit() moves the draft into place. Until then, and after any failure, the file at `path` is
/// untouched. A symbolic link is followed, and a replaced file keeps its permissions.
class atomic_file {
 public:
  explicit atomic_file(const std::filesystem::path& path);
  ~atomic_file();

  void write(std::string_view bytes);
  void commit();

  /// Like commit(), but throws input_error if there is already a file at `path`.
  void commit_new();

 private:
  /// Returns false if another writer has a draft with this number.
  bool open_draft(int number);

  std::filesystem::path path_;
  std::filesystem::path draft_;
  std::unique_ptr<detail::file> file_;
  std::string buffer_;  // The bytes that are not yet written to the draft.
};

/// Replaces a file's content through an atomic_file.
void write_atomically(const std::filesystem::path& path, std::string_view bytes);

/// Creates a directory if it is missing, and keeps other udg processes out of it while this object
/// lives. Throws system_error if another process has the lock. A killed process leaves no lock
/// behind.
class directory_lock {
 public:
  explicit directory_lock(const std::filesystem::path& directory);

 private:
  std::shared_ptr<detail::file> file_;
};

}  // namespace udg
