#pragma once

// parts.csv, which has a row for each part of each enumeration of a proof.

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text/rows.hpp"
#include "udg/proof/detail/partition.hpp"
#include "udg/proof/options.hpp"

namespace udg::detail {

inline constexpr const char* parts_name = "parts.csv";
inline constexpr std::string_view parts_header = "version,n,least_edges,part,visited,found,digest";

inline std::string to_parts_csv(const std::vector<finished_enumeration>& enumerations) {
  std::string text = fmt::format("{}\n", parts_header);
  for (const auto& [n, least_edges, parts] : enumerations) {
    for (std::size_t i = 0; i < parts.size(); ++i) {
      text += fmt::format("1,{},{},{},{},{},{}\n", n, least_edges, i, parts[i].visited,
                          parts[i].found, parts[i].digest);
    }
  }
  return text;
}

inline std::uint64_t count_in_cell(const std::string& cell) {
  std::uint64_t count = 0;
  const auto [end, status] = std::from_chars(cell.data(), cell.data() + cell.size(), count);
  if (status != std::errc{} || end != cell.data() + cell.size())
    throw check_error("{} is not a whole number", quote_input(cell));
  return count;
}

/// The enumerations, by their vertices and their least edges.
using enumerations_by_goal = std::map<std::pair<std::size_t, std::size_t>, finished_enumeration>;

/// The rows may come in any order. Throws check_error unless each enumeration that has a row has
/// exactly one for each part of its tree.
inline enumerations_by_goal from_parts_csv(std::string_view text) {
  const std::vector<text_row> rows = split_rows(text);
  if (rows.empty() || rows[0].cells != split_rows(parts_header)[0].cells)
    throw check_error("its first line is not {}", parts_header);
  std::map<std::pair<std::size_t, std::size_t>, std::map<std::size_t, part_count>> by_number;
  for_each_row(rows, "line", [&](const text_row& row) {
    if (&row == &rows[0]) return;  // the header
    if (row.cells.size() != rows[0].cells.size())
      throw check_error("it has too few or too many cells");
    const auto cell = [&](std::size_t column) { return count_in_cell(row.cells[column]); };
    if (cell(0) != 1)
      throw check_error("its version is {}, and this release reads version 1", cell(0));
    if (cell(3) >= proving::partition(cell(1)).size())
      throw check_error("the tree for n = {} has no part {}", cell(1), cell(3));
    std::map<std::size_t, part_count>& parts = by_number[{cell(1), cell(2)}];
    if (!parts.emplace(cell(3), part_count{cell(4), cell(5), cell(6)}).second)
      throw check_error("part {} for n = {} comes twice", cell(3), cell(1));
  });
  enumerations_by_goal enumerations;
  for (const auto& [goal, parts] : by_number) {
    finished_enumeration& whole = enumerations[goal] = {goal.first, goal.second};
    for (std::size_t number = 0, count = proving::partition(goal.first).size(); number < count;
         ++number) {
      if (!parts.contains(number))
        throw check_error("part {} is missing, for n = {} and at least {} edges", number,
                          goal.first, goal.second);
      whole.parts.push_back(parts.at(number));
    }
  }
  return enumerations;
}

}  // namespace udg::detail
