#include "udg/io/storage/files.hpp"

#include <sys/stat.h>

#include <utility>

#include "io/storage/file.hpp"

namespace udg {
namespace {

/// The file that writing to `path` would reach, even if it does not exist yet.
std::filesystem::path follow_links(std::filesystem::path path) {
  constexpr int most_links = 40;
  for (int links = 0; std::filesystem::is_symlink(path); ++links) {
    if (links == most_links)
      throw system_error("cannot write {}: its links go round", path.string());
    path = path.parent_path() / std::filesystem::read_symlink(path);
  }
  return path;
}

/// Locks an open file, and checks that `path` still names it. Returns false if the lock is refused,
/// or if another process has removed or replaced the file since it was opened.
bool lock_if_still_at(int descriptor, const std::filesystem::path& path) {
  struct stat own{};
  struct stat named{};
  return ::flock(descriptor, LOCK_EX | LOCK_NB) == 0 && ::fstat(descriptor, &own) == 0 &&
         ::lstat(path.c_str(), &named) == 0 && own.st_ino == named.st_ino;
}

/// A writer keeps its draft locked, so a draft without a lock was left by a killed process.
void remove_if_abandoned(const std::filesystem::path& draft) {
  // NFS gives an exclusive lock only to a writer.
  const detail::file old(::open(draft.c_str(), O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC),
                         draft);
  if (old.descriptor() >= 0 && lock_if_still_at(old.descriptor(), draft)) ::unlink(draft.c_str());
}

void make_directory(const std::filesystem::path& path) {
  std::error_code failure;
  std::filesystem::create_directories(path, failure);
  if (failure)
    throw system_error("cannot create the directory {}: {}", path.string(), failure.message());
}

}  // namespace

std::string read_whole_file(const std::filesystem::path& path, std::size_t limit) {
  std::string bytes;
  detail::file(path, O_RDONLY).read_rest(bytes, limit);
  return bytes;
}

std::string start_of_file(const std::filesystem::path& path, std::size_t bytes) {
  std::string start;
  if (std::filesystem::is_regular_file(path)) detail::file(path, O_RDONLY).read(start, bytes);
  return start;
}

atomic_file::atomic_file(const std::filesystem::path& path) : path_(follow_links(path)) {
  for (int number = 1; !open_draft(number);) ++number;
}

atomic_file::~atomic_file() {
  if (!draft_.empty()) ::unlink(draft_.c_str());
}

void atomic_file::write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() < 1U << 20) {
    buffer_ += bytes;
    return;
  }
  file_->write(std::exchange(buffer_, {}));
  file_->write(bytes);
}

void atomic_file::commit_new() {
  file_->write(std::exchange(buffer_, {}));
  file_->sync();
  // link() fails if the name is taken, with no gap between the test and the creation. Some file
  // systems have no links, so a failure alone does not show that the file exists.
  const bool is_linked = ::link(draft_.c_str(), path_.c_str()) == 0;
  if (!is_linked && std::filesystem::exists(path_))
    throw input_error("{} exists, and is not replaced", path_.string());
  const std::filesystem::path draft = draft_;
  commit();
  // Renaming a file onto another link to itself leaves both names in place.
  if (is_linked) ::unlink(draft.c_str());
}

void atomic_file::commit() {
  file_->write(std::exchange(buffer_, {}));
  file_->sync();
  std::error_code failure;
  std::filesystem::rename(draft_, path_, failure);
  if (failure) throw system_error("cannot replace {}: {}", path_.string(), failure.message());
  draft_.clear();
  detail::file(path_.has_parent_path() ? path_.parent_path() : ".", O_RDONLY).sync();
}

bool atomic_file::open_draft(int number) {
  const std::filesystem::path name =
      path_.parent_path() / fmt::format(".{}.{}.part", path_.filename().string(), number);
  remove_if_abandoned(name);
  struct stat old{};
  const bool replaces = ::stat(path_.c_str(), &old) == 0;
  const int descriptor =
      ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, replaces ? 0600 : 0666);
  if (descriptor < 0 && errno == EEXIST) return false;
  if (descriptor < 0)
    throw system_error("cannot write {}: {}", path_.string(),
                       std::generic_category().message(errno));
  file_ = std::make_unique<detail::file>(descriptor, path_);
  // Another process may have taken the new draft for abandoned before it was locked here. That
  // cannot happen on a file system without locks.
  const auto has_locks = [&] { return ::flock(descriptor, LOCK_EX | LOCK_NB) == 0; };
  if (!file_->try_lock() || (!lock_if_still_at(descriptor, name) && has_locks())) return false;
  if (replaces) ::fchmod(descriptor, old.st_mode & 0777);
  draft_ = name;
  return true;
}

void write_atomically(const std::filesystem::path& path, std::string_view bytes) {
  atomic_file out(path);
  out.write(bytes);
  out.commit();
}

directory_lock::directory_lock(const std::filesystem::path& directory) {
  make_directory(directory);
  file_ = std::make_shared<detail::file>(directory / ".lock", O_RDWR | O_CREAT);
  if (!file_->try_lock())
    throw system_error("{} is in use by another udg process", directory.string());
}

}  // namespace udg
