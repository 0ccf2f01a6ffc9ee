#pragma once

// The bytes that a format's reader is given, from a file or from memory.

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "io/storage/file.hpp"
#include "io/text/decode.hpp"
#include "udg/io/storage/files.hpp"

namespace udg::detail {

class source {
 public:
  /// "-" is standard input.
  static source of_file(const std::filesystem::path& path, const std::string& encoding) {
    source opened({}, encoding);
    opened.path_ = path;
    opened.file_ = std::make_unique<file>(path, O_RDONLY);
    opened.file_->read(opened.bytes_, head_bytes);
    return opened;
  }

  source(std::string bytes, std::string encoding)
      : bytes_(std::move(bytes)), encoding_(std::move(encoding)) {}

  /// Empty for bytes in memory.
  const std::filesystem::path& path() const { return path_; }

  /// The start of the file, which is enough to choose its format.
  std::string_view head() const { return std::string_view(bytes_).substr(0, head_bytes); }
  std::string head_text() const { return decode_text(std::string(head()), encoding_, true); }

  /// The next line without its end, which stays to be read. So a file of any size can be read a
  /// line at a time.
  std::string_view peek_line() {
    std::size_t end = bytes_.find('\n', start_);
    while (end == std::string::npos && file_) {
      bytes_.erase(0, std::exchange(start_, 0));
      require_at_most(bytes_.size(), limits::records_file_bytes, "the length of a line in bytes");
      const std::size_t searched = bytes_.size();
      if (file_->read(bytes_, head_bytes) == 0) break;
      end = bytes_.find('\n', searched);
    }
    return std::string_view(bytes_).substr(start_, end - start_);
  }

  /// Whether peek_line() has found nothing more to read.
  [[nodiscard]] bool is_at_end() const { return start_ == bytes_.size(); }

  /// For the line that peek_line() gave.
  void skip(std::string_view line) { start_ = std::min(start_ + line.size() + 1, bytes_.size()); }

  /// All that has not been read.
  std::string take_bytes(std::size_t limit) {
    bytes_.erase(0, std::exchange(start_, 0));
    if (file_) file_->read_rest(bytes_, limit);
    require_at_most(bytes_.size(), limit, "the size of the file in bytes");
    return std::exchange(bytes_, {});
  }

  std::string take_text(std::size_t limit) { return decode_text(take_bytes(limit), encoding_); }

 private:
  static constexpr std::size_t head_bytes = std::size_t{1} << 16;

  std::filesystem::path path_;
  std::unique_ptr<file> file_;
  std::string bytes_;
  std::size_t start_ = 0;  // in bytes_, of what has not been read
  std::string encoding_;
};

}  // namespace udg::detail
