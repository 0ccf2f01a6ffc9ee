#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "udg/io/text/detail/decode.hpp"
#include "udg/io/text/detail/numbers.hpp"

namespace udg::detail {

using word_rows = std::vector<std::vector<std::string>>;

inline word_rows words_by_line(std::string_view text) {
  constexpr std::string_view gaps = " \t\r,;[]\"'";
  word_rows rows;
  for_each_line(text, [&](std::size_t, std::string_view line) {
    std::vector<std::string> words;
    if (line.starts_with("# ")) return;
    for (line = trimmed(line, gaps); !line.empty();
         line = trimmed(line.substr(words.back().size()), gaps))
      words.emplace_back(line.substr(0, line.find_first_of(gaps)));
    if (!words.empty()) rows.push_back(std::move(words));
  });
  return rows;
}

inline std::vector<std::string> colours_of_model(const word_rows& rows, std::size_t vertices) {
  std::vector<std::int64_t> literals;
  for (const std::vector<std::string>& row : rows) {
    for (std::size_t i = 1; row[0] == "v" && i < row.size() && row[i] != "0"; ++i)
      literals.push_back(parse_coordinate(row[i]));
  }
  const std::size_t count = literals.size() / vertices;
  std::vector<std::string> colours(vertices);
  for (const std::int64_t each : literals) {
    if (each > 0 && static_cast<std::size_t>(each) <= count * vertices)
      colours[(each - 1) / count] = std::to_string((each - 1) % count + 1);
  }
  if (literals.size() != count * vertices || std::ranges::count(colours, "") > 0)
    throw input_error("the solver's answer is no colouring of {} vertices", vertices);
  return colours;
}

/// Rows of two begin with the vertex, counted from 0 or from 1, and may come in any order.
inline std::vector<std::string> values_by_index(const word_rows& rows) {
  const bool has_zero =
      std::ranges::any_of(rows, [](const auto& row) { return parse_whole(row[0]) == 0; });
  std::vector<std::string> values(rows.size());
  for (const std::vector<std::string>& row : rows) {
    const double index = parse_whole(row[0]).value_or(-1) - (has_zero ? 0 : 1);
    if (row.size() != 2 || index < 0 || index >= static_cast<double>(rows.size()) ||
        !std::exchange(values[static_cast<std::size_t>(index)], row[1]).empty())
      throw input_error(
          "the row of {} must have a value alone, or a new vertex's number and a value",
          quote_input(row[0]));
  }
  return values;
}

inline std::vector<std::string> parse_vertex_values(std::string_view text, std::size_t vertices) {
  word_rows rows = words_by_line(text);
  const auto is_verdict = [](const auto& row) {
    return row.size() == 2 && row[0] == "s" && row[1].ends_with("SATISFIABLE");
  };
  if (vertices > 0 && std::ranges::any_of(rows, is_verdict))
    return colours_of_model(rows, vertices);
  if (rows.size() == vertices + 1 && !parse_decimal(rows[0].back()))
    rows.erase(rows.begin());  // a header
  std::vector<std::string> words;
  for (const std::vector<std::string>& row : rows)
    words.insert(words.end(), row.begin(), row.end());
  std::size_t unfinished = 0;
  for_each_line(text, [&](std::size_t, std::string_view line) {
    unfinished += trimmed(line, " \t\r").ends_with(',') ? 1 : 0;
  });
  if (words.size() == rows.size() && unfinished == rows.size() && unfinished > 1 &&
      text.find('[') == text.npos)
    throw input_error("every row ends with a comma, so the column of values seems to be empty");
  if (words.size() == vertices) return words;
  if (rows.size() == vertices) return values_by_index(rows);
  throw input_error("there are {} values in {} rows, for {} vertices", words.size(), rows.size(),
                    vertices);
}

}  // namespace udg::detail
