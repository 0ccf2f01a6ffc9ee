#pragma once

// NumPy's single arrays.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/exchange/export_request.hpp"
#include "io/exchange/source.hpp"
#include "io/exchange/with_notes.hpp"
#include "io/formats/npy_array.hpp"
#include "io/read/sheet.hpp"
#include "udg/io/formats/npy.hpp"

namespace udg::detail {

/// Reads one graph of an array. Two columns of floats, and rows of the options' lattice, are taken
/// as they are. Anything else becomes rows of text, which mean what they would in a table.
inline input_graph npy_graph(const npy_layout& layout, std::string_view data, std::size_t index,
                             read_options options) {
  const auto place = [&](std::size_t row, std::size_t column) {
    if (!layout.fortran_order) return row * layout.columns + column;
    const std::size_t cell = index + layout.graphs * row;
    return layout.complex ? 2 * cell + column : cell + layout.graphs * layout.rows * column;
  };
  const bool is_plain =
      options.columns.empty() && options.basis.empty() && options.rows <= row_meaning::points;
  if (is_plain && layout.kind == 'f' && layout.columns == 2) {
    plane_points points;
    for (std::size_t row = 0; row < layout.rows; ++row)
      points.positions.emplace_back(layout.value(data, place(row, 0)),
                                    layout.value(data, place(row, 1)));
    const double largest = std::max(largest_coordinate(points.positions), 1.0);
    points.rounding =
        std::max(rounding_of(points.positions), layout.width == 4 ? largest * 0x1p-23 : 0);
    return {.content = std::move(points),
            .reading = layout.complex ? "complex numbers" : "points of the plane"};
  }
  if (is_plain && options.lattice && layout.columns == options.lattice->rank()) {
    std::vector<std::int32_t> coordinates(layout.rows * layout.columns);
    for (std::size_t i = 0; i < coordinates.size(); ++i)
      coordinates[i] = layout.coordinate(data, place(i / layout.columns, i % layout.columns));
    return {.content = graph::from_coordinates(*options.lattice, std::move(coordinates)),
            .reading = "points of a lattice"};
  }
  sheet table{.rows = std::vector<text_row>(layout.rows), .noun = "row"};
  for (std::size_t row = 0; row < layout.rows; ++row) {
    table.rows[row].line = row + 1;
    for (std::size_t column = 0; column < layout.columns; ++column)
      table.rows[row].cells.push_back(layout.text(data, place(row, column)));
  }
  if (layout.shape.size() == 3 && options.rows == row_meaning::unknown && layout.columns == 2)
    options.rows = row_meaning::points;
  unused_parts unused;
  input_graph found = graph_of_sheet(std::move(table), options, unused);
  found.reading += unused.text();
  return found;
}

/// Reads the graphs of an array one at a time. `size` counts the array's bytes, with its header.
inline void read_array(const byte_source& bytes, std::uint64_t size, const read_options& options,
                       const graph_visitor& visit) {
  const npy_layout layout(read_npy_header(bytes, size), options.transpose);
  if (layout.fortran_order)
    require_at_most(layout.data_bytes, limits::text_file_bytes,
                    "the size of an array in Fortran order");
  std::string_view data = layout.fortran_order ? bytes(layout.data_bytes) : "";
  for (std::size_t i = 0; i < layout.graphs; ++i) {
    if (!layout.fortran_order) data = bytes(layout.graph_bytes());
    input_graph found = npy_graph(layout, data, i, options);
    if (layout.graphs > 1) found.place = fmt::format("graph {}", i + 1);
    visit(found);
  }
}

/// The source refers to `bytes`, so they must outlive it.
inline byte_source source_of(std::string_view bytes) {
  return [bytes](std::size_t count) mutable {
    if (count > bytes.size())
      throw limit_error("false size: the npy header goes beyond the limit of the file");
    return std::exchange(bytes, bytes.substr(count)).substr(0, count);
  };
}

inline void read_npy(source& in, const read_options& given, const graph_visitor& visit) {
  const std::string bytes = in.take_bytes(limits::export_bytes);
  read_with_notes(notes_in_comment(bytes), given, visit,
                  [&](const read_options& options, const graph_visitor& pass_on) {
                    read_array(source_of(bytes), bytes.size(), options, pass_on);
                  });
}

inline void write_npy(const byte_sink& out, const export_request& request) {
  const std::size_t edges = request.count();
  if (request.rows() != nullptr) return out(to_npy(*request.rows()));
  const float_export floats =
      request.as_floats(edges, [](double x, double) { return float_text(x); });
  out(plane_npy(floats.points.positions, notes_text(floats.notes)));
}

}  // namespace udg::detail
