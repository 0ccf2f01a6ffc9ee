#pragma once

// What the rows of a table mean. Most tables are one sheet of points or of edges. Some have counts
// or edges beside the points, and some have rows of uneven length that hold graphs alone.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "io/read/table_header.hpp"

namespace udg::detail {

/// Under a header such as "node,neighbours", each row has a vertex and then its neighbours, however
/// they are separated.
inline std::optional<input_graph> try_neighbour_lists(const std::vector<text_row>& rows) {
  const auto words_in = [](const text_row& row) {
    return words_of(fmt::format("{}", fmt::join(row.cells, " ")), ",;|: \t\"'[](){}");
  };
  const auto is_header = [&](const text_row& row) {
    const std::vector<std::string> names = words_in(row);
    return names.size() == 2 &&
           (names_neighbours(names[1]) || (names_label(names[0]) && names_edges(names[1])));
  };
  const auto last_tried = rows.begin() + std::min<std::size_t>(rows.size(), 10);
  const auto header = std::find_if(rows.begin(), last_tried, is_header);
  if (header == last_tried) return std::nullopt;
  std::vector<named_edge> pairs;
  std::vector<std::string> names;
  std::unordered_set<std::string> seen;
  const std::span<const text_row> lists(header + 1, rows.end());
  for (const text_row& row : lists) {
    const std::vector<std::string> words = words_in(row);
    if (!words.empty() && seen.insert(words[0]).second) names.push_back(words[0]);
    for (std::size_t i = 1; i < words.size(); ++i) pairs.push_back({words[0], words[i]});
  }
  for (const named_edge& pair : pairs) {
    if (seen.insert(pair[1]).second) names.push_back(pair[1]);
  }
  input_graph found = graph_of_pairs(pairs, std::move(names));
  found.reading = "lists of neighbours";
  return found;
}

/// Nothing unless the row has n, m and then the ends of m edges.
inline std::optional<abstract_graph> graph_on_row(const text_row& row) {
  const std::optional<std::uint32_t> n = parse_index(row[0]);
  if (!n || row.cells.size() != 2 + 2 * std::size_t{parse_index(row[1]).value_or(UINT32_MAX)})
    return std::nullopt;
  std::vector<std::uint32_t> ends;
  for (const std::string& cell : std::span(row.cells).subspan(2))
    ends.push_back(parse_index(cell).value_or(UINT32_MAX));
  const std::uint32_t first = std::ranges::count(ends, *n) > 0 ? 1 : 0;
  abstract_graph g{*n};
  for (std::size_t i = 0; i < ends.size(); i += 2) {
    const edge& added = g.edges.emplace_back(std::minmax({ends[i] - first, ends[i + 1] - first}));
    if (added.first == added.second || added.second >= *n) return std::nullopt;
  }
  sort_simple_edges(g);
  return g;
}

inline bool has_a_graph_on_each_row(const sheet& table, const read_options& options) {
  constexpr std::size_t least_width = 6;  // narrower rows are points
  return options.rows != row_meaning::points && options.columns.empty() &&
         table.width() >= least_width && table.width() != width_asked_for(options) &&
         std::ranges::all_of(table.rows,
                             [](const text_row& row) { return graph_on_row(row).has_value(); });
}

inline bool joins_points(const text_row& row, std::size_t points) {
  return row.cells.size() == 2 && starts_with_an_edge(row) &&
         std::max(parse_index(row[0]), parse_index(row[1])) <= points;
}

/// A first row "n m" is followed by n points, and perhaps by m edges. Removes it, and returns n and
/// m.
inline std::optional<std::pair<std::size_t, std::size_t>> take_counts(std::vector<text_row>& rows) {
  if (rows[0].cells.size() != 2 || !looks_like_index(rows[0][0]) || contains(rows[0][1], "."))
    return std::nullopt;
  const std::size_t n = *parse_index(rows[0][0]);
  const double m = parse_whole(rows[0][1]).value_or(0);
  if (n < 2 || n >= rows.size() || m < 1 || m > limits::edges) return std::nullopt;
  const auto edges = static_cast<std::size_t>(m);
  const std::span<const text_row> points = std::span(rows).subspan(1, n);
  const std::span<const text_row> after = std::span(rows).subspan(1 + n);
  if ((!after.empty() && after.size() != edges) ||
      !std::ranges::all_of(after, [&](const text_row& row) { return joins_points(row, n); }))
    return std::nullopt;
  // The first row could be a point if all the others have whole numbers too, or if one is near it.
  // A block that is plainly one of edges settles that it is not.
  const auto is_near = [&](const text_row& row) {
    return is_number(row[0]) && is_number(row[1]) &&
           std::hypot(evaluate(row[0]) - static_cast<double>(n), evaluate(row[1]) - m) < 1.01;
  };
  const bool may_be_a_point = rows[1].cells.size() == 2 &&
                              (after.size() <= 2 || likeness_to_edges(after) == likeness::none) &&
                              ((are_whole_numbers(rows) && !contains(rows[1][0], ".")) ||
                               (after.empty() && std::ranges::any_of(points, is_near)));
  if (may_be_a_point) {
    if (edges > upper_bound_at(n).edges || likeness_to_edges(rows) != likeness::none)
      return std::nullopt;
    throw input_error(
        "line {} may be a point, or the counts of the points and edges; --as points takes it for a "
        "point, and a # before it passes it over",
        rows[0].line);
  }
  rows.erase(rows.begin());
  return std::pair(n, edges);
}

/// The number of rows before a block of edges. Pairs of indices at the end are edges if an empty
/// line or a comment sets them apart from points that look different.
inline std::size_t rows_before_edges(const std::vector<text_row>& rows) {
  std::size_t first = rows.size();
  while (first > 0 && joins_points(rows[first - 1], rows.size())) --first;
  if (first == 0 || first == rows.size()) return rows.size();
  std::vector<std::size_t> gaps;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (rows[i].line != rows[i - 1].line + 1) gaps.push_back(i);
  }
  const bool stands_apart = gaps.size() == 1 && gaps[0] >= first;
  if (stands_apart) first = gaps[0];
  const std::span<const text_row> block = std::span(rows).subspan(first);
  if (!std::ranges::all_of(block, [&](const text_row& row) { return joins_points(row, first); }))
    return rows.size();
  const bool looks_different = !are_whole_numbers(rows) || rows[0].cells.size() != 2;
  if (stands_apart && looks_different) return first;
  if (block.size() <= 2 || likeness_to_edges(block) == likeness::none ||
      !(stands_apart || looks_different))
    return rows.size();
  throw input_error(
      "the rows from line {} on may be more points, or edges; --as points takes them for points, "
      "and edges can go in a file of their own, for --edges",
      block[0].line);
}

