#pragma once

// NumPy's array format: (n, columns) is one point set, and (m, n, columns) is m of them.

#include <algorithm>
#include <bit>
#include <charconv>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "udg/io/read/point_rows.hpp"

namespace udg {
namespace detail {

inline constexpr std::string_view npy_magic = "\x93NUMPY";

/// Returns exactly that many further bytes, valid until the next call, or throws.
using byte_source = std::function<std::string_view(std::size_t)>;

inline std::uint64_t little_endian(std::string_view bytes) {
  std::uint64_t value = 0;
  for (std::size_t i = bytes.size(); i-- > 0;)
    value = value << 8 | static_cast<unsigned char>(bytes[i]);
  return value;
}

inline void append_little_endian(std::string& bytes, std::uint64_t value, std::size_t width) {
  for (std::size_t i = 0; i < width; ++i) bytes += static_cast<char>(value >> 8 * i);
}

struct npy_layout {
  char kind = 0;  // i, u or f; a complex array counts as floats with a last axis of 2
  std::size_t width = 0;
  bool big_endian = false;
  bool fortran_order = false;
  bool complex = false;
  std::size_t graphs = 1;
  std::size_t rows = 0;
  std::size_t columns = 0;

  std::size_t graph_bytes() const { return rows * columns * width; }

  double value(std::string_view data, std::size_t index) const {
    std::uint64_t bits = little_endian(data.substr(index * width, width));
    if (big_endian) bits = __builtin_bswap64(bits) >> (64 - 8 * width);
    if (kind == 'u') return static_cast<double>(bits);
    if (kind == 'i')
      return static_cast<double>(static_cast<std::int64_t>(bits << (64 - 8 * width)) >>
                                 (64 - 8 * width));
    return width == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                      : std::bit_cast<double>(bits);
  }
};

/// What follows `key` and its colon in the header's dictionary.
inline std::string_view npy_field(std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos) throw input_error("the npy header has no \"{}\"", key);
  return trimmed(header.substr(colon + 1));
}

inline npy_layout parse_npy_header(std::string_view header) {
  npy_layout layout;
  std::string_view type = npy_field(header, "descr");
  type = trimmed(type.substr(0, type.find_first_of(",}")), "'\" ");
  const std::initializer_list<std::string_view> known = {"i1", "i2", "i4", "i8", "u1", "u2",
                                                         "u4", "u8", "f4", "f8", "c8", "c16"};
  if (type.empty() || std::ranges::count(known, type.substr(1)) == 0) {
    throw input_error("the array's type is {}; integers, float32, float64 and complex can be read",
                      quote_input(type));
  }
  layout.complex = type[1] == 'c';
  layout.kind = layout.complex ? 'f' : type[1];
  layout.width = parse_coordinate(type.substr(2)) / (layout.complex ? 2 : 1);
  layout.big_endian = type[0] == '>';
  layout.fortran_order = npy_field(header, "fortran_order").starts_with("True");

  std::string_view text = npy_field(header, "shape");
  std::vector<std::size_t> shape;
  for (const std::string& cell : split_cells(trimmed(text.substr(0, text.find(')')), "( "), ',')) {
    if (std::from_chars(cell.data(), cell.data() + cell.size(), shape.emplace_back()).ec !=
        std::errc{}) {
      throw limit_error("the array's shape has {}, which is no size within the limits",
                        quote_input(cell));
    }
  }
  if (layout.complex) shape.push_back(2);
  if (shape.size() != 2 && shape.size() != 3)
    throw input_error("the array must have the shape (n, columns) or (m, n, columns)");
  layout.columns = shape.back();
  layout.rows = shape[shape.size() - 2];
  if (shape.size() == 3) layout.graphs = shape[0];
  require_at_most(layout.rows, limits::points, "the number of points");
  require_at_most(layout.columns, limits::rank, "the number of columns");
  if (layout.graph_bytes() == 0) throw input_error("the array has no points");
  require_at_most(layout.graphs, limits::array_bytes / layout.graph_bytes(),
                  "the number of graphs in one array");
  return layout;
}

inline input_graph npy_graph(const npy_layout& layout, std::string_view data, std::size_t index,
                             const read_options& options) {
  const auto value = [&](std::size_t row, std::size_t column) {
    if (!layout.fortran_order) return layout.value(data, row * layout.columns + column);
    const std::size_t cell = index + layout.graphs * row;
    return layout.value(
        data, layout.complex ? 2 * cell + column : cell + layout.graphs * layout.rows * column);
  };
  if (const std::optional<any_lattice> lattice =
          lattice_for(layout.columns, layout.kind != 'f', options)) {
    std::vector<std::int32_t> coordinates(layout.rows * layout.columns);
    for (std::size_t row = 0, i = 0; row < layout.rows; ++row) {
      for (std::size_t column = 0; column < layout.columns; ++column) {
        const double x = value(row, column);
        const bool plain = std::abs(x) <= limits::coordinate && x == std::floor(x);
        coordinates[i++] = static_cast<std::int32_t>(
            plain ? x : static_cast<double>(parse_coordinate(fmt::format("{}", x))));
      }
    }
    return {.content = graph::from_coordinates(*lattice, std::move(coordinates)),
            .lattice_assumed = !options.lattice};
  }
  plane_points points;
  for (std::size_t row = 0; row < layout.rows; ++row) {
    points.positions.emplace_back(value(row, 0), value(row, 1));
    if (layout.kind != 'f')
      points.expressions.push_back(
          {fmt::format("{}", value(row, 0)), fmt::format("{}", value(row, 1))});
  }
  const double largest = largest_coordinate(points.positions);
  if (layout.kind == 'f' && layout.width == 4) points.rounding = std::max(largest, 1.0) * 0x1p-23;
  return {std::move(points)};
}

/// `size` is what the file or the zip entry says that it holds. Graphs are read one at a time.
inline void read_npy(const byte_source& source, std::uint64_t size, const read_options& options,
                     const graph_visitor& visit) {
  const std::string_view start = source(8);
  if (!start.starts_with(npy_magic) || start[6] < 1 || start[6] > 3)
    throw input_error("this is not an npy array of version 1 to 3");
  const std::size_t length_bytes = start[6] == 1 ? 2 : 4;
  const std::size_t header_bytes = little_endian(source(length_bytes));
  require_at_most(header_bytes, 65'535, "the length of the npy header");
  const npy_layout layout = parse_npy_header(source(header_bytes));
  const std::uint64_t stated = layout.graphs * layout.graph_bytes();
  if (const std::uint64_t present = size - 8 - length_bytes - header_bytes; stated != present) {
    throw limit_error(
        "false size: the npy header states {} bytes of data, but their limit is the {} bytes "
        "present",
        stated, present);
  }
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

inline std::string npy_header(std::string_view type, std::string_view shape) {
  std::string text =
      fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}), }}", type, shape);
  text.append(63 - (text.size() + 10) % 64, ' ') += '\n';
  std::string bytes(npy_magic);
  append_little_endian(bytes, 1, 2);
  append_little_endian(bytes, text.size(), 2);
  return bytes + text;
}

