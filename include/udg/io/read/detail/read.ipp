#pragma once

#include "udg/io/read/read.hpp"

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <utility>

#include "udg/io/formats/detail/record_reader.hpp"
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

/// Passes on the graphs that the options ask for. Errors from `visit` gain the graph's place.
inline graph_visitor as_asked(const read_options& options, const graph_visitor& visit) {
  return [&](const input_graph& found) {
    if (options.vertices && vertices_of(found) != *options.vertices) return;
    if (found.place.empty()) return visit(found);
    with_error_place([&] { return found.place; }, [&] { visit(found); });
  };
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

UDG_DETAIL_ONCE void parse_graphs(std::string bytes, const read_options& options,
                                  const graph_visitor& visit) {
  const auto read = [&](const graph_visitor& each) {
    if (detail::is_zip(bytes)) {
      detail::read_npz({}, bytes, options, detail::read_as("npz", each));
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
