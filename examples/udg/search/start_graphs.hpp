#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "../question.hpp"
#include "../streams.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/io/read/own_lattice.hpp"

namespace udg::program {

/// The user's graphs as lines of records, each on the first of `lattices` that has room for it.
/// Unless the user chose those, a graph may bring its own, and if all do, they replace them.
inline std::string read_start_graphs(const graph_source& source, const question_options& question,
                                     std::vector<any_lattice>& lattices, bool chosen) {
  std::string lines;
  std::vector<any_lattice> brought;
  bool all_bring = true;
  const auto bring = [&](const udg::graph& given) {
    const udg::graph points(question.applied_to(given.lattice()), given.points());
    if (std::ranges::count(brought, points.lattice()) == 0) brought.push_back(points.lattice());
    return points;
  };
  const auto place = [&](const input_graph& input) {
    const auto* points = std::get_if<udg::graph>(&input.content);
    const auto is_its_own = [&](const any_lattice& lattice) {
      return lattice == points->lattice() ||
             (!question.distances.empty() &&
              definition_of(lattice).basis == definition_of(points->lattice()).basis &&
              lattice == question.applied_to(points->lattice()));
    };
    if (points != nullptr && (!chosen || std::ranges::any_of(lattices, is_its_own))) {
      source.counted(input);
      all_bring = all_bring && !input.lattice_assumed;
      return bring(*points);
    }
    const checked_graph checked = source.checked(input);
    for (const any_lattice& lattice : lattices) {
      embedding found = embed_input(input, checked, lattice);
      all_bring = all_bring && !found.points;
      if (found.points) return std::move(*found.points);
    }
    if (!chosen) return bring(on_own_lattice(input, checked, source.stem()));
    throw input_error(
        "no coordinates for the start graph of {} points were found in the lattices searched",
        checked.edges.vertices);
  };
  source.read([&](const input_graph& input) {
    const udg::graph points = place(input);
    if (points.size() > 0) lines += to_json_line(record(points));
    require_at_most(lines.size(), limits::records_file_bytes / 4,
                    "the size of the start graphs in bytes");
  });
  if (lines.empty()) throw input_error("{} holds no start graph", source.path);
  if (!chosen && all_bring) lattices.clear();
  for (const any_lattice& lattice : brought) {
    if (std::ranges::count(lattices, lattice) == 0) lattices.push_back(lattice);
  }
  return lines;
}

}  // namespace udg::program
