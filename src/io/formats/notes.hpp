#pragma once

// An exported file carries notes on its lattice, distances and rounding. They stand where other
// programs ignore them: in a comment of the npy header, of Mathematica or of XML. CSV has no
// comments, so there the notes follow the names of columns, as in "a (lattice=moser)".

#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text/escape.hpp"
#include "io/text/json_parser.hpp"
#include "io/text/numbers.hpp"
#include "udg/io/read/input.hpp"
#include "udg/lattice/by_name.hpp"
#include "udg/lattice/detail/number_text.hpp"

namespace udg::detail {

inline constexpr std::string_view notes_mark = " udg:";

/// The distances, spelt without the generator x of their field.
inline std::vector<std::string> plain_distances(std::vector<std::string> distances,
                                                const number_field& field) {
  for (std::string& each : distances) {
    if (field.polynomial.empty() || each.find('x') == std::string::npos) continue;
    each = "sqrt(" + real_text(parse_length(each, field).squared, notation::plain) + ')';
  }
  return distances;
}

inline std::vector<std::string> plain_distances(const any_lattice& lattice) {
  return plain_distances(lattice.distances(), definition_of(lattice).field);
}

/// In a definition a decimal is an exact fraction, so each distance is first written as one.
inline std::vector<std::string> plain_distances(const lattice_definition& definition) {
  std::vector<std::string> distances;
  for (const std::string& each : definition.distances)
    distances.push_back(parse_length(each, definition.field).text);
  if (distances == std::vector<std::string>{"1"}) return {};
  return plain_distances(std::move(distances), definition.field);
}

/// The notes as the text of a comment. The text is empty if there are no notes.
inline std::string notes_text(const json& notes) {
  if (notes.empty()) return "";
  json all{{"version", 1}};
  all.update(notes);
  std::string text = all.dump(-1, ' ', true, json::error_handler_t::replace);
  // "--" would end a comment of XML, and "*)" one of Mathematica.
  for (const auto& [from, to] : {std::pair("--", "-\\u002d"), std::pair("*)", "\\u002a)")}) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at))
      text.replace(at, 2, to);
  }
  return std::string(notes_mark) + text + ' ';
}

/// Reads the notes that notes_text() wrote. Returns an empty object if the file has none.
inline json notes_in_comment(std::string_view bytes) {
  std::string_view head = bytes.substr(0, 1 << 16);
  const std::size_t mark = head.find(std::string(notes_mark) + R"({"version")");
  const std::string_view before = head.substr(0, mark);
  if (mark == std::string_view::npos ||
      !(before.ends_with('#') || before.ends_with("(*") || before.ends_with("<!--")))
    return json::object();
  head.remove_prefix(mark + notes_mark.size());
  json notes =
      with_error_place([] { return "udg's notes"; }, [&] { return take_json(head, false); });
  require_version(notes, 1, "file's note");
  return notes;
}

/// The name from which lattice_by_name() builds this lattice, apart from its distances. Returns
/// nothing if there is no such name.
inline std::optional<std::string> built_in_name_of(const any_lattice& lattice) {
  try {
    const any_lattice named = lattice_by_name(lattice.name());
    if (named == lattice || with_distances(named, plain_distances(lattice)) == lattice)
      return named.name();
    return std::nullopt;
  } catch (const input_error&) {
    return std::nullopt;
  }
}

/// The first line of a CSV file. The distances follow the name of the last column, and the other
/// notes follow the name of the first.
inline std::string header_with_notes(std::vector<std::string> names, const json& notes) {
  if (notes.contains("lattice"))
    names.front() += fmt::format(
        " (lattice={})", notes["lattice"].is_null() ? "custom" : scalar_text(notes["lattice"]));
  if (notes.contains("rounding"))
    names.front() += fmt::format(" (rounding={})", notes["rounding"].get<double>());
  if (notes.contains("distances"))
    names.back() += fmt::format(
        " (distances={})", fmt::join(notes["distances"].get<std::vector<std::string>>(), " and "));
  for (std::string& name : names) name = escape_csv(name);
  return fmt::format("{}\n", fmt::join(names, ","));
}

inline json notes_in_header(const std::vector<std::string>& names) {
  json notes = json::object();
  for (const std::string& name : names) {
    const std::size_t open = name.find('(');
    const std::size_t mark = name.find('=', open);
    if (mark == std::string::npos || !name.ends_with(')')) continue;
    const std::string key = lowercase(name.substr(open + 1, mark - open - 1));
    const std::string value = name.substr(mark + 1, name.size() - mark - 2);
    if (key == "lattice") notes[key] = value == "custom" ? json() : json(value);
    if (key == "rounding") notes[key] = evaluate(value);
    for (std::size_t at = 0; key == "distances" && at < value.size();) {
      const std::size_t end = std::min(value.find(" and ", at), value.size());
      notes[key].push_back(value.substr(at, end - at));
      at = end + std::string_view(" and ").size();
    }
  }
  return notes;
}

}  // namespace udg::detail
