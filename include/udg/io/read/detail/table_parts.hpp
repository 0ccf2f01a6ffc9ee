#pragma once

// The rows of a table that are no points: a first row of counts, a block of edges after the points,
// and tables that hold a graph alone.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "udg/io/read/detail/edge_rows.hpp"

namespace udg::detail {

struct table_claims {
  std::optional<std::size_t> edges;
  std::vector<named_edge> pairs;
};

/// Whether both cells may number one of so many points.
inline bool joins_points(const text_row& row, std::size_t points) {
  const auto is_index = [&](const std::string& cell) {
    return !looks_like_coordinate(cell) && parse_index(cell).value_or(points + 1) <= points;
  };
  return row.cells.size() == 2 && std::ranges::all_of(row.cells, is_index) &&
         row.cells[0] != row.cells[1];
}

inline std::vector<named_edge> take_pairs(std::vector<text_row>& rows, std::size_t first) {
  std::vector<named_edge> pairs = pairs_in({rows.begin() + first, rows.end()}, "line");
  rows.resize(first);
  return pairs;
}

/// A first row "n m" is followed by n points, and perhaps by m edges. As a point, it would have no
/// neighbour.
inline table_claims take_counts(std::vector<text_row>& rows) {
  const std::vector<std::string>& first = rows[0].cells;
  if (first.size() != 2 || std::ranges::any_of(first, looks_like_coordinate)) return {};
  const std::size_t n = parse_index(first[0]).value_or(0);
  const double m = parse_decimal(first[1]).value_or(-1);
  if (n < 2 || n >= rows.size() || m < 0 || m > limits::edges || m != std::floor(m)) return {};
  const auto edges = static_cast<std::size_t>(m);
  const std::span<const text_row> after = std::span(rows).subspan(1 + n);
  const auto is_near = [&](const text_row& row) {
    return row.cells.size() == 2 && std::ranges::all_of(row.cells, is_number) &&
           std::hypot(evaluate(row.cells[0]) - static_cast<double>(n), evaluate(row.cells[1]) - m) <
               1.01;
  };
  if ((!after.empty() && after.size() != edges) ||
      !std::ranges::all_of(after, [&](const text_row& row) { return joins_points(row, n); }) ||
      std::ranges::any_of(std::span(rows).subspan(1, n), is_near))
    return {};
  if (after.empty() && rows[1].cells.size() == 2 && are_whole_numbers(rows)) {
    if (edges == 0 || edges > upper_bound_at(n).edges || likeness_to_edges(rows) != likeness::none)
      return {};
    throw input_error(
        "line {} may be a point, or the counts of the points and edges; --as points takes it for a "
        "point, and a # before it passes it over",
        rows[0].line);
  }
  rows.erase(rows.begin());
  return {edges, take_pairs(rows, n)};
}

/// Pairs of indices at the end are edges if they stand apart from points that look different.
inline std::vector<named_edge> take_edge_block(std::vector<text_row>& rows) {
  std::vector<std::size_t> gaps;
  for (std::size_t i = 1; i < rows.size() && gaps.size() < 2; ++i) {
    if (rows[i].line != rows[i - 1].line + 1) gaps.push_back(i);
  }
  std::size_t first = rows.size();
  while (first > 0 && joins_points(rows[first - 1], rows.size())) --first;
  const bool stands_apart = gaps.size() == 1 && gaps[0] >= first;
  if (first == 0 || first == rows.size()) return {};
  if (stands_apart) first = gaps[0];
  const std::vector<text_row> block(rows.begin() + first, rows.end());
  if (!std::ranges::all_of(block, [&](const text_row& row) { return joins_points(row, first); }))
    return {};
  const bool look_different = !are_whole_numbers(rows);
  if (stands_apart && look_different) return take_pairs(rows, first);
  if (block.size() > 2 && likeness_to_edges(block) != likeness::none &&
      (stands_apart || look_different)) {
    throw input_error(
        "the rows from line {} on may be more points, or edges; --as points takes them for points, "
        "and edges can go in a file of their own, for --edges",
        block[0].line);
  }
  return {};
}

/// An edge list that says so: by its header, or by having only names. Nothing for any other table.
inline std::optional<input_graph> declared_edges(std::vector<text_row> rows) {
  const std::vector<std::string>& first = rows[0].cells;
  const auto has_two_names = [](const text_row& row) {
    return row.cells.size() == 2 && std::ranges::none_of(row.cells, is_number) &&
           std::ranges::all_of(row.cells[0] + row.cells[1], is_word_character);
  };
  if (first.size() >= 2 && is_among(squeezed(first[0]) + ' ' + squeezed(first[1]),
                                    {"source target", "from to", "src dst", "v1 v2",
                                     "vertex1 vertex2", "node1 node2"})) {
    rows.erase(rows.begin());
  } else if (rows.size() < 2 || !std::ranges::all_of(rows, has_two_names)) {
    return std::nullopt;
  }
  return graph_of_pairs(pairs_in(rows, "line"));
}

/// Under a header that says so, each row is a vertex and then its neighbours, however they are
/// separated.
inline std::optional<input_graph> declared_neighbours(std::string_view text) {
  const auto words_of = [](std::string_view line) {
    constexpr std::string_view separators = ",;|: \t\"'[]";
    std::vector<std::string> words;
    for (line = without_comment(line); !(line = trimmed(line, separators)).empty();) {
      words.emplace_back(line.substr(0, line.find_first_of(separators)));
      line.remove_prefix(words.back().size());
    }
    return words;
  };
  const std::string_view title = trimmed(text).substr(0, trimmed(text).find('\n'));
  if (const auto header = words_of(title.substr(0, 100));
      header.size() != 2 || !names_neighbours(header[1]))
    return std::nullopt;
  std::vector<std::string> names;
  std::vector<named_edge> pairs;
  for_each_line(trimmed(text).substr(title.size()), [&](std::size_t, std::string_view line) {
    const std::vector<std::string> words = words_of(line);
    if (!words.empty()) names.push_back(words[0]);
    for (std::size_t i = 1; i < words.size(); ++i) pairs.push_back({words[0], words[i]});
  });
  input_graph found = graph_of_pairs(pairs, std::move(names));
  found.reading = "lists of neighbours";
  return found;
}

}  // namespace udg::detail
