#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "../embedding.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/io/read/read.hpp"

namespace udg::program {

/// The user's graphs as lines of records, each on the first of `lattices` that has room for it.
/// Unless the lattices were chosen by the user, a file that names its own replaces them.
inline std::string read_start_graphs(const std::string& path, std::vector<any_lattice>& lattices,
                                     bool chosen) {
  std::string lines;
  std::vector<any_lattice> named;
  bool all_named = true;
  const auto place = [&](const input_graph& input) {
    check_count(input);
    const auto* points = std::get_if<udg::graph>(&input.content);
    all_named = all_named && points != nullptr && !input.lattice_assumed;
    if (points != nullptr && (!chosen || std::ranges::count(lattices, points->lattice()) != 0)) {
      if (std::ranges::count(named, points->lattice()) == 0) named.push_back(points->lattice());
      return *points;
    }
    const checked_graph checked = check(input);
    for (const any_lattice& lattice : lattices) {
      if (embedding found = embed_input(input, checked, lattice); found.points)
        return std::move(*found.points);
    }
    throw input_error(
        "no coordinates for the start graph of {} points were found in the lattices searched",
        checked.edges.vertices);
  };
  for (const std::filesystem::path& file : record_files(path)) {
    read_graphs(file, {chosen ? std::optional(lattices[0]) : std::nullopt},
                [&](const input_graph& input) {
                  const udg::graph points = place(input);
                  if (points.size() > 0) lines += to_json_line(record(points));
                  require_at_most(lines.size(), limits::records_file_bytes / 4,
                                  "the size of the start graphs in bytes");
                });
  }
  if (lines.empty()) throw input_error("{} holds no start graph", path);
  if (!chosen && all_named) lattices.clear();
  for (const any_lattice& lattice : named) {
    if (std::ranges::count(lattices, lattice) == 0) lattices.push_back(lattice);
  }
  return lines;
}

}  // namespace udg::program
