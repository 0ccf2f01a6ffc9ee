#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "udg/io/formats/records_file.hpp"
#include "udg/io/read/own_lattice.hpp"
#include "udg/io/read/question.hpp"
#include "udg/run/search_job.hpp"

namespace udg::detail {

/// The lattice with the distances that the job asks for.
inline any_lattice as_asked(const any_lattice& lattice, const search_job& job) {
  return job.distances.empty() ? lattice : with_distances(lattice, job.distances);
}

/// Puts each start graph on the first of `lattices` that has room for it, and returns the graphs as
/// lines of records. If the job names no lattices, a graph may also add its own lattice to
/// `lattices`. If every graph does so, the graphs' lattices replace the usual ones.
inline std::string place_start_graphs(const search_job& job, std::vector<any_lattice>& lattices) {
  const bool are_named = !job.lattices.empty();
  std::vector<any_lattice> own_lattices;
  bool all_have_own = true;
  const auto keep_own_lattice = [&](const graph& points) {
    if (std::ranges::count(own_lattices, points.lattice()) == 0)
      own_lattices.push_back(points.lattice());
    return points;
  };
  const auto place = [&](const start_graph& start) {
    const input_graph input = at_distances(start, job.distances);
    const auto* points = std::get_if<graph>(&input.content);
    if (points != nullptr && (!are_named || std::ranges::count(lattices, points->lattice()) > 0)) {
      check_count(input);
      all_have_own = all_have_own && !input.lattice_assumed;
      return keep_own_lattice(*points);
    }
    const checked_graph checked = check(input);
    for (const any_lattice& lattice : lattices) {
      embedding found = embed_input(input, checked, lattice);
      all_have_own = all_have_own && !found.points;
      if (found.points) return std::move(*found.points);
    }
    if (!are_named) return keep_own_lattice(on_own_lattice(input, checked, start.lattice_name));
    throw input_error(
        "no coordinates for the start graph of {} points were found in the lattices searched{}",
        checked.edges.vertices,
        points == nullptr
            ? ""
            : fmt::format("; it is on {}, which is not among them", points->lattice().name()));
  };
  std::string lines;
  for (const start_graph& start : job.start) {
    const graph points = start.place.empty() ? place(start)
                                             : with_error_place([&] { return start.place; },
                                                                [&] { return place(start); });
    if (points.size() > 0) lines += to_json_line(record(points));
  }
  if (lines.empty()) throw input_error("there is no start graph with any points");
  if (!are_named && all_have_own) lattices.clear();
  for (const any_lattice& lattice : own_lattices) {
    if (std::ranges::count(lattices, lattice) == 0) lattices.push_back(lattice);
  }
  return lines;
}

}  // namespace udg::detail
