#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "udg/io/formats/lattice_file.hpp"
#include "udg/io/formats/npy.hpp"
#include "udg/records/question.hpp"

namespace udg {
namespace detail {
class spool;
}

/// Writes a zip archive of these files, under their own names, with a comment.
using archive_packer = std::function<void(const std::filesystem::path& archive,
                                          const std::vector<std::filesystem::path>& files,
                                          const std::string& comment)>;

/// Streams graphs to an .npz of arrays (m, n, rank), keyed "<part>_<n>", keeping the first with
/// each hash. They wait in the directory PATH.spool until finish() removes the
/// repeats. A spool that a killed process left is carried on, so nothing in it is lost.
class database_writer {
 public:
  static constexpr std::size_t usual_bytes = std::size_t{1} << 26;

  /// `memory_bytes` is about the most that it will use, however many graphs come. By default libzip
  /// packs the archive.
  database_writer(std::filesystem::path path, any_lattice lattice,
                  std::size_t memory_bytes = usual_bytes, const question& asked = {},
                  archive_packer pack = {});
  ~database_writer();

  /// `coordinates` are the graph's matrix form. With an objective, the values go to arrays
  /// "<part>_<n>_values".
  void add(std::uint64_t hash, std::span<const std::int32_t> coordinates, double value = 0);

  /// Hands what has been added to the operating system, so that a kill cannot lose it.
  void flush();

  /// Writes the archive, removes the spool, and returns the number of graphs.
  std::size_t finish();

 private:
  archive_packer pack_;
  std::unique_ptr<detail::spool> spool_;
};

}  // namespace udg
