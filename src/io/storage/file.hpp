#pragma once

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "udg/limits.hpp"

namespace udg::detail {

/// An open POSIX file. Every failure throws system_error, which names the file.
class file {
 public:
  file(std::filesystem::path path, int flags)
      : path_(std::move(path)),
        descriptor_(path_ == "-" ? ::dup(STDIN_FILENO)
                                 : ::open(path_.c_str(), flags | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0) fail(flags == O_RDONLY ? "open" : "write");
  }
  /// Takes over a descriptor that is open.
  file(int descriptor, std::filesystem::path path)
      : path_(std::move(path)), descriptor_(descriptor) {}
  file(const file&) = delete;
  file& operator=(const file&) = delete;
  ~file() { ::close(descriptor_); }

  /// Appends up to `count` bytes, and fewer only at the end of the file.
  std::size_t read(std::string& bytes, std::size_t count) const {
    const std::size_t start = bytes.size();
    bytes.resize(start + count);
    std::size_t done = 0;
    while (done < count) {
      const ssize_t got = ::read(descriptor_, bytes.data() + start + done, count - done);
      if (got == 0) break;
      if (got < 0 && errno != EINTR) fail("read");
      if (got > 0) done += got;
    }
    bytes.resize(start + done);
    return done;
  }

  /// Appends the rest of the file. Throws limit_error if that makes more than `limit` bytes.
  void read_rest(std::string& bytes, std::size_t limit) const {
    constexpr std::size_t piece = std::size_t{1} << 16;
    const std::string what = fmt::format("the size of {} in bytes", path_.string());
    std::error_code not_regular;
    if (const auto size = std::filesystem::file_size(path_, not_regular); !not_regular) {
      require_at_most(size, limit, what);
      bytes.reserve(size + 2 * piece);
    }
    while (read(bytes, piece) > 0) require_at_most(bytes.size(), limit, what);
  }

  void write(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t done = ::write(descriptor_, bytes.data(), bytes.size());
      if (done < 0 && errno != EINTR) fail("write");
      if (done > 0) bytes.remove_prefix(done);
    }
  }

  void sync() const {
    if (::fsync(descriptor_) != 0 && errno != EINVAL) fail("write");
  }

  int descriptor() const { return descriptor_; }

  /// Returns false only if another process holds the lock. Some cluster file systems have no locks,
  /// and there this returns true.
  bool try_lock() const {
    return ::flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
  }

 private:
  [[noreturn]] void fail(std::string_view action) const {
    throw system_error("cannot {} {}: {}", action, path_.string(),
                       std::generic_category().message(errno));
  }

  std::filesystem::path path_;
  int descriptor_;
};

}  // namespace udg::detail
