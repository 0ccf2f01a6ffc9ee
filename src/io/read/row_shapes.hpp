#pragma once

// What rows are when no name says so: points, edges, segments or an adjacency matrix. Where two
// readings fit, the user must choose.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/read/edge_rows.hpp"
#include "io/read/point_rows.hpp"
#include "io/text/roots.hpp"

namespace udg::detail {

/// NumPy's savetxt writes the index 1 as 1.000e+00, but 1.0 is the look of a coordinate.
inline bool looks_like_index(std::string_view text) {
  return (!contains(text, ".") || contains(text, "e+")) && is_index(text);
}

inline bool starts_with_an_edge(const text_row& row) {
  return looks_like_index(row[0]) && looks_like_index(row[1]) && row[0] != row[1];
}

enum class likeness : std::uint8_t { none, possible, certain };

/// Edges are pairs of distinct indices, of which some occur twice. Points of a grid can be so too,
/// but hardly with every row in order and no index left out.
inline likeness likeness_to_edges(std::span<const text_row> rows) {
  std::vector<std::uint32_t> ends;
  bool rises = true;
  for (const text_row& row : rows) {
    if (row.cells.size() != 2 || !starts_with_an_edge(row)) return likeness::none;
    ends.insert(ends.end(), {*parse_index(row[0]), *parse_index(row[1])});
    rises = rises && ends[ends.size() - 2] < ends.back();
  }
  std::ranges::sort(ends);
  const std::size_t distinct = std::unique(ends.begin(), ends.end()) - ends.begin();
  if (distinct == ends.size()) return likeness::none;
  const bool has_no_gap = ends[0] <= 1 && ends[distinct - 1] - ends[0] + 1 == distinct;
  return rises && has_no_gap && rows.size() > 2 ? likeness::certain : likeness::possible;
}

/// Whether the first row can only be the number of vertices and that of the edges after it.
inline bool starts_with_counts(const std::vector<text_row>& rows) {
  if (rows.size() < 2 || parse_index(rows[0][1]) != rows.size() - 1) return false;
  std::optional<std::uint32_t> last;
  for (const text_row& row : std::span(rows).subspan(1)) {
    if (!starts_with_an_edge(row)) return false;
    last = std::max({last, parse_index(row[0]), parse_index(row[1])});
  }
  return last && last <= parse_index(rows[0][0]) && last < rows.size() - 1;
}

/// Four numbers that are no point of a lattice are a segment if most rows give the same length.
inline bool are_segments(const std::vector<text_row>& rows) {
  if (rows.size() < 3 || rows[0].cells.size() != 4 || are_whole_numbers(rows)) return false;
  std::vector<double> lengths;
  for (const text_row& row : rows) {
    if (!std::ranges::all_of(row.cells, is_number)) return false;
    const auto change = [&](int axis) {
      return evaluate(row.cells[2 + axis]) - evaluate(row.cells[axis]);
    };
    lengths.push_back(std::hypot(change(0), change(1)));
    if (!std::isfinite(lengths.back())) return false;
  }
  std::ranges::sort(lengths);
  return lengths[lengths.size() * 3 / 4] < 1.02 * lengths[lengths.size() / 4];
}

/// Returns nothing if the numbers are too hard to compare.
inline std::optional<bool> differ_exactly(const std::string& a, const std::string& b) {
  if (a == b || (a + b).find('.') != std::string::npos) return false;
  try {
    return parse_expression<algebraic>(a) != parse_expression<algebraic>(b);
  } catch (const input_error&) {
    const std::array<std::string, 2> ends[] = {{a, "0"}, {b, "0"}};
    const std::optional<bool> are_equal = points_with_roots(ends, "1", {}).coincide({0, 1});
    return are_equal ? std::optional(!*are_equal) : std::nullopt;
  }
}

/// Ends with equal values are one point.
inline input_graph graph_of_segments(const std::vector<text_row>& rows, std::string_view noun) {
  if (rows[0].cells.size() != 4)
    throw input_error("a segment needs 4 columns, and there are {}", rows[0].cells.size());
  std::map<std::pair<double, double>, std::string> names;
  std::vector<text_row> points;
  std::vector<named_edge> pairs;
  bool is_certain = true;
  for_each_row(rows, noun, [&](const text_row& row) {
    const auto end_at = [&](int first) {
      const std::string &x = row.cells[first], &y = row.cells[first + 1];
      const auto [place, is_new] =
          names.try_emplace({real_value(x), real_value(y)}, std::to_string(points.size()));
      if (is_new) points.push_back({row.line, {x, y}});
      const std::vector<std::string>& known = points[std::stoul(place->second)].cells;
      for (const auto differs : {differ_exactly(x, known[0]), differ_exactly(y, known[1])}) {
        if (differs == true) throw input_error("two ends differ by less than a double can tell");
        is_certain = is_certain && differs.has_value();
      }
      return place->second;
    };
    pairs.push_back({end_at(0), end_at(2)});
  });
  plane_points plane = plane_rows(points, noun);
  if (!is_certain) plane.expressions.clear();
  input_graph found = {.content = std::move(plane)};
  list_edges(found, pairs);
  found.reading = "segments";
  return found;
}

/// Nothing unless the rows are a symmetric matrix of zeros and ones, with zeros on its diagonal.
inline std::optional<abstract_graph> graph_of_matrix(const std::vector<text_row>& rows) {
  const std::size_t n = rows.size();
  if (n < 3 || rows[0].cells.size() != n) return std::nullopt;
  abstract_graph g{n};
  for (std::uint32_t a = 0; a < n; ++a) {
    for (std::uint32_t b = a; b < n; ++b) {
      const std::optional<double> entry = parse_whole(rows[a][b]);
      if (entry != parse_whole(rows[b][a]) || (entry != 0 && (entry != 1 || a == b)))
        return std::nullopt;
      if (entry == 1) g.edges.emplace_back(a, b);
    }
  }
  return g;
}

inline row_meaning meaning_by_shape(const std::vector<text_row>& rows,
                                    const read_options& options) {
  const std::size_t width = rows[0].cells.size();
  if (width == width_asked_for(options)) return row_meaning::points;
  if (options.expects_edges && width <= 3 && std::ranges::all_of(rows, starts_with_an_edge))
    return row_meaning::edges;
  const auto is_name = [](const std::string& cell) {
    return !is_number(cell) && std::ranges::all_of(cell, is_word_character);
  };
  const auto has_two_names = [&](const text_row& row) {
    return width == 2 && std::ranges::all_of(row.cells, is_name);
  };
  if ((rows.size() > 1 && std::ranges::all_of(rows, has_two_names)) || graph_of_matrix(rows))
    return row_meaning::edges;
  if (are_segments(rows)) return row_meaning::segments;
  const likeness like = likeness_to_edges(std::span(rows).subspan(starts_with_counts(rows)));
  if (like == likeness::possible)
    throw input_error(
        "these rows may be points or the two vertices of each edge; --as points or --as edges "
        "chooses");
  return like == likeness::certain ? row_meaning::edges : row_meaning::points;
}

/// There must be a row, and all must have the same number of cells.
inline input_graph graph_of_rows(std::vector<text_row> rows, const read_options& options,
                                 std::string_view noun) {
  const bool is_open = options.rows == row_meaning::unknown;
  const row_meaning meaning = is_open ? meaning_by_shape(rows, options) : options.rows;
  if (meaning == row_meaning::segments) return graph_of_segments(rows, noun);
  if (meaning != row_meaning::edges) {
    require_at_most(rows.size(), limits::points, "the number of points");
    return points_from_rows(std::move(rows), options, noun);
  }
  if (std::optional<abstract_graph> matrix = graph_of_matrix(rows))
    return {.content = std::move(*matrix), .reading = "an adjacency matrix"};
  const bool has_counts = starts_with_counts(rows);
  if (has_counts) rows.erase(rows.begin());
  input_graph found = graph_of_pairs(pairs_in(rows, noun));
  if (has_counts) found.reading += " under its two counts";
  if (is_open && !options.expects_edges)
    found.reading += " (--as points takes the rows for points)";
  return found;
}

}  // namespace udg::detail
