#pragma once

#include "udg/io/write/write.hpp"

#include <fmt/ranges.h>

#include <cstdint>
#include <utility>
#include <variant>

#include "udg/io/formats/csv.hpp"
#include "udg/io/formats/detail/notes.hpp"
#include "udg/io/formats/detail/npy_array.hpp"
#include "udg/io/formats/detail/wide_certificate.hpp"
#include "udg/io/formats/dimacs.hpp"
#include "udg/io/formats/graphml.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/io/formats/vtx.hpp"
#include "udg/io/pictures/sketch.hpp"
#include "udg/io/read/check.hpp"
#include "udg/io/read/detail/exact_plane.hpp"
#include "udg/io/read/own_lattice.hpp"
#include "udg/io/read/read.hpp"
#include "udg/io/storage/database.hpp"
#include "udg/io/storage/detail/spool.hpp"
#include "udg/io/text/detail/decode.hpp"

namespace udg {
namespace detail {

inline const graph& lattice_points(const input_graph& input) {
  const auto* points = std::get_if<graph>(&input.content);
  if (points == nullptr)
    throw input_error("this format needs lattice coordinates; udg embed can look for some");
  return *points;
}

struct converter {
  converter(const input_graph& given, const write_options& asked)
      : input(given),
        options(asked),
        format(asked.format),
        on_lattice(std::get_if<graph>(&given.content)),
        in_plane(std::get_if<plane_points>(&given.content)) {}

  static constexpr std::size_t most_read_back = 100'000;

  const input_graph& input;
  const write_options& options;
  const std::string& format;
  const graph* on_lattice;
  const plane_points* in_plane;

  void remark(const std::string& text) const {
    if (options.remark) options.remark(text);
  }

  template <class Result>
    requires requires(Result result) { result.numerical; }
  Result with_warning(Result result) const {
    if (result.numerical && result.numerical->ambiguous())
      remark("Warning: the numerical count is ambiguous; udg verify shows the gap.");
    return result;
  }

  std::size_t count() const { return with_warning(check_count(input, options.tolerance)).edges; }

  void write_edges(const byte_sink& out) const {
    const abstract_graph edges = with_warning(check(input, options.tolerance)).edges;
    if (format == "graph6") return out(to_graph6(edges) + '\n');
    if (format == "sparse6") return out(to_sparse6(edges) + '\n');
    if (format == "cnf") return write_colouring_cnf(out, edges, options.colours);
    if (format == "dimacs") return write_dimacs(out, edges);
    if (on_lattice == nullptr && in_plane == nullptr) return write_graphml(out, edges);
    if (edges.vertices <= most_read_back) return out(as_floats(edges.edges.size(), edges));
    write_graphml(out, edges, positions_of(input), own_rounding(), notes_comment({}));
  }

  /// Exact points need no lattice to be named, as they generate one.
  std::string as_certificate_of_exact_points() const {
    const checked_graph checked = check(input, options.tolerance);
    if (checked.numerical)
      throw input_error("a certificate needs exact coordinates; udg embed can look for some");
    const std::optional<std::string> wide = wide_certificate(
        exact_points_of<rational>(*in_plane), in_plane->distances, checked.edges.edges.size());
    return wide ? *wide : to_standalone_line(record(on_own_lattice(input, checked)));
  }

  std::string as_record() const {
    if (format == "certificate" && in_plane != nullptr) return as_certificate_of_exact_points();
    const record found =
        record(lattice_points(input), count()).under(input.constraint).valued(input.valuation);
    if (format == "certificate") return to_standalone_line(found);
    return format == "compact" ? to_compact_line(found) : to_json_line(found);
  }

  std::string as_points() const {
    const std::size_t edges = count();
    const graph* rows = options.plane ? nullptr : on_lattice;
    if (format == "csv") say_what_csv_needs(rows);
    if (rows != nullptr)
      return format == "csv" ? to_csv(*rows) : format == "npy" ? to_npy(*rows) : to_vtx(*rows);
    if (format == "vtx" && in_plane != nullptr && !in_plane->expressions.empty())
      return to_vtx(*in_plane);
    return as_floats(edges, {});
  }

  std::vector<std::string> distances() const {
    return on_lattice != nullptr ? plain_distances(on_lattice->lattice()) : distances_of(input);
  }

  read_options reading() const {
    read_options asked;
    asked.distances = distances();
    return asked;
  }

