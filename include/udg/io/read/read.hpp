#pragma once

// Reads graphs from a file in any of the formats.

#include <filesystem>
#include <string>
#include <vector>

#include "udg/graph/compact_graph.hpp"
#include "udg/io/formats/dimacs.hpp"
#include "udg/io/formats/graphml.hpp"
#include "udg/io/formats/lattice_file.hpp"
#include "udg/io/formats/npy.hpp"
#include "udg/io/formats/vtx.hpp"
#include "udg/io/read/input.hpp"

namespace udg {

/// For a directory, lists every *.jsonl in it but start.jsonl, in the order of their names. For any
/// other path, lists only that path.
std::vector<std::filesystem::path> record_files(const std::filesystem::path& path);

/// Finds a lattice by its name or its file. Sets read_options::lattice to it, or
/// read_options::wide_lattice if it is beyond the limits of an any_lattice.
void choose_lattice(read_options& options, const std::string& name_or_path);

/// The names that read_options::format takes, as a list for a message.
std::string input_formats();

/// Calls `visit` for each graph in the bytes of a file. docs/formats.md lists the formats.
void parse_graphs(std::string bytes, const read_options& options, const graph_visitor& visit);

/// Calls `visit` for each graph in a file, or in standard input if `path` is "-". Records and an
/// .npz file are read a piece at a time, and may be of any size.
void read_graphs(const std::filesystem::path& path, const read_options& options,
                 const graph_visitor& visit);

}  // namespace udg
