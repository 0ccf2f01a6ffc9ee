#pragma once

// JSON and JSON Lines, in which our own records are written too.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/exchange/export_request.hpp"
#include "io/exchange/source.hpp"
#include "io/read/exact_plane.hpp"
#include "io/read/placed_points.hpp"
#include "io/read/tree.hpp"
#include "io/text/json_parser.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/io/read/own_lattice.hpp"

namespace udg::detail {

/// A table of records may have gigabytes. So a line that is spelt as we write records takes a
/// shortcut: no tree is built, and a record of another size than the one wanted is not parsed at
/// all. Returns false for a line that is spelt otherwise.
inline bool read_record_line(std::string_view line, std::size_t number, const read_options& options,
                             certificate_reader& certificates, const graph_visitor& visit) {
  if (!is_record_line(line)) return false;
  if (options.vertices && has_another_size(line, *options.vertices)) return true;
  const std::string place = fmt::format("line {}", number);
  std::optional<input_graph> found =
      with_error_place([&] { return place; }, [&] { return certificates.parse_line(line); });
  if (!found) return false;
  found->place = place;
  visit(*found);
  return true;
}

inline void read_json(source& in, const read_options& options, const graph_visitor& visit) {
  certificate_reader certificates;
  std::size_t line = 1;
  const auto read_as_record = [&](std::string_view text) {
    return read_record_line(text, line, options, certificates, visit);
  };
  // The file is read a line at a time for as long as it holds only our own records.
  for (;; ++line) {
    const std::string_view whole = in.peek_line();
    const std::string_view text = trimmed(whole, " \t\r");
    const bool is_blank = text.empty() && line > 1 && !in.is_at_end();
    if (!is_blank && !read_as_record(text)) break;
    in.skip(whole);
  }
  const std::string text = in.take_text(limits::records_file_bytes);
  json loose_points = json::array();  // JSON Lines may have one point on each line
  for (std::string_view rest = text; !trimmed(rest, " \t\n,").empty();) {
    const std::string_view start = trimmed(rest, " \t\n,");
    line += lines_before(start, rest);
    rest = start;
    if (read_as_record(first_line(rest))) {
      rest.remove_prefix(first_line(rest).size());
      continue;
    }
    const std::string place = fmt::format("line {}", line);
    // The caller adds the place to an error from `visit`. So the graphs are collected first, and
    // visited outside with_error_place(), which would add the place a second time.
    std::vector<input_graph> graphs;
    with_error_place(
        [&] { return place; },
        [&] {
          json value = take_json(rest, true, line);
          if (!loose_points.empty() || is_point(value, options, false))
            return loose_points.push_back(std::move(value));
          tree_reader(value, options, certificates).read([&](const input_graph& found) {
            graphs.push_back(found);
          });
        });
    line += lines_before(rest, start);
    for (input_graph& found : graphs) {
      if (found.place.empty()) found.place = place;
      visit(found);
    }
  }
  if (!loose_points.empty()) tree_reader(loose_points, options, certificates).read(visit);
}

inline record record_of(const export_request& request) {
  return record(lattice_points(request.input), request.count())
      .with_annotation(request.input.annotation);
}

/// The line of points that are known by the definition of their lattice. It is the line of an
/// ordinary record if that lattice fits an any_lattice, since a reader will then take it as one.
inline std::string placed_line(const placed_points& points, const export_request& request,
                               bool is_standalone) {
  const record_annotation& annotation = request.input.annotation;
  const std::optional<any_lattice> narrow =
      readable(points.lattice, is_built_in(points.lattice)).narrow;
  if (!narrow) return wide_record_line(points, request.count(), annotation, is_standalone);
  const graph on_lattice = graph_of(*narrow, points.rows);
  annotation.question.constraint.check(on_lattice);
  const record found = record(on_lattice, request.count()).with_annotation(annotation);
  return is_standalone ? to_standalone_line(found) : to_json_line(found);
}

inline void write_record(const byte_sink& out, const export_request& request) {
  const auto placed = request.plane() != nullptr ? in_given_lattice(request.input) : std::nullopt;
  out(placed ? placed_line(*placed, request, false) : to_json_line(record_of(request)));
}

inline void write_compact(const byte_sink& out, const export_request& request) {
  out(to_compact_line(record_of(request)));
}

/// Prefers a lattice that a search could use, and above all a built-in one.
inline std::string certificate_on_own_lattice(const export_request& request,
                                              const checked_graph& checked) {
  const exact_points<rational> exact = exact_points_of<rational>(*request.plane());
  const std::size_t rank = generated_basis(exact).rows().size();
  try {
    if (rank <= limits::rank)
      return to_standalone_line(record(on_own_lattice(request.input, checked)));
  } catch (const input_error&) {
    if (rank < 2) throw;
  }
  return placed_line(
      in_generated_lattice(exact, "custom", request.plane()->distances, limits::field_degree),
      request, true);
}

/// Exact points of the plane can be certified too, on the lattice that they generate.
inline void write_certificate(const byte_sink& out, const export_request& request) {
  const plane_points* plane = request.plane();
  if (plane == nullptr) return out(to_standalone_line(record_of(request)));
  const checked_graph checked = check(request.input, request.options.tolerance);
  if (checked.numerical)
    throw input_error("a certificate needs exact coordinates; udg embed can look for some");
  if (const std::optional<placed_points> placed = in_given_lattice(request.input))
    return out(placed_line(*placed, request, true));
  out(certificate_on_own_lattice(request, checked));
}

}  // namespace udg::detail