  void say_what_csv_needs(const graph* rows) const {
    std::string needs =
        distances().empty() ? "" : fmt::format(" --distances '{}'", fmt::join(distances(), ","));
    try {
      if (rows != nullptr) parse_graphs(to_csv(*rows), reading(), [](const input_graph&) {});
    } catch (const input_error&) {
      const any_lattice& lattice = rows->lattice();
      needs.insert(0, lattice.definition() ? " --lattice FILE, which udg lattice --out saves,"
                                           : " --lattice " + lattice.name());
    }
    if (needs.ends_with(',')) needs.pop_back();
    if (!needs.empty()) remark("CSV has only the points; read them with" + needs + '.');
  }

  /// A reader judges the rounding by the values. Where that would give another count, the file says
  /// more.
  std::string as_floats(std::size_t edges, const abstract_graph& listed) const {
    const std::vector<std::complex<double>> positions = positions_of(input);
    const double rounding = own_rounding();
    std::string bytes = with_notes(positions, listed, rounding, false);
    if (positions.size() > most_read_back || reads_back(bytes, edges)) return bytes;
    std::string told =
        with_notes(positions, listed, options.tolerance ? *options.tolerance / 3 : rounding, true);
    if (reads_back(told, edges)) return told;
    if (count_of(bytes))
      throw check_error("in floating point these points would not read back with their {} edges",
                        edges);
    remark("In floating point the count is in doubt, so reading this file needs a --tolerance.");
    return bytes;
  }

  double own_rounding() const { return in_plane != nullptr ? in_plane->rounding : 0; }

  std::string notes_comment(std::optional<double> rounding) const {
    json notes = json::object();
    if (!distances().empty()) notes["distances"] = distances();
    if (rounding) notes["rounding"] = *rounding;
    return notes_text(notes);
  }

  std::string with_notes(const std::vector<std::complex<double>>& positions,
                         const abstract_graph& listed, double rounding, bool tells_rounding) const {
    const std::string comment =
        notes_comment(tells_rounding ? std::optional(rounding) : std::nullopt);
    if (format == "npy") return plane_npy(positions, comment);
    if (format == "vtx")
      return (comment.empty() ? "" : "(*" + comment + "*)\n") +
             to_vtx(plane_points{.positions = positions, .rounding = rounding});
    if (format == "graphml") {
      return collect_bytes(
          [&](const byte_sink& out) { write_graphml(out, listed, positions, rounding, comment); });
    }
    std::string text = csv_header("x,y", false, !distances().empty());
    if (!tells_rounding) return text + to_csv(positions).substr(4);
    const double shown =
        std::max(rounding, 5e-13);  // zeros that fill a double would not be believed
    for (const std::complex<double>& p : positions)
      text += rounded_text(p.real(), shown) + ',' + rounded_text(p.imag(), shown) + '\n';
    return text;
  }

  /// Nothing if a reader would refuse the file, or call it ambiguous.
  std::optional<std::size_t> count_of(const std::string& bytes) const {
    std::optional<std::size_t> edges;
    try {
      parse_graphs(bytes, reading(), [&](const input_graph& back) {
        const checked_count again = check_count(back);
        if (!again.numerical || !again.numerical->ambiguous()) edges = again.edges;
      });
    } catch (const error&) {
      return std::nullopt;
    }
    return edges;
  }

  bool reads_back(const std::string& bytes, std::size_t edges) const {
#ifndef UDG_WITH_EXPAT
    if (format == "graphml") return true;
#endif
    return count_of(bytes) == edges;
  }

