#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "udg/io/storage/files.hpp"
#include "udg/lattice/lattice.hpp"
#include "udg/records/question.hpp"

namespace udg {
namespace detail {
class spool;
}

/// A function that packs `files` into a zip archive, each under its file name, and sets the
/// archive's comment. With one, a caller can write a database without libzip.
using archive_packer = std::function<void(const std::filesystem::path& archive,
                                          const std::vector<std::filesystem::path>& files,
                                          const std::string& comment)>;

/// Writes a database: an .npz file with any number of graphs on one lattice. Each array is named
/// "<part>_<n>", and holds m graphs of n points in the shape (m, n, rank). Of graphs with the same
/// size and hash, only the first is kept. Until finish(), the graphs wait on disk in the directory
/// PATH.spool. If a killed process left such a directory, its graphs are included too.
class database_writer {
 public:
  static constexpr std::size_t usual_bytes = std::size_t{1} << 26;

  /// The writer uses about `memory_bytes` of memory at most, however many graphs are added. If
  /// `pack` is empty, libzip packs the archive.
  database_writer(std::filesystem::path path, any_lattice lattice,
                  std::size_t memory_bytes = usual_bytes, const question& asked = {},
                  archive_packer pack = {});
  ~database_writer();

  /// Adds a graph, whose `coordinates` are those of one point after another. If the question has an
  /// objective, the graph's `value` goes to the array "<part>_<n>_values".
  void add(std::uint64_t hash, std::span<const std::int32_t> coordinates, double value = 0);

  /// Hands the graphs added so far to the operating system, so that they survive if the process is
  /// killed.
  void flush();

  /// Writes the archive without the repeated graphs, and removes PATH.spool. Returns the number of
  /// graphs written.
  std::size_t finish();

 private:
  archive_packer pack_;
  std::unique_ptr<detail::spool> spool_;
};

}  // namespace udg
