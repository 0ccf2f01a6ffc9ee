#pragma once

// The header and the numbers of an array in NumPy's format.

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
#include <utility>
#include <vector>

#include "io/formats/little_endian.hpp"
#include "io/text/numbers.hpp"

namespace udg::detail {

inline constexpr std::string_view npy_magic = "\x93NUMPY";

/// A function that returns the next so many bytes of a file, or throws if there are too few. The
/// bytes stay valid until the next call.
using byte_source = std::function<std::string_view(std::size_t)>;

/// Writes every digit, so that a reader judges the float's rounding by its value alone.
inline std::string float_text(double x) { return fmt::format("{:+.17e}", x); }

struct npy_header {
  std::string type;
  char kind = 0;          // 'i', 'u' or 'f' (also for complex); 0 for any other type.
  std::size_t width = 0;  // The bytes of one real number.
  bool big_endian = false;
  bool fortran_order = false;
  bool complex = false;
  std::vector<std::size_t> shape;
  std::uint64_t data_bytes = 0;  // The bytes that really follow the header.

  /// The number of entries, or limits::array_bytes + 1 if there are more than that limit. With
  /// `lists`, an empty axis counts as 1, so that the result also bounds the number of nested lists.
  std::uint64_t count(bool lists = false) const {
    std::uint64_t product = 1;
    for (const std::uint64_t size : shape) {
      const std::uint64_t factor = lists ? std::max<std::uint64_t>(size, 1) : size;
      product = factor != 0 && product > limits::array_bytes / factor ? limits::array_bytes + 1
                                                                      : product * factor;
    }
    return product;
  }

  void require_numbers() const {
    if (kind == 0) {
      throw input_error(
          "the array's type is {}; integers, float32, float64 and complex can be read",
          quote_input(type));
    }
    if (const std::uint64_t stated = count() * width * (complex ? 2 : 1); stated != data_bytes) {
      throw limit_error(
          "false size: the npy header states {} bytes of data, but their limit is the {} bytes "
          "present",
          stated, data_bytes);
    }
  }

  std::string text(std::string_view data, std::size_t index) const {
    if (kind == 'f') return float_text(value(data, index));
    return kind == 'u' ? std::to_string(bits(data, index))
                       : std::to_string(signed_bits(data, index));
  }

  /// An integer of more than 53 bits is rounded.
  double value(std::string_view data, std::size_t index) const {
    if (kind == 'u') return static_cast<double>(bits(data, index));
    if (kind == 'i') return static_cast<double>(signed_bits(data, index));
    return width == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits(data, index)))
                      : std::bit_cast<double>(bits(data, index));
  }

  std::uint64_t bits(std::string_view data, std::size_t index) const {
    const std::uint64_t stored = little_endian(data.substr(index * width, width));
    return big_endian ? __builtin_bswap64(stored) >> (64 - 8 * width) : stored;
  }
  std::int64_t signed_bits(std::string_view data, std::size_t index) const {
    return static_cast<std::int64_t>(bits(data, index) << (64 - 8 * width)) >> (64 - 8 * width);
  }

  /// Throws unless the entry is a whole number within limits::coordinate.
  std::int32_t coordinate(std::string_view data, std::size_t index) const {
    const double x = value(data, index);
    const bool is_plain = std::abs(x) <= limits::coordinate && x == std::floor(x);
    return is_plain ? static_cast<std::int32_t>(x) : parse_coordinate(fmt::format("{}", x));
  }
};

/// What follows `key` and its colon in the header's dictionary.
inline std::string_view npy_field(std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos) throw input_error("the npy header has no \"{}\"", key);
  return trimmed(header.substr(colon + 1));
}

