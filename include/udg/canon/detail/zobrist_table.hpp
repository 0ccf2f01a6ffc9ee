#pragma once

// Algorithm 1 for a graph whose images are all small, several times as fast and with the same
// results: all isometries go through one vector of 16-bit numbers, and the keys are looked up.

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <vector>

#include "udg/canon/detail/zobrist_box.hpp"

namespace udg::detail {

/// A small cell has an octal digit for each axis.
struct zobrist_table {
  static constexpr std::size_t axes = 4;
  static constexpr std::size_t lanes = 16;
  static constexpr std::int32_t side = 8;
  static constexpr std::uint32_t most_vertices = 256;
  static constexpr std::int32_t reach = 64;  // bounds entries and coordinates, so that no sum wraps

  // A coordinate of an image is ± one of a few linear forms in the point.
  std::int16_t forms[axes][lanes];
  std::uint8_t bound_of[lanes][axes];  // by image and axis: the form, plus `lanes` for its negative
  std::uint16_t cell_weights[axes][lanes];  // by image
  std::uint32_t images;
  std::uint64_t keys[side * side * side * side];

  struct placed_images {
    std::uint16_t cells[most_vertices][lanes];
    std::uint32_t best;
    std::uint64_t hash;
  };

  /// Steps 1 to 4. Returns false if the graph is too large.
  UDG_INLINE bool place(graph_view g, placed_images& out) const {
    if (g.size() == 0 || g.size() > most_vertices) return false;
    std::int16_t bounds[2 * lanes];
    if (!measure(g, out, bounds)) return false;
    std::uint16_t corners[lanes] = {};
    for (std::size_t m = 0; m < images; ++m) {
      for (std::size_t axis = 0; axis < axes; ++axis)
        corners[m] += bounds[bound_of[m][axis]] * (1 << 3 * axis);
    }
    for (std::size_t v = 0; v < g.size(); ++v) {
      UDG_DETAIL_VECTOR_LOOP
      for (std::size_t m = 0; m < lanes; ++m) out.cells[v][m] -= corners[m];
    }
    out.best = 0;
    out.hash = 0;
    for (std::size_t first = 0; first < images; first += box_maps::count) {
      std::uint64_t hashes[box_maps::count] = {};
      for (std::size_t v = 0; v < g.size(); ++v) {
        for (std::size_t k = 0; k < box_maps::count; ++k)
          hashes[k] ^= keys[out.cells[v][first + k]];
      }
      for (std::size_t k = 0; k < box_maps::count; ++k) {
        out.best = hashes[k] >= out.hash ? first + k : out.best;
        out.hash = greatest(out.hash, hashes[k]);
      }
    }
    return true;
  }

  /// Step 5. Also writes the place that each vertex goes to.
  UDG_INLINE static void write(const zobrist_box& box, const placed_images& placed, std::uint32_t n,
                               packed_point* out, std::uint64_t* places) {
    std::int16_t cells[most_vertices + lanes];
    for (std::size_t k = 0; k < lanes; ++k) cells[n + k] = INT16_MAX;
    for (std::size_t v = 0; v < n; ++v) cells[v] = placed.cells[v][placed.best];
    for (std::size_t first = 0; first < n; first += lanes) {
      std::uint16_t smaller[lanes] = {};
      for (std::size_t w = 0; w < n; ++w) {
        UDG_DETAIL_VECTOR_LOOP
        for (std::size_t k = 0; k < lanes; ++k) smaller[k] += cells[w] < cells[first + k];
      }
      for (std::size_t v = first; v < least<std::size_t>(first + lanes, n); ++v) {
        packed_point p = 0;
        for (std::size_t axis = 0; axis < axes; ++axis)
          p += (cells[v] >> 3 * axis & 7) * box.axes[axis];
        if (!box.layout.allows(p)) box.faults.raise(fault::coordinate_range);
        out[places[v] = smaller[v - first]] = p;
      }
    }
  }

