#pragma once

// While a record book is being saved, its files and its table disagree. If the save is interrupted,
// the journal tells which files are the book's. For each file, the journal lists the checksum of
// every content that the save may have left there.

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

#include "io/storage/checksum.hpp"
#include "udg/io/storage/files.hpp"

namespace udg::detail {

class book_journal {
 public:
  static constexpr const char* name = ".saving";

  book_journal() = default;
  explicit book_journal(std::string text) : text_(std::move(text)) {}

  bool is_valid() const { return text_.starts_with(head) || is_version_1(); }
  const std::string& text() const { return text_; }

  void add(const std::filesystem::path& file, std::string_view content) {
    text_ += line_for(file, content);
  }

  /// Whether the journal lists this file with the content that it has now.
  bool has(const std::filesystem::path& file) const {
    const std::string own = file.filename().string();
    if (is_version_1()) return text_.find('/' + own + '/') != std::string::npos;
    return text_.find(' ' + own + '\n') != std::string::npos &&
           std::filesystem::is_regular_file(file) &&
           text_.find('\n' + line_for(file, read_whole_file(file, SIZE_MAX))) != std::string::npos;
  }

 private:
  static constexpr std::string_view head = "udg book journal 2\n";

  /// A journal of version 1 has no checksums. It lists only the files' names, between slashes.
  bool is_version_1() const { return text_.starts_with('/') && text_.ends_with(".jsonl/"); }

  static std::string line_for(const std::filesystem::path& file, std::string_view content) {
    return fmt::format("{:08x} {}\n", checksum(content), file.filename().string());
  }

  std::string text_{head};
};

}  // namespace udg::detail
