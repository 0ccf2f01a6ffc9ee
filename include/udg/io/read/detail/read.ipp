#pragma once

#include "udg/io/read/read.hpp"

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <utility>

#include "udg/io/formats/detail/notes.hpp"
#include "udg/io/formats/detail/record_reader.hpp"
#include "udg/io/read/detail/assumed_lattice.hpp"
#include "udg/io/read/detail/distance_setter.hpp"
#include "udg/io/read/detail/guess.hpp"
#include "udg/io/read/detail/npy_points.hpp"

#ifndef UDG_WITHOUT_LIBZIP
#include "udg/io/read/detail/arrays.hpp"
#endif

namespace udg {
namespace detail {

inline bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

#ifdef UDG_WITHOUT_LIBZIP
inline void read_npz(const std::filesystem::path&, std::string_view, const read_options&,
                     const graph_visitor&) {
  throw input_error("reading an npz needs libzip; install libzip-dev, and build again");
}
#endif

/// Passes on the graphs that the options ask for, as they ask. Errors from `visit` gain the graph's
/// place.
inline graph_visitor as_asked(const read_options& options, const graph_visitor& visit) {
  return [&, set_distances = distance_setter(options.distances),
          is_first = true](const input_graph& found) mutable {
    if (options.vertices && vertices_of(found) != *options.vertices) return;
    const auto pass_on = [&] {
      if (std::exchange(is_first, false) && found.lattice_assumed) require_likely_lattice(found);
      options.distances.empty() ? visit(found) : visit(set_distances(found));
    };
    found.place.empty() ? pass_on() : with_error_place([&] { return found.place; }, pass_on);
  };
}

/// The file's word on its lattice stands, and the options' on the distances.
inline read_options with_notes(read_options options, const json& notes) {
  try {
    if (notes.contains("lattice") && !notes["lattice"].is_null()) {
      options.wide_lattice.reset();
      options.lattice = lattice_from_json(notes["lattice"]);
    }
    if (notes.contains("lattice") && !options.lattice)
      throw input_error("the lattice's definition was too long for this file; give --lattice");
    if (options.distances.empty()) options.distances = notes.value("distances", options.distances);
    if (!(notes.value("rounding", 0.0) >= 0))
      throw input_error("the rounding in udg's notes is negative");
  } catch (const json::exception&) {
    throw input_error("udg's notes in this file are damaged");
  }
  return options;
}

/// A file without graphs is an error.
inline void read_some(const std::function<void(const graph_visitor&)>& read,
                      const read_options& options, const graph_visitor& visit) {
  bool any = false;
  read([&, pass_on = as_asked(options, visit)](const input_graph& found) {
    any = true;
    pass_on(found);
  });
  if (!any) throw input_error("there are no graphs");
}

/// Only what follows the lines that we wrote is guessed at.
inline void read_records_first(const file& in, std::string pending, const read_options& options,
                               const graph_visitor& visit) {
  const graph_visitor asked = as_asked(options, visit);
  const graph_visitor each = read_as("JSON", asked);
  if (const std::optional<std::size_t> line =
          read_record_lines(in, pending, options.vertices, each)) {
    while (in.read(pending, head_bytes << 8) > 0)
      require_at_most(pending.size(), limits::records_file_bytes, "the size of the JSON in bytes");
    json_graph_reader(options).read(decode_text(std::move(pending)), each, *line);
  }
}

}  // namespace detail

UDG_DETAIL_ONCE std::vector<std::filesystem::path> record_files(const std::filesystem::path& path) {
  if (!std::filesystem::is_directory(path)) return {path};
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(path)) {
    if (entry.path().extension() == ".jsonl" && entry.path().filename() != "start.jsonl")
      files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

UDG_DETAIL_ONCE void choose_lattice(read_options& options, const std::string& name_or_path) {
  options.wide_lattice = find_wide_lattice(name_or_path);
  if (!options.wide_lattice) options.lattice = find_lattice(name_or_path);
}

UDG_DETAIL_ONCE void parse_graphs(std::string bytes, const read_options& given,
                                  const graph_visitor& visit) {
  const bool is_npy = bytes.starts_with(detail::npy_magic);
  const bool is_zip = detail::is_zip(bytes);
  if (!is_npy && !is_zip) bytes = detail::decode_text(std::move(bytes));
  if (bytes.starts_with("c Can ") && bytes.find("\np cnf ") != std::string::npos)
    throw input_error(
        "this is a colouring problem, without its points; export dimacs for the edges");
  const detail::json notes = is_zip ? detail::json::object() : detail::take_notes(bytes);
  const read_options options = detail::with_notes(given, notes);
  const auto read = [&](const graph_visitor& pass_on) {
    const graph_visitor with_rounding = [&](input_graph found) {
      if (auto* plane = std::get_if<plane_points>(&found.content))
        plane->rounding = notes["rounding"];
      pass_on(found);
    };
    const graph_visitor& each = notes.contains("rounding") ? with_rounding : pass_on;
    if (is_zip) return detail::read_npz({}, bytes, options, detail::read_as("npz", each));
    if (!is_npy) return detail::read_text(bytes, options, each);
    std::size_t at = 0;
    const auto source = [&](std::size_t count) {
      if (count > bytes.size() - at)
        throw limit_error("false size: the npy header goes beyond the limit of the file");
      return std::string_view(bytes).substr(std::exchange(at, at + count), count);
    };
    detail::read_npy(source, bytes.size(), options, detail::read_as("npy", each));
  };
  detail::read_some(read, options, visit);
}

UDG_DETAIL_ONCE void read_graphs(const std::filesystem::path& path, const read_options& options,
                                 const graph_visitor& visit) {
  const detail::file in(path, O_RDONLY);
  std::string bytes;
  in.read(bytes, detail::head_bytes);
  const auto place = [&] { return path == "-" ? "standard input" : path.string(); };
  if (detail::starts_a_record(bytes)) {
    return with_error_place(
        place, [&] { detail::read_records_first(in, std::move(bytes), options, visit); });
  }
  if (detail::is_zip(bytes) && path != "-" && std::filesystem::is_regular_file(path)) {
    const auto read = [&](const graph_visitor& each) {
      detail::read_npz(path, {}, options, detail::read_as("npz", each));
    };
    return with_error_place(place, [&] { detail::read_some(read, options, visit); });
  }
  const bool is_binary = bytes.starts_with(detail::npy_magic) || detail::is_zip(bytes);
  in.read_rest(bytes, is_binary || detail::may_be_export(bytes) ? limits::export_bytes
                                                                : limits::text_file_bytes);
  with_error_place(place, [&] { parse_graphs(std::move(bytes), options, visit); });
}

}  // namespace udg
