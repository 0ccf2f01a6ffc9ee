#pragma once

// Literals in source code and printouts. Mathematica's lists of points are such, and are written
// too.

#include <cstddef>
#include <string>

#include "io/exchange/export_request.hpp"
#include "io/exchange/source.hpp"
#include "io/exchange/with_notes.hpp"
#include "io/read/tree.hpp"
#include "io/text/statements.hpp"
#include "udg/io/formats/vtx.hpp"

namespace udg::detail {

inline void read_code(source& in, const read_options& given, const graph_visitor& visit) {
  const std::string text = in.take_text(limits::export_bytes);
  const parsed_code code = parse_code(text);
  read_with_notes(
      notes_in_comment(text), given, visit,
      [&](const read_options& options, const graph_visitor& pass_on) {
        certificate_reader certificates;
        tree_reader tree(code.tree, options, certificates);
        for (const point_list& list : tree.lists()) {
          const std::string variable = list.path.substr(0, list.path.find_first_of(".["));
          if (code.changed.contains(variable))
            throw input_error(
                "the code changes {}, and nothing is executed; print the points instead",
                quote_input(variable));
        }
        tree.read(pass_on);
      });
}

inline bool looks_like_vtx(std::string_view head) {
  const std::string code = bare_code(head);
  return trimmed(code).starts_with('{') && code.find_first_of(":=") == std::string::npos;
}

/// Unlike other lists, these are known to be points.
inline void read_vtx(source& in, const read_options& given, const graph_visitor& visit) {
  read_options options = given;
  if (options.rows == row_meaning::unknown && !options.expects_edges)
    options.rows = row_meaning::points;
  read_code(in, options, visit);
}

inline void write_vtx(const byte_sink& out, const export_request& request) {
  const std::size_t edges = request.count();
  if (request.rows() != nullptr) return out(to_vtx(*request.rows()));
  if (request.plane() != nullptr && !request.plane()->expressions.empty())
    return out(to_vtx(*request.plane()));
  float_export floats = request.as_floats(edges, rounded_text);
  if (!floats.notes.empty()) out("(*" + notes_text(floats.notes) + "*)\n");
  floats.points.distances.clear();  // the notes have them
  out(to_vtx(floats.points));
}

}  // namespace udg::detail
