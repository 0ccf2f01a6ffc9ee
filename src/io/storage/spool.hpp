#pragma once

// The spool is a directory in which a database's graphs wait until the archive is written. The file
// "<n>.<w>" holds the graphs of n points whose coordinates take w bytes each. An entry is a graph's
// hash, then its value if there is an objective, and then its coordinates.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/formats/npy_array.hpp"
#include "io/formats/question_json.hpp"
#include "io/storage/file.hpp"
#include "io/text/json_values.hpp"
#include "udg/io/formats/lattice_file.hpp"
#include "udg/io/storage/database.hpp"
#include "udg/io/storage/files.hpp"
#include "udg/random.hpp"

namespace udg::detail {

inline json database_notes(const any_lattice& lattice, question asked) {
  asked.distances = lattice.distances();
  json notes{{"version", version_for(asked)}, {"lattice", lattice_to_json(lattice)}};
  write_question(notes, asked);
  return notes;
}

inline bool is_spool_file(const std::string& name) {
  const std::string_view rest =
      std::string_view(name).substr(std::min(name.find_first_not_of("0123456789_"), name.size()));
  return name == ".lock" || name == "spool.json" || name.starts_with("packed.zip") ||
         name.starts_with(".spool.json.") ||
         (rest.size() < name.size() && is_among(rest, {".1", ".4", ".npy", "values.npy"}));
}

/// Removes only the spool's own files. If any other file is there, the directory stays.
inline void remove_spool(const std::filesystem::path& directory) {
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(directory, ignored)) {
    if (is_spool_file(entry.path().filename().string())) std::filesystem::remove(entry, ignored);
  }
  std::filesystem::remove(directory, ignored);
}

/// Returns its argument. Throws input_error if that directory holds someone else's files.
inline std::filesystem::path checked_spool_directory(const std::filesystem::path& directory) {
  if (!std::filesystem::is_directory(directory) ||
      std::filesystem::exists(directory / "spool.json"))
    return directory;
  for (const auto& entry : std::filesystem::directory_iterator(directory)) {
    if (!entry.path().filename().string().starts_with('.'))
      throw input_error("{} is in the way of the database's spool", directory.string());
  }
  return directory;
}

class spool {
 public:
  spool(std::filesystem::path path, any_lattice lattice, std::size_t memory_bytes,
        const question& asked)
      : path_(std::move(path)),
        directory_(path_.string() + ".spool"),
        lock_(std::in_place, checked_spool_directory(directory_)),
        lattice_(std::move(lattice)),
        notes_(database_notes(lattice_, asked)),
        head_bytes_(asked.objective.empty() ? 8 : 16),
        quarter_of_memory_(std::max<std::size_t>(memory_bytes / 4, 1024)),
        seen_keys_(quarter_of_memory_ / sizeof(std::uint64_t)) {
    const std::string identity = dump(notes_);
    if (!std::filesystem::exists(directory_ / "spool.json"))
      write_atomically(directory_ / "spool.json", identity);
    if (read_whole_file(directory_ / "spool.json", limits::lattice_file_bytes) != identity) {
      throw input_error("{} holds graphs of another lattice, question or version",
                        directory_.string());
    }
    // A killed process may have left part of an entry at the end of a file.
    for (const auto& [kind, name] : files_by_kind()) {
      const std::size_t size = std::filesystem::file_size(name);
      std::filesystem::resize_file(name, size - size % entry_bytes(kind));
    }
  }

  void add(std::uint64_t hash, std::span<const std::int32_t> coordinates, double value) {
    const std::size_t n = coordinates.size() / lattice_.rank();
    const std::uint64_t key = mix(hash, n) | 1;
    if (n == 0 || std::exchange(seen_keys_[key / 2 % seen_keys_.size()], key) == key) return;
    const bool fits_in_bytes = std::ranges::all_of(
        coordinates, [](std::int32_t x) { return x == static_cast<std::int8_t>(x); });
    const file_kind kind{n, fits_in_bytes ? 1 : 4};
    std::string& bytes = pending_[kind];
    append_little_endian(bytes, hash, 8);
    append_little_endian(bytes, std::bit_cast<std::uint64_t>(value), head_bytes_ - 8);
    for (const std::int32_t x : coordinates) append_little_endian(bytes, x, kind.second);
    if ((pending_bytes_ += entry_bytes(kind)) > quarter_of_memory_) flush();
  }

  void flush() {
    for (const auto& [kind, bytes] : std::exchange(pending_, {})) {
      file(directory_ / fmt::format("{}.{}", kind.first, kind.second),
           O_WRONLY | O_CREAT | O_APPEND)
          .write(bytes);
    }
    pending_bytes_ = 0;
  }