  std::string as_picture() const {
    const std::vector<std::complex<double>> positions = positions_of(input);
    const std::size_t edges = count();
    picture_options picture = options.picture;
    if (picture.title.empty()) {
      const bool has_others = !distances_of(input).empty();
      picture.title = fmt::format("{} points, {} {}", positions.size(), edges,
                                  has_others ? "edges" : "unit distances");
      if (on_lattice != nullptr) picture.title += ", on " + on_lattice->lattice().name();
    }
    const bool exceeds_tex = format == "tikz" && !fits_tex(positions.size(), edges, picture);
    if (positions.size() + edges > options.most_shapes ||
        (exceeds_tex && options.most_shapes != SIZE_MAX)) {
      const char* const remedy = exceeds_tex
                                     ? "--full draws it whole as SVG, but TeX lacks the memory"
                                     : "--full draws it whole";
      if (picture.size || picture.edge_width || picture.edge_opacity || picture.vertex_size ||
          !picture.labels.empty() || !picture.vertex_colours.empty())
        throw input_error("a graph with {} edges is drawn as a density, which takes no style; {}",
                          edges, remedy);
      remark(fmt::format("Drawing the density of a graph with {} edges; {}.", edges, remedy));
      return format == "svg" ? to_sketch_svg(positions, picture)
                             : to_sketch_tikz(positions, picture);
    }
    const abstract_graph all = check(input, options.tolerance).edges;
    return format == "svg" ? to_svg(positions, all, picture) : to_tikz(positions, all, picture);
  }
};

}  // namespace detail

UDG_DETAIL_ONCE std::string format_named(const std::string& name) {
  constexpr std::pair<std::string_view, const char*> extensions[] = {
      {"g6", "graph6"},  {"s6", "sparse6"}, {"edge", "dimacs"},
      {"col", "dimacs"}, {"json", "jsonl"}, {"tex", "tikz"}};
  const std::string lower = detail::lowercase(name);
  for (const auto& [extension, format] : extensions) {
    if (lower == extension || lower == format) return format;
  }
  return detail::is_among(
             lower, {"graphml", "csv", "vtx", "npy", "npz", "compact", "certificate", "cnf", "svg"})
             ? lower
             : "";
}

UDG_DETAIL_ONCE void require_fitting_extension(const std::filesystem::path& path,
                                               const std::string& format) {
  const std::string extension = detail::lowercase(path.extension().string().erase(0, 1));
  const std::string promised =
      extension == "htm" ? "html"
      : detail::is_among(extension, {"html", "md", "xml", "pdf", "png", "jpg", "jpeg", "gif", "eps",
                                     "ps", "tsv", "xls", "xlsx", "gz", "bz2", "xz", "zst", "zip"})
          ? extension
          : format_named(extension);
  // These formats are special cases of what the extension promises.
  const bool fits = (promised == "jsonl" && (format == "compact" || format == "certificate")) ||
                    (promised == "dimacs" && format == "cnf") ||
                    (promised == "zip" && format == "npz") ||
                    (promised == "xml" && (format == "graphml" || format == "svg"));
  if (!promised.empty() && promised != format && !fits)
    throw input_error("{} is named as a .{} file, but would hold {}", quote_input(path.string()),
                      extension, format);
}

UDG_DETAIL_ONCE bool has_a_line_for_each_graph(const std::string& format) {
  return detail::is_among(format, {"graph6", "sparse6", "jsonl", "compact"});
}

UDG_DETAIL_ONCE void write_format(const byte_sink& out, const input_graph& input,
                                  const write_options& options) {
  const detail::converter own(input, options);
  if (detail::is_among(own.format, {"graph6", "sparse6", "dimacs", "graphml", "cnf"}))
    return own.write_edges(out);
  if (detail::is_among(own.format, {"jsonl", "compact", "certificate"}))
    return out(own.as_record());
  if (detail::is_among(own.format, {"csv", "npy", "vtx"})) return out(own.as_points());
  if (detail::is_among(own.format, {"svg", "tikz"})) return out(own.as_picture());
  throw input_error("{} is not a format of one graph", quote_input(own.format));
}

UDG_DETAIL_ONCE std::string to_format(const input_graph& input, const write_options& options) {
  return detail::collect_bytes([&](const byte_sink& out) { write_format(out, input, options); });
}

UDG_DETAIL_ONCE void write_archive(const std::filesystem::path& path,
                                   const std::function<void(const graph_visitor&)>& read) {
  const std::filesystem::path spool = path.string() + ".spool";
  if (std::filesystem::exists(spool))
    throw input_error("{} is in the way; it belongs to an unfinished database", spool.string());
  std::optional<database_writer> archive;
  std::optional<any_lattice> lattice;
  std::string constraint;
  std::string objective;
  std::uint64_t count = 0;
  try {
    read([&](const input_graph& input) {
      const graph& points = detail::lattice_points(input);
      check_count(input);
      const std::string own = input.valuation ? input.valuation->objective : "";
      if (!archive)
        archive.emplace(path, lattice.emplace(points.lattice()), database_writer::usual_bytes,
                        constraint = input.constraint, archive_packer{}, objective = own);
      if (input.constraint != constraint || own != objective)
        throw input_error("an npz holds the results of one question");
      if (points.lattice() != *lattice) {
        throw input_error(
            "an npz holds one lattice, but here are {} and {}; --only-lattice chooses",
            lattice->name(), points.lattice().name());
      }
      archive->add(++count, points.coordinates(), input.valuation ? input.valuation->value : 0);
    });
    if (!archive) throw input_error("there are no graphs");
    archive->finish();
  } catch (...) {
    if (archive) {
      archive.reset();
      detail::remove_spool(spool);
    }
    throw;
  }
}

}  // namespace udg
