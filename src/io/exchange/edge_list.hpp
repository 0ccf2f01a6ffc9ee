#pragma once

// Graphs as lines of two names, which other text may follow: networkx's edge lists, and the Trivial
// Graph Format, in which the vertices come first and end at a line with "#".

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/exchange/source.hpp"
#include "io/read/edge_rows.hpp"

namespace udg::detail {

struct listed_graph {
  std::vector<std::string> vertices;  ///< empty without a line with "#"
  std::vector<text_row> edges;
};

inline listed_graph split_listed_graph(std::string_view text, bool has_vertices) {
  listed_graph listed;
  for_each_line(text, [&](std::size_t number, std::string_view line) {
    has_vertices = has_vertices && trimmed(line) != "#";
    std::vector<std::string> words = words_of(without_comment(line), " \t,");
    if (words.empty()) return;
    words.resize(2);
    require_at_most(number, limits::json_values, "the number of lines");
    if (has_vertices) return listed.vertices.push_back(std::move(words[0]));
    listed.edges.push_back({number, std::move(words)});
  });
  return listed;
}

/// networkx follows each edge by its attributes, as in "0 1 {}".
inline bool looks_like_edge_list(std::string_view head) {
  const std::vector<text_row> rows = split_listed_graph(head, false).edges;
  return !rows.empty() &&
         (contains(head, fmt::format("{} {} {{}}\n", rows[0][0], rows[0][1])) ||
          contains(head, fmt::format("{} {} {{'", rows[0][0], rows[0][1]))) &&
         (rows[0].cells[0] + rows[0].cells[1]).find_first_of("=:([") == std::string::npos;
}

/// A table may have a bare "#" too, but then its next row hardly names two of those above.
inline bool looks_like_tgf(std::string_view head) {
  const listed_graph listed = split_listed_graph(head, true);
  return !listed.edges.empty() &&
         edges_by_name({{listed.edges[0].cells[0], listed.edges[0].cells[1]}}, listed.vertices);
}

inline void read_edge_list(source& in, const read_options&, const graph_visitor& visit) {
  const listed_graph listed = split_listed_graph(in.take_text(limits::text_file_bytes), false);
  input_graph found = graph_of_pairs(pairs_in(listed.edges, "line"));
  found.reading.clear();
  visit(found);
}

inline void read_tgf(source& in, const read_options&, const graph_visitor& visit) {
  const listed_graph listed = split_listed_graph(in.take_text(limits::text_file_bytes), true);
  visit(graph_of_pairs(pairs_in(listed.edges, "line"), listed.vertices));
}

}  // namespace udg::detail