/// int8 if every value fits, else int16, else int32.
inline std::string integer_npy(std::span<const std::int32_t> values, std::string_view shape) {
  std::size_t width = 1;
  for (const std::int32_t x : values) {
    if (x != static_cast<std::int8_t>(x))
      width = std::max<std::size_t>(width, x == static_cast<std::int16_t>(x) ? 2 : 4);
  }
  std::string bytes = npy_header(fmt::format("{}i{}", width == 1 ? '|' : '<', width), shape);
  bytes.reserve(bytes.size() + values.size() * width);
  for (const std::int32_t x : values) append_little_endian(bytes, x, width);
  return bytes;
}

}  // namespace detail

/// Integers of shape (n, rank).
inline std::string to_npy(const graph& g) {
  return detail::integer_npy(g.coordinates(), fmt::format("{}, {}", g.size(), g.lattice().rank()));
}

/// float64 of shape (n, 2).
inline std::string to_npy(std::span<const std::complex<double>> positions) {
  std::string bytes = detail::npy_header("<f8", fmt::format("{}, 2", positions.size()));
  for (const std::complex<double>& p : positions) {
    for (const double x : {p.real(), p.imag()})
      detail::append_little_endian(bytes, std::bit_cast<std::uint64_t>(x), 8);
  }
  return bytes;
}

}  // namespace udg
