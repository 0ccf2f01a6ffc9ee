#pragma once

// Writes whatever was read, in a format that is chosen at run time.

#include <filesystem>
#include <functional>
#include <string>

#include "udg/io/formats/byte_sink.hpp"
#include "udg/io/read/input.hpp"
#include "udg/io/write/options.hpp"

namespace udg {

/// graph6, sparse6, dimacs, graphml, csv, vtx, npy, npz, jsonl, compact, certificate, cnf, svg or
/// tikz, by that name or by a file's extension. Empty for any other.
std::string format_named(const std::string& name);

/// Throws input_error if the path's extension promises another kind of file than `format`, which is
/// "html" or as format_named() gives it. An extension such as .txt or .dat promises nothing.
void require_fitting_extension(const std::filesystem::path& path, const std::string& format);

/// Whether a file of this format is the bytes of several graphs, one after the other.
bool has_a_line_for_each_graph(const std::string& format);

/// Counts the graph and checks its claims first. Not for npz.
std::string to_format(const input_graph& input, const write_options& options);

/// The same, piece by piece. The long lists of edges in dimacs, cnf and graphml are never whole in
/// memory. A fault in the graph is found before the first piece.
void write_format(const byte_sink& out, const input_graph& input, const write_options& options);

/// An npz of the graphs that read() visits. They must have one lattice and one question.
void write_archive(const std::filesystem::path& path,
                   const std::function<void(const graph_visitor&)>& read);

}  // namespace udg
