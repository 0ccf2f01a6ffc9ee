#pragma once

// Hands anyone's text to the reader of the format that it seems to have.

#include <cstddef>
#include <optional>
#include <string_view>

#include "udg/io/formats/detail/notes.hpp"
#include "udg/io/formats/dimacs.hpp"
#include "udg/io/read/detail/detect.hpp"
#include "udg/io/read/detail/graphml_reader.hpp"
#include "udg/io/read/detail/json_points.hpp"
#include "udg/io/read/detail/source_points.hpp"
#include "udg/io/read/detail/table.hpp"
#include "udg/io/read/detail/vtx_points.hpp"

namespace udg::detail {

inline constexpr std::size_t head_bytes = 4096;

/// Puts the name of the format before each graph's reading.
inline graph_visitor read_as(std::string_view format, const graph_visitor& visit) {
  return [format, &visit](input_graph found) {
    found.reading =
        fmt::format("{}{}{}", format, found.reading.empty() ? "" : " with ", found.reading);
    visit(found);
  };
}

/// After another reader has failed. If this one finds nothing either, that failure stands.
inline bool try_literals(std::string_view text, const read_options& options,
                         const graph_visitor& visit) {
  if (text.size() > limits::text_file_bytes || text.find_first_of("[({") == std::string_view::npos)
    return false;
  try {
    if (point_set_finder(literal_parser(text).parse()).all().empty()) return false;
  } catch (const input_error&) {
    return false;
  }
  read_literals(text, options, read_as("code", visit));
  return true;
}

inline void read_objects(std::string_view text, const read_options& options,
                         const graph_visitor& visit) {
  json_graph_reader reader(options);
  try {
    reader.read(text, read_as("JSON", visit));
  } catch (const limit_error&) {
    throw;
  } catch (const input_error&) {
    if (reader.has_seen_json() || !try_literals(text, options, visit)) throw;
  }
}

inline void read_rows(std::string_view text, text_format format, const read_options& options,
                      const graph_visitor& visit) {
  if (const auto listed = options.rows == row_meaning::points ? std::nullopt : try_tgf(text))
    return read_as("TGF", visit)(*listed);
  const bool may_be_graphs = options.rows != row_meaning::points && !options.lattice &&
                             !options.transpose && options.basis.empty();
  if (const auto graphs = may_be_graphs ? try_graph_lines(text) : std::nullopt) {
    for (const input_graph& each : *graphs) visit(each);
    return;
  }
  std::optional<input_graph> found;
  try {
    found = format == text_format::vtx ? read_vtx(text, options) : read_table(text, options);
  } catch (const limit_error&) {
    throw;
  } catch (const input_error&) {
    if (text.find("=> ") != std::string_view::npos && text.find("| ") < text.find("=> "))
      throw input_error("the points are given by cases; write them as one list");
    if (!try_literals(text, options, visit)) throw;
  }
  if (found) read_as(format == text_format::vtx ? "Mathematica's lists" : "a table", visit)(*found);
}

inline void read_text(std::string_view text, const read_options& options,
                      const graph_visitor& visit) {
  require_what_csv_needs(text, options);
  const text_format format = detect_format(text);
  if (format != text_format::objects && !may_be_export(text.substr(0, head_bytes)))
    require_at_most(text.size(), limits::text_file_bytes, "the size of the text in bytes");
  switch (format) {
    case text_format::objects:
      return read_objects(text, options, visit);
    case text_format::literals:
      return read_literals(text, options, read_as("code", visit));
    case text_format::graphml:
      return read_graphml(text, read_as("GraphML", visit));
    case text_format::edge_list:
      return visit(read_edge_list(text));
    case text_format::dimacs:
      return visit({.content = parse_dimacs(text), .reading = "DIMACS"});
    case text_format::graph6:
      return for_each_line(
          text,
          [&](std::size_t, std::string_view line) {
            if (!trimmed(line).empty())
              visit({.content = parse_graph6(trimmed(line)), .reading = "graph6 or sparse6"});
          },
          limits::export_bytes);
    case text_format::vtx:
    case text_format::table:
      return read_rows(text, format, options, visit);
  }
}

}  // namespace udg::detail
