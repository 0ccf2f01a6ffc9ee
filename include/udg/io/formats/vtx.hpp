#pragma once

// Mathematica's lists of points: {x, y} on each line, or one list of them all.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "udg/io/read/detail/point_rows.hpp"
#include "udg/lattice/exact_position.hpp"

namespace udg {
namespace detail {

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

/// For the expressions that the exact arithmetic cannot hold.
inline std::string in_mathematica_spelling(std::string_view expression) {
  std::string text;
  std::string closers;
  for (const char c : expression) {
    text += c;
    if (c == '(') closers += ')';
    for (const std::string_view name : {"Sqrt(", "Exp(", "Cos(", "Sin(", "Re(", "Im(", "Pi"}) {
      const std::size_t start = text.size() - std::min(name.size(), text.size());
      if (lowercase(text.substr(start)) != lowercase(name)) continue;
      text.replace(start, name.size(), name);
      if (c == '(') std::tie(text.back(), closers.back()) = std::pair('[', ']');
    }
    if (c == ')' && !closers.empty()) {
      text.back() = closers.back();
      closers.pop_back();
    }
    if (text.ends_with("**")) text.replace(text.size() - 2, 2, "^");
  }
  return text;
}

}  // namespace detail

/// Exact coordinates. The roots are nested where the lattice's unit length or its field needs that.
inline std::string to_vtx(const graph& g) {
  std::string text;
  for (std::size_t v = 0; v < g.size(); ++v) {
    const auto [x, y] = detail::position_text(g.lattice(), g[v], detail::notation::mathematica);
    text += fmt::format("{{{}, {}}}\n", x, y);
  }
  return text;
}

/// As exact as the points are.
inline std::string to_vtx(const plane_points& points) {
  const std::optional<detail::algebraic> generator = detail::parse_generator(points.field);
  const auto exact = [&](const std::string& expression) {
    try {
      return real_text(detail::parse_expression<detail::algebraic>(expression, generator),
                       detail::notation::mathematica);
    } catch (const input_error&) {
      return detail::in_mathematica_spelling(expression);
    }
  };
  const auto rounded = [&](double x) { return detail::rounded_text(x, points.rounding); };
  const auto in_units = [&](const std::string& x) {
    return points.unit_squared == "1"
               ? exact(x)
               : fmt::format("({})/Sqrt[{}]", exact(x), exact(points.unit_squared));
  };
  std::string text;
  for (std::size_t v = 0; v < points.positions.size(); ++v) {
    text += points.expressions.empty()
                ? fmt::format("{{{}, {}}}\n", rounded(points.positions[v].real()),
                              rounded(points.positions[v].imag()))
                : fmt::format("{{{}, {}}}\n", in_units(points.expressions[v][0]),
                              in_units(points.expressions[v][1]));
  }
  return text;
}

}  // namespace udg
