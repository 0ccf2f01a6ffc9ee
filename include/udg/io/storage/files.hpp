#pragma once

// Files that survive a kill. These use POSIX calls.

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "udg/limits.hpp"

namespace udg {
namespace detail {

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

  /// Appends the rest, unless that makes more than `limit` bytes.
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

  /// False only if another process holds the lock: some cluster file systems have none to give.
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

/// The file that writing to `path` would reach, even if it does not exist yet.
inline std::filesystem::path through_links(std::filesystem::path path) {
  constexpr int most_links = 40;
  for (int links = 0; std::filesystem::is_symlink(path); ++links) {
    if (links == most_links)
      throw system_error("cannot write {}: its links go round", path.string());
    path = path.parent_path() / std::filesystem::read_symlink(path);
  }
  return path;
}

/// Locks the file that has this name. False if it is locked, or has just lost the name.
inline bool claim_name(int descriptor, const std::filesystem::path& path) {
  struct stat own{};
  struct stat named{};
  return ::flock(descriptor, LOCK_EX | LOCK_NB) == 0 && ::fstat(descriptor, &own) == 0 &&
         ::lstat(path.c_str(), &named) == 0 && own.st_ino == named.st_ino;
}

/// A draft that nobody has locked was left by a killed process.
inline void remove_if_abandoned(const std::filesystem::path& draft) {
  // NFS gives an exclusive lock only to a writer.
  const file old(::open(draft.c_str(), O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC), draft);
  if (old.descriptor() >= 0 && claim_name(old.descriptor(), draft)) ::unlink(draft.c_str());
}

inline void make_directory(const std::filesystem::path& path) {
  std::error_code failure;
  std::filesystem::create_directories(path, failure);
  if (failure)
    throw system_error("cannot create the directory {}: {}", path.string(), failure.message());
}

}  // namespace detail

/// "-" is standard input. Throws limit_error for more than `limit` bytes.
inline std::string read_whole_file(const std::filesystem::path& path, std::size_t limit) {
  std::string bytes;
  detail::file(path, O_RDONLY).read_rest(bytes, limit);
  return bytes;
}

/// Writes a draft of its own beside `path`, and moves it into place on commit(). Until then, and
/// after any failure, whatever was at `path` is untouched. A link is followed, and a mode is kept.
class atomic_file {
 public:
  explicit atomic_file(const std::filesystem::path& path) : path_(detail::through_links(path)) {
    for (int number = 1; !open_draft(number);) ++number;
  }
  atomic_file(const atomic_file&) = delete;
  atomic_file& operator=(const atomic_file&) = delete;
  ~atomic_file() {
    if (!draft_.empty()) ::unlink(draft_.c_str());
  }

  void write(std::string_view bytes) {
    if (pending_.size() + bytes.size() < 1U << 20) {
      pending_ += bytes;
      return;
    }
    file_->write(std::exchange(pending_, {}));
    file_->write(bytes);
  }

  /// As commit(), but it throws input_error if there is a file at `path`, however new.
  void commit_new() {
    file_->write(std::exchange(pending_, {}));
    file_->sync();
    // Some file systems have no links.
    const bool is_linked = ::link(draft_.c_str(), path_.c_str()) == 0;
    if (!is_linked && std::filesystem::exists(path_))
      throw input_error("{} exists, and is not replaced", path_.string());
    const std::filesystem::path draft = draft_;
    commit();
    if (is_linked) ::unlink(draft.c_str());  // renaming a file onto its own link leaves both
  }

  void commit() {
    file_->write(std::exchange(pending_, {}));
    file_->sync();
    std::error_code failure;
    std::filesystem::rename(draft_, path_, failure);
    if (failure) throw system_error("cannot replace {}: {}", path_.string(), failure.message());
    draft_.clear();
    detail::file(path_.has_parent_path() ? path_.parent_path() : ".", O_RDONLY).sync();
  }

 private:
  /// Returns false if another writer has this number.
  bool open_draft(int number) {
    const std::filesystem::path name =
        path_.parent_path() / fmt::format(".{}.{}.part", path_.filename().string(), number);
    detail::remove_if_abandoned(name);
    struct stat old{};
    const bool replaces = ::stat(path_.c_str(), &old) == 0;
    const int descriptor =
        ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, replaces ? 0600 : 0666);
    if (descriptor < 0 && errno == EEXIST) return false;
    if (descriptor < 0)
      throw system_error("cannot write {}: {}", path_.string(),
                         std::generic_category().message(errno));
    file_.emplace(descriptor, path_);
    // Where there are no locks, no draft is ever taken for abandoned.
    if (!file_->try_lock() || (!detail::claim_name(descriptor, name) && has_locks())) return false;
    if (replaces) ::fchmod(descriptor, old.st_mode & 0777);
    draft_ = name;
    return true;
  }

  bool has_locks() const { return ::flock(file_->descriptor(), LOCK_EX | LOCK_NB) == 0; }

  std::filesystem::path path_;
  std::filesystem::path draft_;
  std::optional<detail::file> file_;
  std::string pending_;
};

inline void write_atomically(const std::filesystem::path& path, std::string_view bytes) {
  atomic_file out(path);
  out.write(bytes);
  out.commit();
}

/// The first bytes of a file. Empty if there is none.
inline std::string start_of_file(const std::filesystem::path& path, std::size_t bytes) {
  std::string start;
  if (std::filesystem::is_regular_file(path)) detail::file(path, O_RDONLY).read(start, bytes);
  return start;
}

/// Creates a directory and keeps other udg processes out of it. A killed process leaves no lock.
class directory_lock {
 public:
  explicit directory_lock(const std::filesystem::path& directory)
      : file_(created(directory) / ".lock", O_RDWR | O_CREAT) {
    if (!file_.try_lock())
      throw system_error("{} is in use by another udg process", directory.string());
  }

 private:
  static std::filesystem::path created(const std::filesystem::path& directory) {
    detail::make_directory(directory);
    return directory;
  }

  detail::file file_;
};

}  // namespace udg
