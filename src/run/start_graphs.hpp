#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "udg/io/formats/records_file.hpp"
#include "udg/io/read/own_lattice.hpp"
#include "udg/io/read/question.hpp"
#include "udg/run/search_job.hpp"

namespace udg::detail {

inline any_lattice as_asked(const any_lattice& lattice, const search_job& job) {
  return job.distances.empty() ? lattice : with_distances(lattice, job.distances);
}

/// The job's starts as lines of records, each on the first of `lattices` that has room for it.
/// Unless the job named those, a graph may bring its own, and if all do, they replace them.
inline std::string place_start_graphs(const search_job& job, std::vector<any_lattice>& lattices) {
  const bool chosen = !job.lattices.empty();
  std::vector<any_lattice> brought;
  bool all_bring = true;
  const auto bring = [&](const graph& points) {
    if (std::ranges::count(brought, points.lattice()) == 0) brought.push_back(points.lattice());
    return points;
  };
  const auto place = [&](const start_graph& start) {
    const input_graph input = at_distances(start.input, job.distances);
    const auto* points = std::get_if<graph>(&input.content);
    if (points != nullptr && (!chosen || std::ranges::count(lattices, points->lattice()) > 0)) {
      check_count(input);
      all_bring = all_bring && !input.lattice_assumed;
      return bring(*points);
    }
    const checked_graph checked = check(input, start.tolerance);
    for (const any_lattice& lattice : lattices) {
      embedding found = embed_input(input, checked, lattice);
      all_bring = all_bring && !found.points;
      if (found.points) return std::move(*found.points);
    }
    if (!chosen) return bring(on_own_lattice(input, checked, start.lattice_name));
    throw input_error(
        "no coordinates for the start graph of {} points were found in the lattices searched{}",
        checked.edges.vertices,
        points == nullptr
            ? ""
            : fmt::format("; it is on {}, which is not among them", points->lattice().name()));
  };
  std::string lines;
  for (const start_graph& start : job.start) {
    const graph points =
        start.input.place.empty()
            ? place(start)
            : with_error_place([&] { return start.input.place; }, [&] { return place(start); });
    if (points.size() > 0) lines += to_json_line(record(points));
  }
  if (lines.empty()) throw input_error("there is no start graph with any points");
  if (!chosen && all_bring) lattices.clear();
  for (const any_lattice& lattice : brought) {
    if (std::ranges::count(lattices, lattice) == 0) lattices.push_back(lattice);
  }
  return lines;
}

}  // namespace udg::detail
