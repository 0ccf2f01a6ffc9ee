#pragma once

// A label or a colour for each vertex.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/read/names.hpp"
#include "io/text/json_values.hpp"
#include "io/text/numbers.hpp"
#include "io/text/source_code.hpp"
#include "udg/graph/abstract_graph.hpp"
#include "udg/io/text/json.hpp"

namespace udg::detail {

using text_lines = std::vector<std::string_view>;

inline void require_proper(const std::vector<std::string>& colours, const abstract_graph& g) {
  for (const auto& [a, b] : g.edges) {
    if (colours[a] == colours[b])
      throw check_error(
          "the colouring is for another graph: both ends of the edge from point {} to point "
          "{} have colour {}",
          a + 1, b + 1, colours[a]);
  }
}

/// The lines that start with "v" have the solver's value for each variable.
inline std::vector<std::string> colours_of_model(const text_lines& lines, const abstract_graph& g) {
  std::vector<std::int64_t> literals;
  for (const std::string_view line : lines) {
    for (const std::string& word : words_of(line.starts_with("v ") ? line.substr(2) : "")) {
      if (word != "0") literals.push_back(parse_coordinate(word));
    }
  }
  const std::size_t count = literals.size() / std::max<std::size_t>(g.vertices, 1);
  std::vector<std::string> colours(g.vertices);
  for (const std::int64_t each : literals) {
    if (each > 0 && static_cast<std::size_t>(each) <= count * g.vertices)
      colours[(each - 1) / count] = std::to_string((each - 1) % count + 1);
  }
  if (literals.size() != count * g.vertices || std::ranges::count(colours, "") > 0)
    throw input_error("the solver's answer is no colouring of {} vertices", g.vertices);
  require_proper(colours, g);
  return colours;
}

/// The colourings in the text or the JSON that `udg colour` prints, or none for any other text.
inline std::vector<std::vector<std::string>> printed_colourings(std::string_view text,
                                                                const text_lines& lines) {
  constexpr std::string_view heading = "colouring:";
  std::vector<std::vector<std::string>> found;
  const auto take_json = [&](std::string_view object) {
    const json parsed = parse_json(object);
    const json* list = find_member(parsed, {"colouring"});
    if (list == nullptr || !list->is_array()) throw input_error("\"colouring\" must be a list");
    found.emplace_back();
    for (const json& colour : *list)
      found.back().push_back(colour.is_string() ? colour.get<std::string>() : dump(colour));
  };
  const bool is_json =
      !lines.empty() && lines[0].starts_with('{') && contains(text, "\"colouring\"");
  if (is_json && !lines[0].ends_with('}')) {
    take_json(text);
    return found;
  }
  for (const std::string_view line : lines) {
    if (is_json) take_json(line);
    if (line.starts_with(heading)) found.push_back(words_of(line.substr(heading.size())));
  }
  return found;
}

/// Nothing unless each line has a vertex's number and then a value. The numbers start from 0 or
/// from 1, and may come in any order.
inline std::optional<std::vector<std::string>> values_by_number(const text_lines& lines) {
  constexpr std::string_view separators = ",;:| \t";
  std::vector<std::pair<std::uint32_t, std::string>> numbered;
  for (const std::string_view line : lines) {
    const std::size_t end = line.find_first_of(separators);
    const std::optional<std::uint32_t> number = parse_index(unquoted(line.substr(0, end)));
    if (end == std::string_view::npos || !number) return std::nullopt;
    numbered.emplace_back(*number, unquoted(trimmed(line.substr(end), separators)));
  }
  std::ranges::sort(numbered);
  std::vector<std::string> values;
  for (auto& [number, value] : numbered) {
    if (numbered.size() < 2 || numbered[0].first > 1 || number != numbered[0].first + values.size())
      return std::nullopt;
    if (value.empty()) throw input_error("the value of vertex {} is empty", number);
    values.push_back(std::move(value));
  }
  return values;
}

/// Commas or semicolons separate the values of a list, or else spaces do.
inline std::vector<std::string> values_of_list(std::string_view text) {
  if (text.starts_with('[') && text.ends_with(']')) text = text.substr(1, text.size() - 2);
  const bool has_commas = find_outside(text, ",;") != std::string_view::npos;
  std::vector<std::string> values;
  for (const std::string_view value : split_outside(text, has_commas ? ",;\n" : " \t\n"))
    values.push_back(unquoted(value));
  return values;
}

/// A first line is a header only if it has the name of a column, so that no value is lost as one.
inline bool is_header_of_values(std::string_view line) {
  const std::vector<std::string> names = words_of(lowercase(line), ",;| \t\"");
  return !names.empty() && names.size() <= 2 &&
         (names_label(names[0]) || is_among(names.back(), {"colour", "color", "colours", "colors",
                                                           "labels", "class", "value", "values"}));
}

inline std::vector<std::string> parse_vertex_values(std::string_view text,
                                                    const abstract_graph& g) {
  text_lines lines;
  for_each_line(text, [&](std::size_t, std::string_view line) {
    const bool is_empty = trimmed(line, " \t,;").empty();
    if (!is_empty && !line.starts_with("# ")) lines.push_back(trimmed(line));
  });
  const auto is_verdict = [](std::string_view line) {
    return line.starts_with("s ") && line.ends_with("SATISFIABLE");
  };
  if (std::ranges::any_of(lines, is_verdict)) return colours_of_model(lines, g);
  if (const auto printed = printed_colourings(text, lines); !printed.empty()) {
    const auto fitting = std::ranges::find_if(
        printed, [&](const auto& colours) { return colours.size() == g.vertices; });
    if (fitting == printed.end())
      throw input_error("there is no colouring of {} vertices", g.vertices);
    require_proper(*fitting, g);
    return *fitting;
  }
  const bool has_header =
      lines.size() == g.vertices + 1 &&
      (is_header_of_values(lines[0]) ||
       (!has_digit(lines[0]) && values_by_number({lines.begin() + 1, lines.end()})));
  const std::size_t columns = has_header ? words_of(lines[0], ",;|\t").size() : 1;
  if (has_header) lines.erase(lines.begin());
  std::optional<std::vector<std::string>> values = values_by_number(lines);
  if (columns > 2 || (columns == 2 && !values))
    throw input_error(
        "a table of values needs just two columns: each vertex's number, and then its value");
  const bool is_one_list = !lines.empty() && lines[0].starts_with('[') && !contains(lines[0], "]");
  if (!values && lines.size() >= g.vertices && !is_one_list) {
    values.emplace();
    for (const std::string_view line : lines)
      values->push_back(unquoted(line.substr(0, line.find_last_not_of(",;") + 1)));
  }
  if (!values) values = values_of_list(fmt::format("{}", fmt::join(lines, "\n")));
  if (values->size() != g.vertices)
    throw input_error("there are {} values, for {} vertices", values->size(), g.vertices);
  return std::move(*values);
}

}  // namespace udg::detail
