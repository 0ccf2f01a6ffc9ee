#pragma once

// Reads graphs from any of the formats, telling them apart by their content.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "udg/io/formats/dimacs.hpp"
#include "udg/io/formats/npz.hpp"
#include "udg/io/formats/vtx.hpp"
#include "udg/io/read/json_points.hpp"
#include "udg/io/read/table.hpp"

namespace udg {
namespace detail {

enum class text_format : std::uint8_t { table, objects, vtx, dimacs, graph6 };

inline bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

inline text_format detect_format(std::string_view text) {
  const std::string_view head = trimmed(trimmed(text).substr(0, 1 << 16));
  const auto is_six_bit = [](char c) {
    return (c >= '?' && c <= '~') || c == ':' || c == '\n' || c == ' ';
  };
  if (head.starts_with(">>") ||
      (!head.empty() && std::ranges::all_of(head, is_six_bit) &&
       trimmed(head.substr(0, head.find('\n'))).find(' ') == std::string_view::npos &&
       head != "[]" && head != "{}")) {
    return text_format::graph6;
  }
  std::string lines = "\n";
  for_each_line(head, [&](std::size_t, std::string_view line) {
    line = trimmed(without_comment(line));
    if (!line.empty()) lines.append(line) += '\n';
  });
  std::string_view rest = trimmed(lines);
  if (rest.starts_with("/*")) return text_format::objects;
  if (rest.starts_with('{') && (trimmed(rest.substr(1)).starts_with('"') || rest == "{}"))
    return text_format::objects;
  if (rest.starts_with('[')) {
    rest = trimmed(rest.substr(1));
    // A single row in brackets starts a table, and so does NumPy's printed form, which has no
    // commas.
    if (rest.starts_with('{') ||
        (rest.starts_with('[') && rest.find(',') != std::string_view::npos))
      return text_format::objects;
  }
  for (const std::string_view problem : {"\np edge", "\np col", "\np\tedge"}) {
    if (lines.find(problem) != std::string::npos) return text_format::dimacs;
  }
  const std::size_t last_brace = lines.rfind('}');
  const bool braced = lines.find("\n{") != std::string::npos ||
                      lines.find("{{") != std::string::npos ||
                      (last_brace != std::string::npos && last_brace + 3 >= lines.size());
  return braced ? text_format::vtx : text_format::table;
}

inline void read_text(std::string_view text, const read_options& options,
                      const graph_visitor& visit) {
  const text_format format = detect_format(text);
  if (format != text_format::objects)
    require_at_most(text.size(), limits::text_file_bytes, "the size of the text in bytes");
  switch (format) {
    case text_format::objects:
      json_graph_reader(options).read(text, visit);
      break;
    case text_format::vtx:
      visit(read_vtx(text, options));
      break;
    case text_format::dimacs:
      visit({parse_dimacs(text)});
      break;
    case text_format::graph6:
      for_each_line(text, [&](std::size_t, std::string_view line) {
        if (!trimmed(line).empty()) visit({parse_graph6(trimmed(line))});
      });
      break;
    case text_format::table:
      visit(read_table(text, options));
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
      detail::read_npz(detail::open_zip({}, ZIP_RDONLY, bytes), options, each);
    } else if (bytes.starts_with(detail::npy_magic)) {
      std::size_t at = 0;
      const auto source = [&](std::size_t count) {
        if (count > bytes.size() - at)
          throw limit_error("false size: the npy header goes beyond the limit of the file");
        return std::string_view(bytes).substr(std::exchange(at, at + count), count);
      };
      detail::read_npy(source, bytes.size(), options, each);
    } else {
      detail::read_text(detail::decode_text(std::move(bytes)), options, each);
    }
  };
  detail::read_some(read, options, visit);
}

/// The same for a file, or for standard input if `path` is "-". An .npz file may be of any size.
inline void read_graphs(const std::filesystem::path& path, const read_options& options,
                        const graph_visitor& visit) {
  const detail::file in(path, O_RDONLY);
  std::string bytes;
  in.read(bytes, 4096);
  const bool regular = path != "-" && std::filesystem::is_regular_file(path);
  const bool streams = regular && detail::is_zip(bytes);
  if (options.vertices && bytes.starts_with(detail::record_line_start)) {
    detail::read_lines_of_size(in, bytes, *options.vertices);
    if (detail::trimmed(bytes).empty()) return;
  } else if (!streams) {
    const bool records =
        bytes.starts_with("{\"") || bytes.starts_with(detail::npy_magic) || detail::is_zip(bytes);
    // A pipe's size is unknown, and a growing buffer needs twice its room.
    in.read_rest(
        bytes, !records ? limits::text_file_bytes : limits::records_file_bytes / (regular ? 1 : 4));
  }
  with_error_place([&] { return path == "-" ? "standard input" : path.string(); },
                   [&] {
                     if (!streams) {
                       parse_graphs(std::move(bytes), options, visit);
                       return;
                     }
                     detail::read_some(
                         [&](const graph_visitor& each) {
                           detail::read_npz(detail::open_zip(path, ZIP_RDONLY), options, each);
                         },
                         options, visit);
                   });
}

}  // namespace udg
