#pragma once

// What an export says of its lattice, distances and rounding, where other programs do not see it:
// in a comment of npy's header, of Mathematica or of XML. CSV has no comments, so quotes round its
// first name say that it needs a lattice, and round its last that it needs distances.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "udg/io/read/input.hpp"
#include "udg/io/text/detail/json_values.hpp"
#include "udg/lattice/detail/number_text.hpp"

namespace udg::detail {

inline constexpr std::string_view notes_mark = " udg:";

/// Its distances, spelt without the x of its field.
inline std::vector<std::string> plain_distances(const any_lattice& lattice) {
  std::vector<std::string> distances = lattice.distances();
  for (std::string& each : distances) {
    if (definition_of(lattice).field.polynomial.empty() || each.find('x') == std::string::npos)
      continue;
    each = "sqrt(" +
           real_text(parse_length(each, definition_of(lattice).field).squared, notation::plain) +
           ')';
  }
  return distances;
}

/// Empty if there is nothing to say.
inline std::string notes_text(const json& notes) {
  if (notes.empty()) return "";
  json all{{"version", 1}};
  all.update(notes);
  std::string text = all.dump(-1, ' ', true, json::error_handler_t::replace);
  // Neither may stand in a comment.
  for (const auto& [from, to] : {std::pair("--", "-\\u002d"), std::pair("*)", "\\u002a)")}) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at))
      text.replace(at, 2, to);
  }
  return std::string(notes_mark) + text + ' ';
}

/// Blanks them out of the file. They are empty if it has none.
inline json take_notes(std::string& bytes) {
  const std::string_view head = std::string_view(bytes).substr(0, 1 << 16);
  const std::size_t mark = head.find(std::string(notes_mark) + R"({"version")");
  if (mark == std::string_view::npos) return json::object();
  const std::string_view before = head.substr(0, mark);
  if (!before.ends_with('#') && !before.ends_with("(*") && !before.ends_with("<!--"))
    return json::object();
  json_values values(head.substr(mark + notes_mark.size()));
  json notes = with_error_place([] { return "udg's notes"; }, [&] { return values.next(); });
  require_version(notes, 1, "file's note");
  std::fill(bytes.begin() + mark, bytes.end() - (bytes.size() - head.size()) - values.rest().size(),
            ' ');
  return notes;
}

inline std::string csv_header(std::string names, bool needs_lattice, bool needs_distances) {
  // With both of two in quotes it would look like anyone's, and a,b needs a lattice anyway.
  if (needs_lattice && (!needs_distances || names.size() > 3))
    names.replace(0, 1, {'"', names[0], '"'});
  if (needs_distances) names.replace(names.size() - 1, 1, {'"', names.back(), '"'});
  return names + '\n';
}

inline std::string lattice_columns(std::size_t rank) {
  return std::string("a,b,c,d,e,f,g,h").substr(0, 2 * rank - 1);
}

/// Refuses a table whose header says that it needs what the options lack.
inline void require_what_csv_needs(std::string_view text, const read_options& options) {
  const std::string line =
      std::string(text.substr(0, std::min<std::size_t>(text.find('\n'), 40))) + '\n';
  const std::size_t rank =
      std::clamp<std::size_t>(std::ranges::count(line, ',') + 1, 2, limits::rank);
  const std::string names = line.starts_with('x') ? "x,y" : lattice_columns(rank);
  const bool marks_distances =
      line == csv_header(names, false, true) || line == csv_header(names, true, true);
  const bool marks_lattice = line == csv_header(names, true, false) ||
                             (names != "x,y" && line == csv_header(names, true, true));
  const bool lacks_lattice =
      marks_lattice && !options.lattice && options.columns.empty() && options.basis.empty();
  const bool lacks_distances = marks_distances && options.distances.empty() &&
                               (!options.lattice || options.lattice->distances().empty());
  if (!lacks_lattice && !lacks_distances) return;
  throw input_error("udg wrote this table from {}, which CSV cannot name; give {}",
                    lacks_lattice ? "a graph on another lattice than moser"
                                  : "a graph with other distances than 1",
                    lacks_lattice && lacks_distances ? "--lattice and --distances"
                    : lacks_lattice                  ? "--lattice"
                                                     : "--distances");
}

}  // namespace udg::detail
