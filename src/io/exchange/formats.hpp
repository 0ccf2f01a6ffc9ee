#pragma once

// The table of formats. To add one, write its reader or its writer in a file beside this, and give
// it a row here.

#include <algorithm>
#include <string>
#include <string_view>

#include "io/exchange/code.hpp"
#include "io/exchange/dimacs.hpp"
#include "io/exchange/edge_list.hpp"
#include "io/exchange/graph6.hpp"
#include "io/exchange/graphml.hpp"
#include "io/exchange/json.hpp"
#include "io/exchange/npy.hpp"
#include "io/exchange/npz.hpp"
#include "io/exchange/pictures.hpp"
#include "io/exchange/table.hpp"
#include "io/text/syntax.hpp"

namespace udg::detail {

struct file_format {
  std::string_view name;        ///< for --format and --input-format
  std::string_view extensions;  ///< that are not the name, separated by spaces
  std::string_view title;       ///< for messages
  void (*read)(source&, const read_options&, const graph_visitor&) = nullptr;
  void (*write)(const byte_sink&, const export_request&) = nullptr;
  bool (*looks_like)(std::string_view head) = nullptr;  ///< for text with an unknown extension
  std::string_view magic{};                             ///< the bytes that start the file
};

inline bool is_any_text(std::string_view) { return true; }

/// The first row that fits is taken, so a table, which any text may be, comes last.
inline constexpr file_format file_formats[] = {
    {"npy", "", "npy", read_npy, write_npy, nullptr, npy_magic},
    {"npz", "", "npz", read_npz, nullptr, nullptr, "PK\x03\x04"},
    {"graphml", "", "GraphML", read_graphml, export_graphml, looks_like_xml},
    {"graph6", "g6", "graph6 or sparse6", read_graph6, write_graph6, looks_like_graph6},
    {"sparse6", "s6", "graph6 or sparse6", read_graph6, write_sparse6},
    {"jsonl", "json", "JSON", read_json, write_record, looks_like_json, R"({"version":)"},
    {"compact", "", "JSON", read_json, write_compact},
    {"certificate", "", "JSON", read_json, write_certificate},
    {"dimacs", "col edge", "DIMACS", read_dimacs, export_dimacs, looks_like_dimacs},
    {"cnf", "", "a colouring problem", nullptr, export_cnf, looks_like_cnf},
    {"svg", "", "a picture", nullptr, write_picture<svg_medium>},
    {"tikz", "tex", "a picture", nullptr, write_picture<tikz_medium>},
    {"pdf", "", "a picture", nullptr, write_picture<pdf_medium>, nullptr, "%PDF-"},
    {"png", "", "a picture", nullptr, write_picture<png_medium>, nullptr, "\x89PNG"},
    {"edgelist", "", "an edge list", read_edge_list, nullptr, looks_like_edge_list},
    {"tgf", "", "TGF", read_tgf, nullptr, looks_like_tgf},
    {"vtx", "wl", "Mathematica's lists", read_vtx, write_vtx, looks_like_vtx},
    {"code", "py sage js ts lean jl gp mpl", "code", read_code, nullptr, looks_like_code},
    {"tsv", "", "a table", read_table},
    {"csv", "", "a table", read_table, write_table, is_any_text},
};

/// Null if no format passes the test.
template <std::predicate<const file_format&> Test>
const file_format* format_if(Test test) {
  const file_format* found = std::ranges::find_if(file_formats, test);
  return found == std::end(file_formats) ? nullptr : found;
}

/// By its name or by an extension, in any case. Null if there is none.
inline const file_format* find_format(const std::string& name) {
  return format_if([lower = lowercase(name)](const file_format& format) {
    return format.name == lower || is_listed(lower, format.extensions, ' ');
  });
}

}  // namespace udg::detail
