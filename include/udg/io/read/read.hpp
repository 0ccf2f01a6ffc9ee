#pragma once

// Reads graphs from any of the formats, telling them apart by their content.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "udg/io/formats/graphml.hpp"
#include "udg/io/formats/vtx.hpp"
#include "udg/io/read/detail/arrays.hpp"
#include "udg/io/read/detail/detect.hpp"
#include "udg/io/read/detail/json_points.hpp"
#include "udg/io/read/detail/source_points.hpp"
#include "udg/io/read/detail/table.hpp"

namespace udg {
namespace detail {

inline constexpr std::size_t head_bytes = 4096;

inline bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

/// Puts the name of the format before each graph's reading.
inline graph_visitor read_as(std::string_view format, const graph_visitor& visit) {
  return [format, &visit](const input_graph& found) {
    input_graph named = found;
    named.reading =
        fmt::format("{}{}{}", format, found.reading.empty() ? "" : " with ", found.reading);
    visit(named);
  };
}

/// After another reader has failed. If this one finds nothing either, that failure stands.
inline bool try_literals(std::string_view text, const read_options& options,
                         const graph_visitor& visit) {
  if (text.size() > limits::text_file_bytes || text.find_first_of("[({") == std::string_view::npos)
    return false;
  try {
    if (point_set_finder(literal_parser(text).parse()).all().empty()) return false;
  } catch (const input_error&) {
    return false;
  }
  read_literals(text, options, read_as("code", visit));
  return true;
}

inline void read_objects(std::string_view text, const read_options& options,
                         const graph_visitor& visit) {
  json_graph_reader reader(options);
  try {
    reader.read(text, read_as("JSON", visit));
  } catch (const limit_error&) {
    throw;
  } catch (const input_error&) {
    if (reader.has_seen_json() || !try_literals(text, options, visit)) throw;
  }
}

inline void read_rows(std::string_view text, text_format format, const read_options& options,
                      const graph_visitor& visit) {
  if (const auto listed = options.rows == row_meaning::points ? std::nullopt : try_tgf(text))
    return read_as("TGF", visit)(*listed);
  std::optional<input_graph> found;
  try {
    found = format == text_format::vtx ? read_vtx(text, options) : read_table(text, options);
  } catch (const limit_error&) {
    throw;
  } catch (const input_error&) {
    if (text.find("=> ") != std::string_view::npos && text.find("| ") < text.find("=> "))
      throw input_error("the points are given by cases; write them as one list");
    if (!try_literals(text, options, visit)) throw;
  }
  if (found) read_as(format == text_format::vtx ? "Mathematica's lists" : "a table", visit)(*found);
}

inline void read_text(std::string_view text, const read_options& options,
                      const graph_visitor& visit) {
  const text_format format = detect_format(text);
  if (format != text_format::objects && !may_be_export(text.substr(0, head_bytes)))
    require_at_most(text.size(), limits::text_file_bytes, "the size of the text in bytes");
  switch (format) {
    case text_format::objects:
      return read_objects(text, options, visit);
    case text_format::literals:
      return read_literals(text, options, read_as("code", visit));
    case text_format::graphml:
      return read_graphml(text, read_as("GraphML", visit));
    case text_format::edge_list:
      return visit(read_edge_list(text));
    case text_format::dimacs:
      return visit({.content = parse_dimacs(text), .reading = "DIMACS"});
    case text_format::graph6:
      return for_each_line(
          text,
          [&](std::size_t, std::string_view line) {
            if (!trimmed(line).empty())
              visit({.content = parse_graph6(trimmed(line)), .reading = "graph6 or sparse6"});
          },
          limits::export_bytes);
    case text_format::vtx:
    case text_format::table:
      return read_rows(text, format, options, visit);
  }
}

/// Errors from `visit` gain the graph's place, and a file without graphs is an error.
template <std::invocable<const graph_visitor&> Read>
void read_some(Read read, const read_options& options, const graph_visitor& visit) {
  bool any = false;
  read([&](const input_graph& found) {
    any = true;
    if (options.vertices && vertices_of(found) != *options.vertices) return;
    if (found.place.empty()) {
      visit(found);
    } else {
      with_error_place([&] { return found.place; }, [&] { visit(found); });
    }
  });
  if (!any) throw input_error("there are no graphs");
}

}  // namespace detail

/// A file itself, or every *.jsonl of a directory but start.jsonl, in the order of their names.
inline std::vector<std::filesystem::path> record_files(const std::filesystem::path& path) {
  if (!std::filesystem::is_directory(path)) return {path};
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(path)) {
    if (entry.path().extension() == ".jsonl" && entry.path().filename() != "start.jsonl")
      files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

/// Calls `visit` for each graph in the bytes of a file. docs/formats.md lists the formats.
inline void parse_graphs(std::string bytes, const read_options& options,
                         const graph_visitor& visit) {
  const auto read = [&](const graph_visitor& each) {
    if (detail::is_zip(bytes)) {
      detail::read_npz(detail::open_zip({}, ZIP_RDONLY, bytes), options,
                       detail::read_as("npz", each));
    } else if (bytes.starts_with(detail::npy_magic)) {
      std::size_t at = 0;
      const auto source = [&](std::size_t count) {
        if (count > bytes.size() - at)
          throw limit_error("false size: the npy header goes beyond the limit of the file");
        return std::string_view(bytes).substr(std::exchange(at, at + count), count);
      };
      detail::read_npy(source, bytes.size(), options, detail::read_as("npy", each));
    } else {
      detail::read_text(detail::decode_text(std::move(bytes)), options, each);
    }
  };
  detail::read_some(read, options, visit);
}

/// The same for a file, or for standard input if `path` is "-". Records and an .npz file are read a
/// piece at a time, and may be of any size.
inline void read_graphs(const std::filesystem::path& path, const read_options& options,
                        const graph_visitor& visit) {
  const detail::file in(path, O_RDONLY);
  std::string bytes;
  in.read(bytes, detail::head_bytes);
  const auto place = [&] { return path == "-" ? "standard input" : path.string(); };
  const auto stream = [&](auto read) {
    with_error_place(place, [&] { detail::read_some(read, options, visit); });
  };
  if (detail::is_zip(bytes) && path != "-" && std::filesystem::is_regular_file(path)) {
    return stream([&](const graph_visitor& each) {
      detail::read_npz(detail::open_zip(path, ZIP_RDONLY), options, detail::read_as("npz", each));
    });
  }
  if (detail::starts_a_record(bytes)) {
    detail::json_graph_reader reader(options);
    return detail::for_each_piece(
        in, std::move(bytes), options.vertices, [&](std::string text, std::size_t line) {
          stream([&](const graph_visitor& each) {
            reader.read(detail::decode_text(std::move(text)), detail::read_as("JSON", each), line);
          });
        });
  }
  const bool is_binary = bytes.starts_with(detail::npy_magic) || detail::is_zip(bytes);
  in.read_rest(bytes, is_binary || detail::may_be_export(bytes) ? limits::export_bytes
                                                                : limits::text_file_bytes);
  with_error_place(place, [&] { parse_graphs(std::move(bytes), options, visit); });
}

}  // namespace udg
