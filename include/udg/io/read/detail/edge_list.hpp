#pragma once

// Graphs as lines of two names: networkx's edge lists, and the Trivial Graph Format, in which the
// vertices come first and end at a line with "#".

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "udg/io/read/detail/edge_rows.hpp"

namespace udg::detail {

/// The first `count` words of each line that has any.
inline std::vector<text_row> leading_words(std::string_view text, std::size_t count) {
  std::vector<text_row> rows;
  for_each_line(text, [&](std::size_t number, std::string_view line) {
    std::vector<std::string> words = split_cells(trimmed(without_comment(line)), ' ');
    words.resize(std::min(words.size(), count));
    require_at_most(rows.size(), limits::json_values, "the number of lines");
    if (!words.empty()) rows.push_back({number, std::move(words)});
  });
  return rows;
}

/// networkx follows each edge by its attributes, as in "0 1 {}".
inline bool is_attributed_edge(std::string_view line) {
  const std::vector<std::string> words = split_cells(line.substr(0, line.find('{')), ' ');
  return words.size() == 2 && line.ends_with('}') && line.find(" {") != std::string_view::npos &&
         line.substr(0, line.find('{')).find_first_of("=:([") == std::string_view::npos &&
         (line.ends_with("{}") || line.find("{'") != std::string_view::npos);
}

inline input_graph read_edge_list(std::string_view text) {
  return graph_of_pairs(pairs_in(leading_words(text, 2), "line"));
}

/// Nothing unless every line has n, m and then the ends of m edges.
inline std::optional<std::vector<input_graph>> try_graph_lines(std::string_view text) {
  const std::string_view first = trimmed(text).substr(0, trimmed(text).find('\n'));
  if (first.find_first_not_of("0123456789 \t") != std::string_view::npos ||
      split_cells(first, ' ').size() < 6)
    return std::nullopt;
  std::vector<input_graph> graphs;
  for (const text_row& row : split_rows(text, limits::json_values)) {
    std::vector<std::uint32_t> numbers;
    for (const std::string& cell : row.cells)
      numbers.push_back(parse_index(cell).value_or(UINT32_MAX));
    if (numbers.size() < 2 || numbers.size() != 2 + 2 * std::size_t{numbers[1]} ||
        numbers[0] > limits::points)
      return std::nullopt;
    const std::uint32_t base =
        std::count(numbers.begin() + 2, numbers.end(), numbers[0]) > 0 ? 1 : 0;
    abstract_graph g{numbers[0]};
    for (std::size_t i = 2; i < numbers.size(); i += 2) {
      const edge& added =
          g.edges.emplace_back(std::minmax({numbers[i] - base, numbers[i + 1] - base}));
      if (added.first == added.second || added.second >= g.vertices) return std::nullopt;
    }
    sort_simple_edges(g);
    graphs.push_back({.content = std::move(g),
                      .place = fmt::format("line {}", row.line),
                      .reading = "a graph on each line"});
  }
  return graphs;
}

/// Nothing unless the lines after the first bare "#" join the vertices before it.
inline std::optional<input_graph> try_tgf(std::string_view text) {
  std::size_t mark = text.find("\n#");
  if (mark == std::string_view::npos) return std::nullopt;
  const std::size_t end = std::min(text.find('\n', mark + 1), text.size());
  if (trimmed(text.substr(mark, end - mark)) != "#") return std::nullopt;
  std::vector<std::string> names;
  for (text_row& row : leading_words(text.substr(0, mark), 1))
    names.push_back(std::move(row.cells[0]));
  const std::vector<text_row> rows = leading_words(text.substr(end), 2);
  if (names.empty() || rows.empty() ||
      std::ranges::any_of(rows, [](const text_row& row) { return row.cells.size() < 2; }))
    return std::nullopt;
  const std::vector<named_edge> pairs = pairs_in(rows, "line");
  if (!edges_by_name(pairs, names)) return std::nullopt;
  return graph_of_pairs(pairs, std::move(names));
}

}  // namespace udg::detail
