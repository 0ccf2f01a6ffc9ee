#pragma once

// Mathematica's lists of points, as anyone writes them.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "udg/io/read/detail/point_rows.hpp"

namespace udg::detail {

inline std::string without_block_comments(std::string text) {
  for (std::size_t at = text.find("(*"); at != std::string::npos; at = text.find("(*", at)) {
    const std::size_t end = text.find("*)", at + 2);
    if (end == std::string::npos)
      throw input_error("line {}: a comment is never closed",
                        1 + std::count(text.data(), text.data() + at, '\n'));
    for (; at < end + 2; ++at) text[at] = text[at] == '\n' ? '\n' : ' ';
  }
  return text;
}

inline input_graph read_vtx(std::string_view text, const read_options& options) {
  std::vector<text_row> rows;
  std::size_t depth = 0;
  int brackets = 0;  // round a function's arguments
  bool in_point = false;
  bool in_precision_mark = false;  // as in 0.5`20.
  const auto take = [&](std::size_t line, char c) {
    in_precision_mark = c == '`' || (in_precision_mark && (is_digit(c) || c == '.'));
    brackets = c == '{' ? 0 : brackets + (c == '[') - (c == ']');
    if (c == '{') {
      require_at_most(++depth, 2, "the depth of the braces");
      if (in_point && (rows.back().cells.size() > 1 || !rows.back().cells[0].empty()))
        throw input_error("a point is not closed before the next");
      if (in_point) rows.pop_back();
      require_at_most(rows.size() + 1, limits::points, "the number of points");
      rows.push_back({line, {""}});
      in_point = true;
    } else if (c == '}') {
      if (depth-- == 0) throw input_error("a brace closes that was never opened");
      if (in_point && rows.back().cells.back().empty()) rows.back().cells.pop_back();
      in_point = false;
    } else if (!in_point) {
      if (std::string_view(" \t,;").find(c) == std::string_view::npos)
        throw input_error("there is text outside the braces of a point");
    } else if (c == ',' && brackets == 0) {
      require_at_most(rows.back().cells.size(), limits::field_degree, "the number of coordinates");
      rows.back().cells.emplace_back();
    } else if (!in_precision_mark &&
               !((c == ' ' || c == '\t') && rows.back().cells.back().empty())) {
      rows.back().cells.back() += c;
    }
  };
  for_each_line(
      without_block_comments(std::string(text)), [&](std::size_t number, std::string_view line) {
        line = without_comment(line);
        if (rows.empty())
          line.remove_prefix(std::min(line.find('{'), line.size()));  // a title, or "points ="
        for (const char c : line) take(number, c);
        if (in_point) take(number, ' ');
      });
  if (depth != 0) throw input_error("line {}: a brace is never closed", rows.back().line);
  for (text_row& row : rows) {
    for (std::string& cell : row.cells) cell = trimmed(cell);
  }
  return points_from_rows(rows, options, "line");
}

}  // namespace udg::detail
