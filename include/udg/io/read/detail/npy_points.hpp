#pragma once

// What the rows of anyone's array mean.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "udg/io/formats/detail/npy_array.hpp"
#include "udg/io/read/detail/edge_rows.hpp"

namespace udg::detail {

inline input_graph npy_graph(const npy_layout& layout, std::string_view data, std::size_t index,
                             const read_options& options) {
  const auto place = [&](std::size_t row, std::size_t column) {
    if (!layout.fortran_order) return row * layout.columns + column;
    const std::size_t cell = index + layout.graphs * row;
    return layout.complex ? 2 * cell + column : cell + layout.graphs * layout.rows * column;
  };
  const auto value = [&](std::size_t row, std::size_t column) {
    return layout.value(data, place(row, column));
  };
  // One table of whole numbers may be other things than points, as in text.
  if ((options.wide_lattice && layout.columns != 2) || !options.basis.empty() ||
      (layout.rows == layout.columns && layout.shape.size() == 2 && layout.columns > 2) ||
      !options.columns.empty() || (layout.columns == 3 && options.rank() != 3) ||
      (layout.kind != 'f' && layout.shape.size() == 2 &&
       (layout.columns == 2 || options.rows > row_meaning::points))) {
    std::vector<text_row> rows;
    for (std::size_t row = 0; row < layout.rows; ++row) {
      rows.push_back({row + 1, {}});
      for (std::size_t column = 0; column < layout.columns; ++column)
        rows.back().cells.push_back(layout.text(data, place(row, column)));
    }
    return points_or_edges(rows, options, "row");
  }
  if (const std::optional<any_lattice> lattice =
          lattice_for(layout.columns, layout.kind != 'f', options)) {
    std::vector<std::int32_t> coordinates(layout.rows * layout.columns);
    for (std::size_t row = 0, i = 0; row < layout.rows; ++row) {
      for (std::size_t column = 0; column < layout.columns; ++column)
        coordinates[i++] = layout.coordinate(data, place(row, column));
    }
    return {.content = graph::from_coordinates(*lattice, std::move(coordinates)),
            .lattice_assumed = !options.lattice,
            .reading = "points of a lattice"};
  }
  plane_points points;
  for (std::size_t row = 0; row < layout.rows; ++row) {
    points.positions.emplace_back(value(row, 0), value(row, 1));
    if (layout.kind != 'f')
      points.expressions.push_back(
          {layout.text(data, place(row, 0)), layout.text(data, place(row, 1))});
  }
  const double largest = largest_coordinate(points.positions);
  if (layout.kind == 'f') {
    points.rounding = std::max(rounding_of(points.positions),
                               layout.width == 4 ? std::max(largest, 1.0) * 0x1p-23 : 0);
  }
  return {.content = std::move(points),
          .reading = layout.complex ? "complex numbers" : "points of the plane"};
}

/// Graphs are read one at a time.
inline void read_npy(const byte_source& source, std::uint64_t size, const read_options& options,
                     const graph_visitor& visit) {
  const npy_layout layout(read_npy_header(source, size), options.transpose);
  const std::uint64_t stated = layout.data_bytes;
  if (layout.fortran_order)
    require_at_most(stated, limits::text_file_bytes, "the size of an array in Fortran order");
  std::string_view data = layout.fortran_order ? source(stated) : "";
  for (std::size_t i = 0; i < layout.graphs; ++i) {
    if (!layout.fortran_order) data = source(layout.graph_bytes());
    input_graph found = npy_graph(layout, data, i, options);
    if (layout.graphs > 1) found.place = fmt::format("graph {}", i + 1);
    visit(found);
  }
}

}  // namespace udg::detail