/// `size` is the length that the file or the zip entry states, with the header.
inline npy_header read_npy_header(const byte_source& source, std::uint64_t size) {
  const std::string_view start = source(8);
  if (!start.starts_with(npy_magic) || start[6] < 1 || start[6] > 3)
    throw input_error("this is not an npy array of version 1 to 3");
  const std::size_t length_bytes = start[6] == 1 ? 2 : 4;
  const std::size_t header_bytes = little_endian(source(length_bytes));
  require_at_most(header_bytes, 65'535, "the length of the npy header");
  const std::string_view text = source(header_bytes);

  npy_header header;
  header.data_bytes = size - 8 - length_bytes - header_bytes;
  const std::string_view described = npy_field(text, "descr");
  const std::string& type = header.type =
      trimmed(described.substr(0, described.find_first_of(",}")), "'\" ");
  if (!type.empty() &&
      is_among(std::string_view(type).substr(1),
               {"b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f4", "f8", "c8", "c16"})) {
    header.complex = type[1] == 'c';
    header.kind = header.complex ? 'f' : type[1] == 'b' ? 'u' : type[1];
    header.width = parse_coordinate(type.substr(2)) / (header.complex ? 2 : 1);
    header.big_endian = type[0] == '>';
  }
  header.fortran_order = npy_field(text, "fortran_order").starts_with("True");
  const std::string_view shape = npy_field(text, "shape");
  for (const std::string& cell : words_of(shape.substr(0, shape.find(')')), "(, ")) {
    if (std::from_chars(cell.data(), cell.data() + cell.size(), header.shape.emplace_back()).ec !=
        std::errc{}) {
      throw limit_error("the array's shape has {}, which is no size within the limits",
                        quote_input(cell));
    }
  }
  return header;
}

/// An array as m graphs of n rows. A complex number is a row of two.
struct npy_layout : npy_header {
  std::size_t graphs = 1;
  std::size_t rows = 0;
  std::size_t columns = 0;

  explicit npy_layout(npy_header header, bool is_transposed = false)
      : npy_header(std::move(header)) {
    if (kind == 0) require_numbers();
    if (is_transposed) {
      if (shape.size() != 2 || complex)
        throw input_error("--transpose needs a real array of two axes");
      std::swap(shape[0], shape[1]);
      fortran_order = !fortran_order;
    }
    std::vector<std::size_t> sizes = shape;
    if (complex && sizes.size() > 1 && sizes.back() == 1) sizes.pop_back();
    if (complex) sizes.push_back(2);
    if (sizes.size() != 2 && sizes.size() != 3)
      throw input_error("the array must have the shape (n, columns) or (m, n, columns)");
    columns = sizes.back();
    rows = sizes[sizes.size() - 2];
    if (sizes.size() == 3) graphs = sizes[0];
    require_at_most(rows, limits::points, "the number of points");
    require_at_most(columns, rows == columns ? limits::table_columns : limits::field_degree,
                    "the number of columns (--transpose takes each for a point)");
    if (graph_bytes() == 0) throw input_error("the array has no points");
    require_at_most(graphs, limits::array_bytes / graph_bytes(),
                    "the number of graphs in one array");
    require_numbers();
  }

  std::size_t graph_bytes() const { return rows * columns * width; }
};

inline std::string npy_start(std::string_view type, std::string_view shape,
                             const std::string& notes = {}) {
  std::string text =
      fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}), }}", type, shape);
  if (!notes.empty()) text += " #" + notes;
  text.append(63 - (text.size() + 10) % 64, ' ') += '\n';
  std::string bytes(npy_magic);
  append_little_endian(bytes, 1, 2);
  append_little_endian(bytes, text.size(), 2);
  return bytes + text;
}

/// The bytes of an .npy file, in the smallest of int8, int16 and int32 that holds every value.
inline std::string integer_npy(std::span<const std::int32_t> values, std::string_view shape,
                               const std::string& notes = {}) {
  std::size_t width = 1;
  for (const std::int32_t x : values) {
    if (x != static_cast<std::int8_t>(x))
      width = std::max<std::size_t>(width, x == static_cast<std::int16_t>(x) ? 2 : 4);
  }
  std::string bytes = npy_start(fmt::format("{}i{}", width == 1 ? '|' : '<', width), shape, notes);
  bytes.reserve(bytes.size() + values.size() * width);
  for (const std::int32_t x : values) append_little_endian(bytes, x, width);
  return bytes;
}

inline std::string plane_npy(std::span<const std::complex<double>> positions,
                             const std::string& notes = {}) {
  std::string bytes = npy_start("<f8", fmt::format("{}, 2", positions.size()), notes);
  for (const std::complex<double>& p : positions) {
    for (const double x : {p.real(), p.imag()})
      append_little_endian(bytes, std::bit_cast<std::uint64_t>(x), 8);
  }
  return bytes;
}

}  // namespace udg::detail
