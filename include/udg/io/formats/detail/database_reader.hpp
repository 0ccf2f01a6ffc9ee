#pragma once

// The strict reader of our own databases.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "udg/io/formats/detail/npz.hpp"
#include "udg/io/read/input.hpp"

namespace udg::detail {

/// Those of the graphs in the array of this name.
inline std::vector<double> values_beside(zip_t* archive, const std::string& name,
                                         std::size_t graphs) {
  const zip_array array = picked_arrays(archive, name + "_values").front();
  zip_reader in(archive, array.entry);
  const byte_source source = in.source();
  const npy_header header = read_npy_header(source, array.entry.size);
  std::vector<double> values;
  const bool fits = header.type == "<f8" && header.shape == std::vector{graphs};
  while (fits && values.size() < graphs) values.push_back(header.value(source(8), 0));
  if (!fits || !std::ranges::all_of(values, [](double each) { return std::isfinite(each); }))
    throw input_error("the database is damaged: it must hold a value for each graph");
  in.finish();
  return values;
}

/// Each array is (m, n, rank) whole numbers, on the lattice that the archive's notes name.
inline void read_database(zip_t* archive, const json& notes, const read_options& options,
                          const graph_visitor& visit) {
  const json* named = find_member(notes, {"lattice"});
  if (named == nullptr) throw input_error("the database is damaged: it names no lattice");
  const any_lattice lattice = lattice_from_json(*named);
  const json* objective = find_member(notes, {"objective"});
  const auto read_array = [&](const zip_array& array) {
    if (objective != nullptr && array.name.ends_with("_values")) return;
    zip_reader in(archive, array.entry);
    const byte_source source = in.source();
    const npy_layout layout(read_npy_header(source, array.entry.size));
    if (layout.kind == 'f' || layout.fortran_order || layout.columns != lattice.rank())
      throw input_error("the database is damaged: it must hold rows of {} integers",
                        lattice.rank());
    std::vector<double> values;
    if (objective != nullptr) values = values_beside(archive, array.name, layout.graphs);
    for (std::size_t i = 0; i < layout.graphs; ++i) {
      const std::string_view data = source(layout.graph_bytes());
      std::vector<std::int32_t> coordinates(layout.rows * layout.columns);
      for (std::size_t k = 0; k < coordinates.size(); ++k)
        coordinates[k] = layout.coordinate(data, k);
      visit({.content = graph::from_coordinates(lattice, std::move(coordinates)),
             .place = layout.graphs > 1 ? fmt::format("graph {}", i + 1) : "",
             .reading = "points of a lattice",
             .constraint = constraint_of(notes),
             .valuation = values.empty() ? std::nullopt
                                         : std::optional(objective_value{scalar_text(*objective),
                                                                         values[i]})});
    }
    in.finish();
  };
  for (const zip_array& array : picked_arrays(archive, options.pick))
    with_error_place([&] { return array.place(); }, [&] { read_array(array); });
}

}  // namespace udg::detail