  /// Writes the cells before they are moved, and the least value of each form and of its negative.
  UDG_INLINE bool measure(graph_view g, placed_images& out, std::int16_t* bounds) const {
    constexpr std::uint64_t each_axis = 0x0001000100010001;
    std::int16_t low[lanes];
    std::int16_t high[lanes];
    for (std::size_t k = 0; k < lanes; ++k) {
      low[k] = INT16_MAX;
      high[k] = INT16_MIN;
    }
    // A pass of its own, so that the next one spreads each coordinate over a vector from memory.
    std::uint16_t coordinates[most_vertices][axes];
    std::uint64_t all_bits = 0;
    for (std::size_t v = 0; v < g.size(); ++v) {
      const packed_point p = g[v] - g[0] + reach / 2 * each_axis;
      all_bits |= p;
      std::memcpy(coordinates[v], &p, sizeof p);
    }
    if ((all_bits & ~((reach - 1) * each_axis)) != 0) return false;
    for (std::size_t v = 0; v < g.size(); ++v) {
      const std::uint16_t* x = coordinates[v];
      UDG_DETAIL_VECTOR_LOOP
      for (std::size_t k = 0; k < lanes; ++k) {
        std::int16_t value = 0;
        std::uint16_t cell = 0;
        for (std::size_t i = 0; i < axes; ++i) {
          value += x[i] * forms[i][k];
          cell += x[i] * cell_weights[i][k];
        }
        low[k] = least(low[k], value);
        high[k] = greatest(high[k], value);
        out.cells[v][k] = cell;
      }
    }
    std::uint16_t extents = 0;
    UDG_DETAIL_VECTOR_LOOP
    for (std::size_t k = 0; k < lanes; ++k) {
      extents |= high[k] - low[k];
      bounds[k] = low[k];
      bounds[lanes + k] = -high[k];
    }
    return extents < side;
  }

  /// Null unless the box and its maps are of a kind that a table can serve.
  static std::unique_ptr<zobrist_table> make(const zobrist_box& box,
                                             const std::vector<box_maps>& maps) {
    if (std::endian::native != std::endian::little || box.layout.rank > axes || box.side < side ||
        maps.size() * box_maps::count > lanes)
      return nullptr;
    auto table = std::make_unique<zobrist_table>();
    table->images = maps.size() * box_maps::count;
    std::size_t known_forms = 0;
    for (std::size_t m = 0; m < table->images; ++m) {
      for (std::size_t axis = 0; axis < axes; ++axis) {
        std::array<std::int32_t, axes> form{};
        for (std::size_t i = 0; i < axes; ++i) {
          form[i] =
              maps[m / box_maps::count].entries[i][axis * box_maps::count + m % box_maps::count];
          if (form[i] > reach || form[i] < -reach) return nullptr;
          table->cell_weights[i][m] += form[i] * (1 << 3 * axis);
        }
        if (!table->note_form(form, known_forms, table->bound_of[m][axis])) return nullptr;
      }
    }
    for (std::size_t cell = 0; cell < std::size(table->keys); ++cell) {
      std::uint64_t number = 0;
      for (std::size_t axis = axes; axis-- > 0;)
        number = number * box.radix + (cell >> 3 * axis & 7);
      table->keys[cell] = zobrist_key(number);
    }
    return table;
  }

  /// Returns false if it is new, and there is no lane left for it.
  bool note_form(const std::array<std::int32_t, axes>& form, std::size_t& known,
                 std::uint8_t& bound) {
    for (std::size_t k = 0; k < lanes; ++k) {
      bool same = true;
      bool negative = true;
      for (std::size_t i = 0; i < axes; ++i) {
        if (k == known) forms[i][k] = static_cast<std::int16_t>(form[i]);
        same = same && forms[i][k] == form[i];
        negative = negative && forms[i][k] == -form[i];
      }
      known = std::max(known, k + 1);
      bound = same ? k : lanes + k;
      if (same || negative) return true;
    }
    return false;
  }
};

}  // namespace udg::detail
