#pragma once

// Reads a database one size at a time. The caller opens the zip archive, so this needs no libzip.

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "udg/io/read/input.hpp"

namespace udg {

/// Returns the bytes of the file of this name in a zip archive.
using archive_unpacker = std::function<std::string(const std::string& file)>;

/// What a database holds, as its comment and the names of its files tell.
struct database_index {
  any_lattice lattice;
  udg::question question{};
  /// For each number of points, the names of the arrays with graphs of that size.
  std::map<std::size_t, std::vector<std::string>> arrays{};
};

/// `comment` and `files` are those of the zip archive. `lattice` is used only if the database names
/// none, as the paper's own database does not.
database_index index_database(std::string_view comment, const std::vector<std::string>& files,
                              const std::optional<any_lattice>& lattice = {});

/// Calls `visit` for each graph of n points. Its content is a graph on the index's lattice.
void read_database(const database_index& index, std::size_t n, const archive_unpacker& unpack,
                   const graph_visitor& visit);

}  // namespace udg
