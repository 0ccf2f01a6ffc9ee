#pragma once

// Reads the graphs of an npz. An archive that has only arrays of points is streamed, whatever its
// size. An archive that also has other arrays is read as a tree, like JSON.

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "io/exchange/database.hpp"
#include "io/exchange/npy.hpp"
#include "io/read/tree.hpp"

#ifdef UDG_WITH_LIBZIP
#include "io/formats/npz.hpp"
#endif

namespace udg::detail {

#ifndef UDG_WITH_LIBZIP

inline void read_npz(source&, const read_options&, const graph_visitor&) {
  throw input_error("reading an npz needs libzip; install libzip-dev, and build again");
}

#else

/// Turns an array into nested lists, from this axis on. `first` is the index of the first number.
inline json array_tree(const npy_header& header, std::string_view data, std::size_t axis = 0,
                       std::size_t first = 0) {
  if (axis == header.shape.size()) {
    const auto number = [&](std::size_t index) { return header.text(data, index); };
    return header.complex ? number(2 * first) + number(2 * first + 1) + 'i' : number(first);
  }
  std::size_t stride = 1;
  for (std::size_t other = 0; other < header.shape.size(); ++other) {
    if (header.fortran_order ? other < axis : other > axis) stride *= header.shape[other];
  }
  json list = json::array();
  for (std::size_t i = 0; i < header.shape[axis]; ++i)
    list.push_back(array_tree(header, data, axis + 1, first + i * stride));
  return list;
}

/// Turns the archive into an object with a key for each array. Arrays of text and of objects are
/// left out. Nothing is unpickled.
inline json archive_tree(zip_t* archive, const std::vector<zip_array>& arrays) {
  require_at_most(arrays.size(), limits::object_keys,
                  "the number of arrays that are not all points");
  json tree = json::object();
  std::size_t values = 0;
  for (const zip_array& array : arrays) {
    with_error_place(
        [&] { return array.place(); },
        [&] {
          zip_reader in(archive, array.entry);
          const npy_header header = read_npy_header(in.source(), array.entry.size);
          if (header.kind == 0 && !names_edges(array.name) && !names_points(array.name)) return;
          header.require_numbers();
          require_at_most(values += header.count(true), limits::json_values,
                          "the number of values");
          tree[array.name] = array_tree(header, in.source()(header.data_bytes));
          in.finish();
        });
  }
  return tree;
}

inline bool holds_only_points(zip_t* archive, const std::vector<zip_array>& arrays) {
  return std::ranges::all_of(arrays, [&](const zip_array& array) {
    // The paper's keys are "<batch>_<n>" or "<n>".
    if (array.name.find_first_not_of("0123456789_") == std::string::npos) return true;
    return with_error_place(
        [&] { return array.place(); },
        [&] {
          zip_reader in(archive, array.entry);
          const npy_header header = read_npy_header(in.source(), array.entry.size);
          const bool may_be_edges =
              header.kind != 'f' && header.shape.size() == 2 && header.shape[1] <= 3;
          const bool has_rows = header.complex ? !header.shape.empty() : header.shape.size() > 1;
          return header.kind != 0 && has_rows && !may_be_edges && !names_edges(array.name);
        });
  });
}

/// Unpacks an array piece by piece. An error gains the array's name.
inline void read_entry(zip_t* archive, const zip_array& array, const array_reader& read) {
  with_error_place([&] { return array.place(); },
                   [&] {
                     zip_reader entry(archive, array.entry);
                     read(entry.source(), array.entry.size);
                     entry.finish();
                   });
}

inline std::string_view comment_of(zip_t* archive) {
  int length = 0;
  const char* comment = zip_get_archive_comment(archive, &length, ZIP_FL_ENC_RAW);
  return {comment, static_cast<std::size_t>(length)};
}

inline void read_own_archive(zip_t* archive, const database_index& index, const std::string& pick,
                             const graph_visitor& visit) {
  for (const zip_array& array : picked_arrays(archive, pick)) {
    const auto open = [&](const std::string& name, const array_reader& read) {
      const zip_array named = name == array.name ? array : picked_arrays(archive, name).front();
      read_entry(archive, named, read);
    };
    if (!holds_values(index, array.name)) read_database_array(index, array.name, open, visit);
  }
}

inline void read_npz(source& in, const read_options& options, const graph_visitor& visit) {
  const bool is_on_disk = in.path() != "-" && std::filesystem::is_regular_file(in.path());
  const std::string bytes = is_on_disk ? "" : in.take_bytes(limits::export_bytes);
  const zip_archive archive = open_zip(in.path(), ZIP_RDONLY, bytes);
  if (const std::optional<database_index> index = index_from_comment(comment_of(archive.get())))
    return read_own_archive(archive.get(), *index, options.pick, visit);
  const std::vector<zip_array> arrays = arrays_of(archive.get());
  if (arrays.empty() && zip_get_num_entries(archive.get(), 0) > 0) {
    const char* first = zip_get_name(archive.get(), 0, 0);
    throw input_error("this is a zip archive without NumPy arrays; unpack {} from it first",
                      quote_input(first != nullptr ? first : ""));
  }
  if (!holds_only_points(archive.get(), arrays)) {
    const json tree = archive_tree(archive.get(), arrays);
    certificate_reader certificates;
    return tree_reader(tree, options, certificates).read(visit);
  }
  for (const zip_array& array : picked_arrays(archive.get(), options.pick)) {
    read_entry(archive.get(), array, [&](const byte_source& entry, std::uint64_t size) {
      read_array(entry, size, options, visit);
    });
  }
}

#endif

}  // namespace udg::detail
