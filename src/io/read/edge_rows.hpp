#pragma once

// From pairs of names or numbers to edges.

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "analysis/simple_edges.hpp"
#include "io/text/numbers.hpp"
#include "io/text/rows.hpp"
#include "udg/io/read/input.hpp"

namespace udg::detail {

using named_edge = std::array<std::string, 2>;

inline bool is_index(std::string_view text) { return parse_index(text).has_value(); }

/// The first two cells of each row.
inline std::vector<named_edge> pairs_in(const std::vector<text_row>& rows, std::string_view noun) {
  std::vector<named_edge> pairs;
  for_each_row(rows, noun, [&](const text_row& row) {
    if (row[0].empty() || row[1].empty()) throw input_error("an edge needs two vertices");
    pairs.push_back({row.cells[0], row.cells[1]});
  });
  return pairs;
}

/// Nothing if an end is not among the names, or if a name comes twice.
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

/// A graph without coordinates. With no `names`, its vertices are those of the edges. Vertices that
/// have numbers come in the order of those.
inline input_graph graph_of_pairs(const std::vector<named_edge>& pairs,
                                  std::vector<std::string> names = {}) {
  if (names.empty()) {
    std::unordered_set<std::string_view> seen;
    for (const named_edge& pair : pairs) {
      for (const std::string& end : pair) {
        if (seen.insert(end).second) names.push_back(end);
      }
    }
  }
  require_at_most(names.size(), limits::points, "the number of vertices");
  if (std::ranges::all_of(names, is_index)) std::ranges::sort(names, {}, parse_index);
  std::optional<std::vector<edge>> edges = edges_by_name(pairs, names);
  if (!edges)
    throw input_error("a vertex is listed twice, or an edge names one that is not listed");
  abstract_graph g{names.size(), std::move(*edges)};
  sort_simple_edges(g);
  return {.content = std::move(g), .reading = "an edge list", .labels = std::move(names)};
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

/// The edges among the points that these pairs name: by the points' labels, or else by their
/// numbers.
inline listed_edges edges_among(const input_graph& points, const std::vector<named_edge>& pairs) {
  const std::size_t n = vertices_of(points);
  listed_edges listed{.names = points.labels};
  if (auto by_name =
          points.labels.size() == n ? edges_by_name(pairs, points.labels) : std::nullopt) {
    listed.edges = std::move(*by_name);
  } else {
    for (const named_edge& pair : pairs) {
      if (const auto* odd = std::ranges::find_if_not(pair, is_index); odd != pair.end())
        throw check_error("a listed edge names {}, which is not one of the points",
                          quote_input(*odd));
      listed.edges.emplace_back(std::minmax({*parse_index(pair[0]), *parse_index(pair[1])}));
    }
    const std::uint32_t first = first_index(listed.edges, points);
    for (auto& [a, b] : listed.edges) {
      if (b - first >= n)
        throw check_error("a listed edge names point {}, but there are {} points from {}", b, n,
                          first);
      a -= first;
      b -= first;
    }
    listed.names.clear();
    for (std::size_t v = 0; v < n; ++v) listed.names.push_back(std::to_string(v + first));
  }
  std::ranges::sort(listed.edges);
  listed.edges.erase(std::unique(listed.edges.begin(), listed.edges.end()), listed.edges.end());
  return listed;
}

/// Notes that the file claims these edges, beside any that it has claimed already.
inline void list_edges(input_graph& found, const std::vector<named_edge>& pairs) {
  listed_edges listed = edges_among(found, pairs);
  if (found.listed) {
    const std::vector<edge> own = std::exchange(listed.edges, {});
    std::ranges::set_union(own, found.listed->edges, std::back_inserter(listed.edges));
  }
  found.reading += listed.names == found.labels ? ", and edges by name"
                                                : ", and edges numbered from " + listed.names[0];
  found.listed = std::move(listed);
}

/// The same where each point has a text that lists its neighbours. Points without labels are
/// numbered from 1, unless 0 is a neighbour.
inline void list_neighbours(input_graph& found, const std::vector<std::string>& lists) {
  if (lists.empty() || lists.size() != vertices_of(found)) return;
  std::vector<std::vector<std::string>> neighbours;
  for (const std::string& list : lists) neighbours.push_back(words_of(list, ",;|. \"'[]{}"));
  const bool has_zero = std::ranges::any_of(
      neighbours, [](const auto& own) { return std::ranges::count(own, "0") > 0; });
  std::vector<named_edge> pairs;
  for (std::size_t v = 0; v < lists.size(); ++v) {
    for (const std::string& other : neighbours[v])
      pairs.push_back(
          {found.labels.empty() ? std::to_string(v + !has_zero) : found.labels[v], other});
  }
  list_edges(found, pairs);
}

}  // namespace udg::detail