  std::size_t finish(const archive_packer& pack) {
    flush();
    std::map<std::size_t, std::vector<std::pair<file_kind, std::filesystem::path>>> by_size;
    for (const auto& entry : files_by_kind()) by_size[entry.first.first].push_back(entry);
    for (const auto& [n, files] : by_size) write_arrays(n, files);
    json comment{{"format", "udg"}};
    comment.update(notes_);
    const std::string text = comment.dump(-1, ' ', true, json::error_handler_t::replace);
    require_at_most(text.size(), 65'535, "the length of the lattice's definition");
    atomic_file out(path_);
    if (arrays_.empty()) {
      // libzip writes no archive without entries. This is the end record of an empty one.
      std::string end = std::string("PK\x05\x06") + std::string(16, '\0');
      append_little_endian(end, text.size(), 2);
      out.write(end + text);
    } else {
      // A packer may not sync its file to disk, so it writes inside the spool. Its archive is then
      // copied to the atomic_file.
      pack(directory_ / "packed.zip", arrays_, text);
      const file in(directory_ / "packed.zip", O_RDONLY);
      for (std::string piece; in.read(piece, std::size_t{1} << 20) > 0; piece.clear())
        out.write(piece);
    }
    replaces_ ? out.commit() : out.commit_new();
    // NFS keeps a file that is open, and then cannot remove its directory.
    lock_.reset();
    remove_spool(directory_);
    return written_;
  }

 private:
  using file_kind = std::pair<std::size_t, std::size_t>;  // vertices, and bytes for each coordinate

  std::size_t entry_bytes(const file_kind& kind) const {
    return head_bytes_ + kind.first * lattice_.rank() * kind.second;
  }

  std::map<file_kind, std::filesystem::path> files_by_kind() const {
    std::map<file_kind, std::filesystem::path> files;
    for (const auto& entry : std::filesystem::directory_iterator(directory_)) {
      const std::filesystem::path& name = entry.path();
      if (!is_spool_file(name.filename().string()) ||
          (name.extension() != ".1" && name.extension() != ".4"))
        continue;
      files[{parse_coordinate(name.stem().string()), name.extension() == ".1" ? 1 : 4}] = name;
    }
    return files;
  }

  /// Writes the distinct graphs of n points to .npy files. Their hashes may not all fit in memory,
  /// so each pass takes only the hashes of one residue class.
  void write_arrays(std::size_t n,
                    const std::vector<std::pair<file_kind, std::filesystem::path>>& files) {
    std::size_t count = 0;
    for (const auto& [kind, name] : files)
      count += std::filesystem::file_size(name) / entry_bytes(kind);
    const std::size_t passes = 4 * count / seen_keys_.size() + 1;
    const std::size_t slots = std::min(seen_keys_.size(), 4 * count + 1);
    std::vector<std::int32_t> coordinates;
    std::string values;
    std::size_t part = 0;
    const auto write_part = [&] {
      const std::size_t graphs = coordinates.size() / (n * lattice_.rank());
      arrays_.push_back(directory_ / fmt::format("{}_{}.npy", part, n));
      file(arrays_.back(), O_WRONLY | O_CREAT | O_TRUNC)
          .write(integer_npy(coordinates, fmt::format("{}, {}, {}", graphs, n, lattice_.rank())));
      if (!values.empty()) {
        arrays_.push_back(directory_ / fmt::format("{}_{}_values.npy", part, n));
        file(arrays_.back(), O_WRONLY | O_CREAT | O_TRUNC)
            .write(npy_start("<f8", fmt::format("{},", graphs)) + std::exchange(values, {}));
      }
      ++part;
      written_ += graphs;
      coordinates.clear();
    };
    for (std::size_t pass = 0; pass < passes; ++pass) {
      std::fill_n(seen_keys_.begin(), slots, 0);
      for (const auto& [kind, name] : files) {
        for_each_entry(kind, name, [&, width = kind.second](std::string_view entry) {
          const std::uint64_t key = mix(little_endian(entry.substr(0, 8)), n) | 1;
          if (mix(key) % passes != pass || !insert(key, slots)) return;
          values += entry.substr(8, head_bytes_ - 8);
          for (std::size_t at = head_bytes_; at < entry.size(); at += width) {
            coordinates.push_back(
                width == 1 ? static_cast<std::int8_t>(entry[at])
                           : static_cast<std::int32_t>(little_endian(entry.substr(at, 4))));
          }
          if (coordinates.size() * sizeof(std::int32_t) >= quarter_of_memory_ / 2) write_part();
        });
      }
    }
    if (!coordinates.empty()) write_part();
  }

  /// Adds a key to the hash set in the first `slots` entries of seen_keys_. Returns whether the key
  /// is new.
  bool insert(std::uint64_t key, std::size_t slots) {
    std::size_t slot = key / 2 % slots;
    while (seen_keys_[slot] != 0 && seen_keys_[slot] != key) slot = (slot + 1) % slots;
    return std::exchange(seen_keys_[slot], key) == 0;
  }

  template <std::invocable<std::string_view> Visit>
  void for_each_entry(const file_kind& kind, const std::filesystem::path& name, Visit visit) const {
    const file in(name, O_RDONLY);
    const std::size_t size = entry_bytes(kind);
    for (std::string bytes; in.read(bytes, size * (1 + (1U << 18) / size)) > 0; bytes.clear()) {
      for (std::size_t at = 0; at + size <= bytes.size(); at += size)
        visit(std::string_view(bytes).substr(at, size));
    }
  }

  std::filesystem::path path_;
  bool replaces_ = std::filesystem::exists(path_);
  std::filesystem::path directory_;
  std::optional<directory_lock> lock_;
  any_lattice lattice_;
  json notes_;
  std::size_t head_bytes_;  // The bytes of an entry before its coordinates.
  std::size_t quarter_of_memory_;
  // While graphs are added, this is a cache that keeps most repeats off the disk. finish() reuses
  // the memory for an exact set.
  std::vector<std::uint64_t> seen_keys_;
  std::map<file_kind, std::string> pending_;
  std::size_t pending_bytes_ = 0;
  std::vector<std::filesystem::path> arrays_;
  std::size_t written_ = 0;
};

}  // namespace udg::detail
