#pragma once

// Moves graphs between files and wide lattices.

#include <cstddef>
#include <string>

#include "udg/analysis/wide_lattice.hpp"
#include "udg/io/read/input.hpp"
#include "udg/io/text/json.hpp"

namespace udg {

/// The built-in lattice of this name, or else the lattice in the file at this path.
wide_lattice find_wide_lattice(const std::string& name_or_path);

/// Puts an exact graph on a lattice, and keeps the order of its points. Points that were given on a
/// lattice keep that lattice and their coordinates. Other points are moved so that the first is 0,
/// and get the lattice that they then generate, which is called `name`.
///
/// Every edge of the graph is among the lattice's units(). If the unit vectors are too many, or
/// take too long to list, units() are the directions of the edges and their images under the
/// lattice's isometries. Throws input_error for points that are not exact, and check_error for a
/// false claim.
wide_graph to_wide_graph(const input_graph& input, std::string name = "custom");

/// The points as exact points of the plane, so that check() counts their edges without units().
input_graph as_input(const wide_graph& points);

/// One line of records.jsonl, with its newline. The edges are counted again, and the built-in
/// constraints of the annotation are tested. A false claim throws check_error.
std::string to_json_line(const wide_graph& points, std::size_t edges,
                         const record_annotation& annotation = {});

/// A lattice together with its units(), even if that list came from a graph.
nlohmann::ordered_json wide_lattice_to_json(const wide_lattice& lattice);

/// The inverse of wide_lattice_to_json().
wide_lattice wide_lattice_from_json(const nlohmann::ordered_json& value);

}  // namespace udg
