#pragma once

#include <concepts>
#include <string>
#include <variant>
#include <vector>

#include "io/formats/notes.hpp"
#include "io/read/distance_setter.hpp"
#include "udg/io/formats/lattice_file.hpp"

namespace udg::detail {

/// Calls read(options, visit) as the notes in one of our exports ask. The file's word on its
/// lattice stands, and the options' word on the distances.
template <std::invocable<const read_options&, const graph_visitor&> Read>
void read_with_notes(const json& notes, read_options options, const graph_visitor& visit,
                     Read read) {
  std::vector<std::string> distances;
  double rounding = 0;
  try {
    if (notes.contains("lattice") && !notes["lattice"].is_null()) {
      options.wide_lattice.reset();
      options.lattice = lattice_from_json(notes["lattice"]);
    }
    if (options.distances.empty()) distances = notes.value("distances", distances);
    rounding = notes.value("rounding", rounding);
  } catch (const json::exception&) {
    throw input_error("udg's notes in this file are damaged");
  }
  if (!(rounding >= 0)) throw input_error("the rounding in udg's notes is negative");
  if (notes.contains("lattice") && width_asked_for(options) == 0 && options.columns.empty())
    throw input_error(
        "this file cannot hold the definition of its lattice; give --lattice FILE, which udg "
        "lattice --out saves");
  distance_setter set_distances(distances);
  read(options, [&](const input_graph& found) {
    if (!notes.contains("rounding") && distances.empty()) return visit(found);
    input_graph noted = distances.empty() ? found : set_distances(found);
    auto* plane = std::get_if<plane_points>(&noted.content);
    if (plane != nullptr && notes.contains("rounding")) plane->rounding = rounding;
    visit(noted);
  });
}

}  // namespace udg::detail
