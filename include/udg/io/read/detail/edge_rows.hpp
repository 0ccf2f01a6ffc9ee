#pragma once

// Pairs of vertices: telling them from points, and finding the vertices that they name.

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "udg/io/formats/detail/simple_edges.hpp"
#include "udg/io/read/detail/point_rows.hpp"

namespace udg::detail {

using named_edge = std::array<std::string, 2>;

inline bool names_neighbours(std::string_view key) {
  return is_among(squeezed(key), {"adjacency", "adjacencylist", "adjacencymatrix", "adj",
                                  "adjacent", "neighbors", "neighbours"});
}

inline std::optional<std::uint32_t> parse_index(std::string_view text) {
  const std::optional<double> value = parse_decimal(text);
  if (!value || *value < 0 || *value > limits::points || *value != std::floor(*value))
    return std::nullopt;
  return static_cast<std::uint32_t>(*value);
}

/// NumPy's savetxt writes the index 1 as 1.000e+00, but 1.0 is the look of a coordinate.
inline bool looks_like_coordinate(std::string_view text) {
  return text.find('.') != std::string_view::npos && text.find("e+") == std::string_view::npos;
}

enum class likeness : std::uint8_t { none, possible, certain };

/// Edges are pairs of distinct indices, of which some occur twice. Points of a grid can be so too,
/// but hardly with every row in order and no index left out.
inline likeness likeness_to_edges(const std::vector<text_row>& rows) {
  std::vector<std::uint32_t> ends;
  bool rises = true;
  for (const text_row& row : rows) {
    if (row.cells.size() != 2 || std::ranges::any_of(row.cells, looks_like_coordinate))
      return likeness::none;
    const std::optional<std::uint32_t> a = parse_index(row.cells[0]);
    const std::optional<std::uint32_t> b = parse_index(row.cells[1]);
    if (!a || !b || a == b) return likeness::none;
    rises = rises && a < b;
    ends.insert(ends.end(), {*a, *b});
  }
  std::ranges::sort(ends);
  const std::size_t distinct = std::unique(ends.begin(), ends.end()) - ends.begin();
  if (distinct == ends.size()) return likeness::none;
  const bool has_no_gap = ends[0] <= 1 && ends[distinct - 1] - ends[0] + 1 == distinct;
  return rises && has_no_gap && rows.size() > 2 ? likeness::certain : likeness::possible;
}

inline std::vector<named_edge> pairs_in(const std::vector<text_row>& rows, std::string_view noun) {
  std::vector<named_edge> pairs;
  for_each_row(rows, noun, [&](const text_row& row) {
    if (row.cells.size() < 2) throw input_error("an edge needs two vertices");
    pairs.push_back({row.cells[0], row.cells[1]});
  });
  return pairs;
}

/// Nothing if an end is not among the names.
inline std::optional<std::vector<edge>> edges_by_name(const std::vector<named_edge>& pairs,
                                                      const std::vector<std::string>& names) {
  std::unordered_map<std::string_view, std::uint32_t> numbers;
  for (const std::string& name : names) {
    if (!numbers.emplace(name, numbers.size()).second) return std::nullopt;
  }
  std::vector<edge> edges;
  for (const auto& [a, b] : pairs) {
    if (!numbers.contains(a) || !numbers.contains(b)) return std::nullopt;
    edges.emplace_back(std::minmax(numbers[a], numbers[b]));
  }
  return edges;
}

/// With no `names`, the vertices are those of the edges: by rising number, or as they come.
inline input_graph graph_of_pairs(const std::vector<named_edge>& pairs,
                                  std::vector<std::string> names = {}) {
  if (names.empty()) {
    std::unordered_map<std::string_view, bool> seen;
    for (const named_edge& pair : pairs) {
      for (const std::string& end : pair) {
        if (seen.emplace(end, true).second) names.push_back(end);
      }
    }
    if (std::ranges::all_of(names,
                            [](const std::string& name) { return parse_index(name).has_value(); }))
      std::ranges::sort(names, {}, parse_index);
  }
  require_at_most(names.size(), limits::points, "the number of vertices");
  std::optional<std::vector<edge>> edges = edges_by_name(pairs, names);
  if (!edges)
    throw input_error("a vertex is listed twice, or an edge names one that is not listed");
  abstract_graph g{names.size(), std::move(*edges)};
  sort_simple_edges(g);
  return {
      .content = g, .listed = listed_edges{g.edges, std::move(names)}, .reading = "an edge list"};
}

/// Whether the first pair is the number of vertices and that of the edges after it.
inline bool starts_with_counts(const std::vector<named_edge>& pairs) {
  if (pairs.size() < 2 || parse_index(pairs[0][1]) != pairs.size() - 1) return false;
  std::optional<std::uint32_t> last;
  for (const named_edge& pair : std::span(pairs).subspan(1))
    last = std::max({last, parse_index(pair[0]), parse_index(pair[1])});
  return last && last <= parse_index(pairs[0][0]) && last < pairs.size() - 1;
}

/// Where neither 0 nor n occurs, indices start from whichever makes the edges more alike in length.
inline std::uint32_t first_index(const std::vector<edge>& edges, const input_graph& points) {
  const auto has = [&](std::size_t index) {
    return std::ranges::any_of(
        edges, [=](const edge& e) { return e.first == index || e.second == index; });
  };
  if (has(0)) return 0;
  if (std::ranges::any_of(edges, [&](const edge& e) { return e.second >= vertices_of(points); }))
    return 1;
  const std::vector<std::complex<double>> positions = positions_of(points);
  const auto badness = [&](std::uint32_t first) {
    double shortest = HUGE_VAL;
    double longest = 0;
    for (const auto& [a, b] : edges) {
      shortest = std::min(shortest, std::abs(positions[a - first] - positions[b - first]));
      longest = std::max(longest, std::abs(positions[a - first] - positions[b - first]));
    }
    return std::pair(longest > 1.001 * shortest, std::max({1 - shortest, longest - 1, 1e-6}));
  };
  return badness(1) < badness(0) ? 1 : 0;
}

/// Notes that the file lists these edges, by the `names` of its points or by their numbers.
inline void list_edges(input_graph& found, const std::vector<named_edge>& pairs,
                       std::vector<std::string> names) {
  const std::size_t n = vertices_of(found);
  std::optional<std::vector<edge>> edges =
      names.size() == n ? edges_by_name(pairs, names) : std::nullopt;
  std::string manner = "by name";
  if (!edges) {
    edges.emplace();
    for (const named_edge& pair : pairs) {
      for (const std::string& end : pair) {
        if (!parse_index(end))
          throw check_error("a listed edge names {}, which is not one of the points",
                            quote_input(end));
      }
      edges->emplace_back(std::minmax({*parse_index(pair[0]), *parse_index(pair[1])}));
    }
    const std::uint32_t first = first_index(*edges, found);
    for (auto& [a, b] : *edges) {
      if (b - first >= n)
        throw check_error("a listed edge names point {}, but there are {} points from {}", b, n,
                          first);
      a -= first;
      b -= first;
    }
    names.clear();
    for (std::size_t v = 0; v < n; ++v) names.push_back(std::to_string(v + first));
    manner = fmt::format("numbered from {}", first);
  }
  std::ranges::sort(*edges);
  edges->erase(std::unique(edges->begin(), edges->end()), edges->end());
  found.listed = {std::move(*edges), std::move(names)};
  found.reading += ", and edges " + manner;
}

/// Four numbers that are no point of a lattice are a segment if most rows give the same length.
inline bool are_segments(const std::vector<text_row>& rows) {
  if (rows.size() < 3 || rows[0].cells.size() != 4 || are_whole_numbers(rows)) return false;
  std::vector<double> lengths;
  for (const text_row& row : rows) {
    if (row.cells.size() != 4 || !std::ranges::all_of(row.cells, is_number)) return false;
    const auto change = [&](int axis) {
      return evaluate(row.cells[2 + axis]) - evaluate(row.cells[axis]);
    };
    lengths.push_back(std::hypot(change(0), change(1)));
    if (!std::isfinite(lengths.back())) return false;
  }
  std::ranges::sort(lengths);
  return lengths[lengths.size() * 3 / 4] < 1.02 * lengths[lengths.size() / 4];
}

inline bool differ_exactly(const std::string& a, const std::string& b) {
  if (a == b || (a + b).find('.') != std::string::npos) return false;
  try {
    return parse_expression<algebraic>(a) != parse_expression<algebraic>(b);
  } catch (const inexact_number&) {
    return false;
  }
}

/// Ends with equal values are one point.
inline input_graph graph_of_segments(const std::vector<text_row>& rows, std::string_view noun) {
  std::map<std::pair<double, double>, std::string> names;
  std::vector<text_row> points;
  std::vector<named_edge> pairs;
  for_each_row(rows, noun, [&](const text_row& row) {
    require_columns(row, 4);
    const auto end_at = [&](int first) {
      const std::string &x = row.cells[first], &y = row.cells[first + 1];
      const auto [place, is_new] =
          names.try_emplace({evaluate(x), evaluate(y)}, std::to_string(points.size()));
      if (is_new) points.push_back({row.line, {x, y}});
      const std::vector<std::string>& known = points[std::stoul(place->second)].cells;
      if (differ_exactly(x, known[0]) || differ_exactly(y, known[1]))
        throw input_error("two ends differ by less than a double can tell");
      return place->second;
    };
    pairs.push_back({end_at(0), end_at(2)});
  });
  input_graph found = points_from_rows(points, {}, noun);
  list_edges(found, pairs, {});
  found.reading = "segments";
  return found;
}

/// Nothing unless the rows are a symmetric matrix of zeros and ones, and no points.
inline std::optional<input_graph> graph_of_matrix(const std::vector<text_row>& rows,
                                                  const read_options& options) {
  const std::size_t n = rows.size();
  const bool may_be_points =
      options.rows != row_meaning::edges &&
      (options.rows != row_meaning::unknown ||
       (n == options.rank() && (options.lattice || !options.basis.empty())) ||
       !options.columns.empty());
  if (n < 3 || may_be_points ||
      std::ranges::any_of(rows, [&](const text_row& row) { return row.cells.size() != n; }))
    return std::nullopt;
  abstract_graph g{n};
  for (std::uint32_t a = 0; a < n; ++a) {
    for (std::uint32_t b = a; b < n; ++b) {
      const std::optional<double> entry = parse_whole(rows[a].cells[b]);
      if (entry != parse_whole(rows[b].cells[a]) || (entry != 0 && (entry != 1 || a == b)))
        return std::nullopt;
      if (entry == 1) g.edges.emplace_back(a, b);
    }
  }
  return input_graph{.content = std::move(g), .reading = "an adjacency matrix"};
}

/// For rows that nothing in the file calls points.
inline input_graph points_or_edges(const std::vector<text_row>& rows, const read_options& options,
                                   std::string_view noun) {
  if (!options.columns.empty() || !options.basis.empty())
    return points_from_rows(rows, options, noun);
  if (auto matrix = graph_of_matrix(rows, options)) return std::move(*matrix);
  if (options.rows == row_meaning::segments ||
      (options.rows == row_meaning::unknown && !options.lattice && are_segments(rows)))
    return graph_of_segments(rows, noun);
  const bool is_open =
      options.rows == row_meaning::unknown && !(options.lattice && options.lattice->rank() == 2);
  const likeness like = is_open ? likeness_to_edges(rows) : likeness::none;
  if (like == likeness::possible) {
    throw input_error(
        "these rows may be points or the two vertices of each edge; --as points or --as edges "
        "chooses");
  }
  if (like == likeness::none && options.rows != row_meaning::edges)
    return points_from_rows(rows, options, noun);
  std::vector<named_edge> pairs = pairs_in(rows, noun);
  const bool has_counts = starts_with_counts(pairs);
  if (has_counts) pairs.erase(pairs.begin());
  input_graph found = graph_of_pairs(pairs);
  if (has_counts) found.reading += " under its two counts";
  if (is_open) found.reading += " (--as points takes the rows for points)";
  return found;
}

}  // namespace udg::detail
