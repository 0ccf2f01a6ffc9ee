#pragma once

// NumPy's zip archives. udg's databases keep their version and lattice in the archive's comment, so
// that a loop over the arrays meets only graphs and their values.

#include <zip.h>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/formats/lattice_json.hpp"
#include "io/formats/npy_array.hpp"
#include "udg/io/formats/lattice_file.hpp"

namespace udg::detail {

using zip_archive = std::unique_ptr<zip_t, decltype(&zip_discard)>;

/// Opens the file at `path`, or `bytes` if they are given.
inline zip_archive open_zip(const std::filesystem::path& path, int flags,
                            std::string_view bytes = {}) {
  zip_error_t failure;
  zip_error_init(&failure);
  zip_source_t* source = bytes.empty()
                             ? zip_source_file_create(path.c_str(), 0, -1, &failure)
                             : zip_source_buffer_create(bytes.data(), bytes.size(), 0, &failure);
  zip_t* archive = source == nullptr ? nullptr : zip_open_from_source(source, flags, &failure);
  const std::string reason = zip_error_strerror(&failure);
  zip_error_fini(&failure);
  if (archive != nullptr) return {archive, &zip_discard};
  zip_source_free(source);
  throw input_error("cannot open the zip archive: {}", reason);
}

/// Unpacks an entry piece by piece, and trusts none of its stated sizes.
class zip_reader {
 public:
  zip_reader(zip_t* archive, const zip_stat_t& entry) {
    require_at_most(entry.size, limits::array_bytes, "the stated size of the zip entry");
    // Deflate packs at most 1032 bytes into one.
    const bool stored = entry.comp_method == ZIP_CM_STORE;
    require_at_most(
        entry.size,
        std::min<std::uint64_t>(entry.comp_size, limits::array_bytes) * (stored ? 1 : 1032),
        "false size: given its compressed size, the size of the zip entry");
    in_.reset(zip_fopen_index(archive, entry.index, 0));
    if (!in_) throw input_error("cannot read the zip entry: {}", zip_strerror(archive));
  }

  byte_source source() {
    return [this](std::size_t count) {
      if (buffer_.size() - used_ < count) buffer_.erase(0, std::exchange(used_, 0));
      while (buffer_.size() - used_ < count) {
        if (!fill())
          throw limit_error("false size: the zip entry's data end before the limit that it states");
      }
      return std::string_view(buffer_).substr(std::exchange(used_, used_ + count), count);
    };
  }

  /// Reading to the end makes libzip compare the checksum.
  void finish() {
    if (used_ != buffer_.size() || fill())
      throw limit_error("false size: the zip entry's data go beyond the limit that it states");
  }

 private:
  bool fill() {
    constexpr std::size_t piece = std::size_t{1} << 16;
    const std::size_t before = buffer_.size();
    buffer_.resize(before + piece);
    const zip_int64_t got = zip_fread(in_.get(), buffer_.data() + before, piece);
    if (got < 0) throw input_error("the zip entry is damaged: {}", zip_file_strerror(in_.get()));
    buffer_.resize(before + got);
    return got > 0;
  }

  std::unique_ptr<zip_file_t, decltype(&zip_fclose)> in_{nullptr, &zip_fclose};
  std::string buffer_;
  std::size_t used_ = 0;
};

struct zip_array {
  std::string name;
  zip_stat_t entry;

  std::string place() const { return "array " + quote_input(name); }
};

inline std::vector<zip_array> arrays_of(zip_t* archive) {
  std::vector<zip_array> arrays;
  for (zip_int64_t i = 0; i < zip_get_num_entries(archive, 0); ++i) {
    zip_stat_t entry;
    if (zip_stat_index(archive, i, 0, &entry) != 0)
      throw input_error("the zip archive is damaged: {}", zip_strerror(archive));
    const std::string_view name = entry.name;
    if (name.ends_with(".npy") && !name.starts_with("__MACOSX/"))
      arrays.push_back({std::string(name.substr(0, name.size() - 4)), entry});
  }
  return arrays;
}

/// The array of this name, or all the arrays if the name is empty.
inline std::vector<zip_array> picked_arrays(zip_t* archive, const std::string& name) {
  std::vector<zip_array> arrays = arrays_of(archive);
  if (name.empty()) return arrays;
  std::erase_if(arrays, [&](const zip_array& array) { return array.name != name; });
  if (arrays.empty()) throw input_error("there is no array {}", quote_input(name));
  return arrays;
}

inline void pack_with_libzip(const std::filesystem::path& path,
                             const std::vector<std::filesystem::path>& arrays,
                             const std::string& comment) {
  zip_archive archive = open_zip(path, ZIP_CREATE | ZIP_TRUNCATE);
  const auto check = [&](bool succeeded) {
    if (!succeeded)
      throw system_error("cannot write {}: {}", path.string(), zip_strerror(archive.get()));
  };
  for (const std::filesystem::path& array : arrays) {
    zip_source_t* source = zip_source_file(archive.get(), array.c_str(), 0, -1);
    const zip_int64_t index =
        source == nullptr ? -1 : zip_file_add(archive.get(), array.filename().c_str(), source, 0);
    if (index < 0) zip_source_free(source);
    check(index >= 0 && zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE, 1) == 0);
  }
  check(zip_set_archive_comment(archive.get(), comment.data(), comment.size()) == 0);
  check(zip_close(archive.get()) == 0);
  [[maybe_unused]] const zip_t* freed_by_closing = archive.release();
}

}  // namespace udg::detail