inline void require_plain_header(const sheet& table, const read_options& options) {
  if (options.rows != row_meaning::unknown || !options.columns.empty()) return;
  const std::vector<text_row>& rows = table.rows;
  const auto has_only_decimals = [](const text_row& row) {
    return std::ranges::all_of(row.cells,
                               [](const std::string& cell) { return contains(cell, "."); });
  };
  if (table.header.empty() && rows.size() > 2 && has_numbered_names(rows[0], 0) &&
      (rows[0].cells.size() > 3 || std::all_of(rows.begin() + 1, rows.end(), has_only_decimals)))
    throw input_error(
        "line {}: this may be a point or numbered column names; remove it, or put a header with "
        "names above it",
        rows[0].line);
  if (table.header.size() == 2 && lettered_columns(table.header).size() == 2 &&
      width_asked_for(options) == 0 && !options.expects_edges && are_whole_numbers(rows))
    throw input_error(
        "whole numbers under a,b may be points of a lattice or of the plane; --lattice or --as "
        "points chooses");
}

/// A mesh in Wavefront's format has a row "v x y z" for each vertex, and then its faces or lines.
inline void require_no_mesh(const std::vector<text_row>& rows) {
  const auto is_in_space = [](const text_row& row) {
    return row[0] == "v" && parse_decimal(row[3]).value_or(0) != 0;
  };
  const auto is_of_a_mesh = [](const text_row& row) {
    return is_among(row[0], {"f", "l", "vn", "vt"});
  };
  const auto point = std::ranges::find_if(rows, is_in_space);
  if (point != rows.end() &&
      std::ranges::count(rows, "v", [](const text_row& row) { return row[0]; }) > 1 &&
      std::ranges::any_of(rows, is_of_a_mesh))
    throw input_error("line {}: this vertex of a mesh is not in the plane; {}", point->line,
                      only_the_plane);
}

/// The table must have a row.
inline input_graph graph_of_table(sheet table, read_options options, unused_parts& unused) {
  require_no_mesh(table.rows);
  const bool is_named = columns_by_name(table.header).has_value();
  const bool is_open = options.rows == row_meaning::unknown && !options.expects_edges;
  const auto counts = is_open && !is_named && !starts_with_counts(table.rows)
                          ? take_counts(table.rows)
                          : std::nullopt;
  const std::size_t n = counts    ? counts->first
                        : is_open ? rows_before_edges(table.rows)
                                  : table.rows.size();
  const std::vector<named_edge> pairs =
      pairs_in({table.rows.begin() + n, table.rows.end()}, "line");
  table.rows.resize(n);
  require_plain_header(table, options);
  if (options.columns.empty()) require_rows_within_header(table);
  if (counts || !pairs.empty()) options.rows = row_meaning::points;
  // x and y are those of the plane, even if a search is given a lattice of rank 2.
  if (column_index(table.header).find_all("x|re|real y|im|imag") && width_asked_for(options) == 2 &&
      lettered_columns(table.header).size() != 2)
    options.lattice.reset();
  input_graph found = graph_of_sheet(std::move(table), options, unused);
  if (counts) {
    found.claimed_edges = counts->second;
    found.reading += ", under their two counts";
  }
  if (!pairs.empty()) list_edges(found, pairs);
  return found;
}

}  // namespace udg::detail
