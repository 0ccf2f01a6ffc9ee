#pragma once

// Writes any graph that was read, in a format that is chosen at run time. `udg export` and `udg
// draw` are built on these functions.

#include <filesystem>
#include <functional>
#include <string>

#include "udg/io/formats/byte_sink.hpp"
#include "udg/io/read/input.hpp"
#include "udg/io/write/options.hpp"

namespace udg {

/// The name of the format that a name or a file's extension stands for: graph6, sparse6, dimacs,
/// graphml, csv, vtx, npy, npz, jsonl, compact, certificate, cnf, svg, tikz, pdf or png. Returns an
/// empty text if udg writes no such format.
std::string format_named(const std::string& name);

/// The same for the formats of pictures: svg, tikz, pdf or png. Throws input_error for any other.
std::string picture_format_named(const std::string& name);

/// Throws input_error if the path's extension belongs to another format, as when SVG would be
/// written to a .tex file. `format` is "html" or a name that format_named() returns. A neutral
/// extension such as .txt or .dat fits every format.
void require_fitting_extension(const std::filesystem::path& path, const std::string& format);

/// Whether the format puts each graph on one line, so that a file can hold several graphs one after
/// the other.
bool has_a_line_for_each_graph(const std::string& format);

/// The bytes of a file with this graph. The edges are counted first, and a false claim of the input
/// throws check_error. For npz, use write_archive() instead.
std::string to_format(const input_graph& input, const write_options& options);

/// Gives the bytes of to_format() to `out`, piece by piece. The long text of dimacs, cnf or graphml
/// is then never whole in memory. Any fault in the graph is found before the first piece.
void write_format(const byte_sink& out, const input_graph& input, const write_options& options);

/// Writes many graphs to an .npz file. `read` is called once, and must pass each graph to the
/// visitor that it is given. All the graphs must have the same lattice and the same question.
void write_archive(const std::filesystem::path& path,
                   const std::function<void(const graph_visitor&)>& read);

}  // namespace udg
