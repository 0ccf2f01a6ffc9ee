#pragma once

#include <cstddef>
#include <filesystem>
#include <vector>

#include "udg/io/storage/database.hpp"
#include "udg/io/write/write.hpp"
#include "udg/search/options.hpp"

namespace udg::detail {

/// Each rank has a file of its own, and so has each resumed process.
class kept_database {
 public:
  kept_database(const std::filesystem::path& path, const std::vector<any_lattice>& lattices,
                std::size_t rank, bool resumes, const question& asked, const archive_packer& pack)
      : writer_(free_path(path, rank, resumes), only_lattice(lattices),
                database_writer::usual_bytes, asked, pack) {}

  void add(const kept_graphs& kept) {
    const std::size_t length = kept.vertices * kept.lattice.rank();
    for (std::size_t i = 0; i < kept.hashes.size(); ++i)
      writer_.add(kept.hashes[i], kept.coordinates.subspan(i * length, length),
                  kept.values.empty() ? 0 : kept.values[i]);
  }

  void flush() { writer_.flush(); }

  /// Returns the number of graphs.
  std::size_t finish() { return writer_.finish(); }

 private:
  static const any_lattice& only_lattice(const std::vector<any_lattice>& lattices) {
    if (lattices.size() > 1)
      throw input_error("a database holds one lattice; choose it with --lattice");
    return lattices[0];
  }

  static std::filesystem::path free_path(std::filesystem::path first, std::size_t rank,
                                         bool resumes) {
    if (!resumes) require_fitting_extension(first, "npz");
    if (rank > 0) first.replace_extension(fmt::format("rank{}.npz", rank));
    if (rank == 0 && !resumes && std::filesystem::exists(first))
      throw input_error("{} exists, and is not replaced", first.string());
    std::filesystem::path path = first;
    for (int part = 2; std::filesystem::exists(path); ++part)
      (path = first).replace_extension(fmt::format("{}.npz", part));
    return path;
  }

  database_writer writer_;
};

}  // namespace udg::detail
