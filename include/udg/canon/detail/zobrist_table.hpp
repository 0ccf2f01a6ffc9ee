#pragma once

// Algorithm 1 for a graph whose images are all small, several times as fast and with the same
// results: all isometries go through one vector of 16-bit numbers, and the keys are looked up.

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "udg/canon/detail/zobrist_box.hpp"
#include "udg/canon/edit.hpp"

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
  std::uint16_t cell_weights[axes][lanes];   // by image
  std::uint8_t products[lanes][lanes];       // one isometry, and then another
  packed_point half_points[2][side * side];  // by the low two digits of a cell, and by the high two
  std::uint32_t images;
  std::uint64_t keys[side * side * side * side];

  /// What steps 1 to 3 find. An edit that moves no corner changes each hash by one key.
  struct [[gnu::may_alias]] summary {
    std::uint64_t hashes[lanes];
    std::int16_t bounds[2 * lanes];  // the least value of each form, and of its negative
    std::uint16_t corners[lanes];
    packed_point origin;
    std::uint64_t is_small;  // or else the rest is unset
  };

  using point_list = std::uint16_t[most_vertices][axes];

  /// Steps 1 to 3. Returns false if the graph is too large.
  UDG_INLINE bool summarize(graph_view g, summary& out) const {
    point_list points;
    if (!measure(g, points, out)) return false;
    std::uint16_t cells[most_vertices][lanes];
    for (std::size_t v = 0; v < g.size(); ++v) find_cells(points[v], out, cells[v]);
    for (std::size_t first = 0; first < images; first += box_maps::count) {
      std::uint64_t hashes[box_maps::count] = {};
      for (std::size_t v = 0; v < g.size(); ++v) {
        for (std::size_t k = 0; k < box_maps::count; ++k) hashes[k] ^= keys[cells[v][first + k]];
      }
      for (std::size_t k = 0; k < box_maps::count; ++k) out.hashes[first + k] = hashes[k];
    }
    return true;
  }

  /// The same after an edit. Returns false if that may move a corner.
  UDG_INLINE bool advance(const graph_edit& edit, const summary& old, summary& out) const {
    std::uint16_t point[axes];
    if (old.is_small == 0 || !is_near(relative(edit.point, old, point))) return false;
    const std::int16_t margin = edit.adds() ? 0 : 1;
    std::uint16_t outside = 0;
    UDG_DETAIL_VECTOR_LOOP
    for (std::size_t k = 0; k < lanes; ++k) {
      const std::int16_t value = form_at(point, k);
      outside |= (value - margin < old.bounds[k]) | (-value - margin < old.bounds[lanes + k]);
    }
    if (outside != 0) return false;
    std::uint16_t cells[lanes];
    find_cells(point, old, cells);
    out = old;
    for (std::size_t m = 0; m < images; ++m) out.hashes[m] ^= keys[cells[m]];
    return true;
  }

  /// Step 4.
  UDG_INLINE std::uint32_t best_image(const summary& known) const {
    std::uint32_t best = 0;
    for (std::uint32_t m = 1; m < images; ++m)
      best = known.hashes[m] >= known.hashes[best] ? m : best;
    return best;
  }

  UDG_INLINE std::uint64_t hash(const summary& known) const {
    std::uint64_t best = 0;
    for (std::size_t m = 0; m < images; ++m) best = greatest(best, known.hashes[m]);
    return best;
  }

  /// Step 5. Also writes the place that each vertex goes to.
  UDG_INLINE void write(const zobrist_box& box, graph_view g, const summary& known,
                        packed_point* out, std::uint64_t* places) const {
    const std::size_t n = g.size();
    const std::uint32_t best = best_image(known);
    std::int16_t cells[most_vertices + 2 * lanes];
    for (std::size_t k = 0; k < 2 * lanes; ++k) cells[n + k] = INT16_MAX;
    for (std::size_t v = 0; v < n; ++v) {
      const packed_point p = g[v] - known.origin + reach / 2 * each_axis;
      std::uint16_t cell = -known.corners[best];
      for (std::size_t i = 0; i < axes; ++i)
        cell += static_cast<std::uint16_t>(p >> 16 * i) * cell_weights[i][best];
      cells[v] = static_cast<std::int16_t>(cell);
    }
    packed_point all_bits = 0;
    for (std::size_t first = 0; first < n; first += 2 * lanes) {
      std::uint16_t smaller[2 * lanes] = {};
      for (std::size_t w = 0; w < n; ++w) {
        UDG_DETAIL_VECTOR_LOOP
        for (std::size_t k = 0; k < 2 * lanes; ++k) smaller[k] += cells[w] < cells[first + k];
      }
      for (std::size_t v = first; v < least<std::size_t>(first + 2 * lanes, n); ++v) {
        const packed_point p = half_points[0][cells[v] % 64] + half_points[1][cells[v] / 64];
        all_bits |= p + box.layout.bias;
        out[places[v] = smaller[v - first]] = p;
      }
    }
    if ((all_bits & box.layout.guard) != 0) box.faults.raise(fault::coordinate_range);
  }

  /// The images of what write() wrote are those of the graph before, in another order.
  UDG_INLINE bool summarize_written(graph_view g, const summary& before, summary& out) const {
    point_list points;
    const std::uint8_t* order = products[best_image(before)];
    for (std::size_t m = 0; m < images; ++m) out.hashes[m] = before.hashes[order[m]];
    return measure(g, points, out);
  }

 private:
  static constexpr std::uint64_t each_axis = 0x0001000100010001;

  UDG_INLINE static packed_point relative(packed_point p, const summary& known,
                                          std::uint16_t* point) {
    p += reach / 2 * each_axis - known.origin;
    std::memcpy(point, &p, sizeof p);
    return p;
  }

  UDG_INLINE static bool is_near(packed_point bits) {
    return (bits & ~((reach - 1) * each_axis)) == 0;
  }

  UDG_INLINE std::int16_t form_at(const std::uint16_t* point, std::size_t k) const {
    std::int16_t value = 0;
    for (std::size_t i = 0; i < axes; ++i) value += point[i] * forms[i][k];
    return value;
  }

  UDG_INLINE void find_cells(const std::uint16_t* point, const summary& known,
                             std::uint16_t* cells) const {
    UDG_DETAIL_VECTOR_LOOP
    for (std::size_t m = 0; m < lanes; ++m) {
      std::uint16_t cell = -known.corners[m];
      for (std::size_t i = 0; i < axes; ++i) cell += point[i] * cell_weights[i][m];
      cells[m] = cell;
    }
  }

  /// All of a summary but its hashes.
  UDG_INLINE bool measure(graph_view g, point_list& points, summary& out) const {
    out.is_small = 0;
    if (g.size() == 0 || g.size() > most_vertices) return false;
    out.origin = g[0];
    // A pass of its own, so that the next one spreads each coordinate over a vector from memory.
    packed_point all_bits = 0;
    for (std::size_t v = 0; v < g.size(); ++v) all_bits |= relative(g[v], out, points[v]);
    if (!is_near(all_bits)) return false;
    std::int16_t low[lanes];
    std::int16_t high[lanes];
    for (std::size_t k = 0; k < lanes; ++k) {
      low[k] = INT16_MAX;
      high[k] = INT16_MIN;
    }
    for (std::size_t v = 0; v < g.size(); ++v) {
      UDG_DETAIL_VECTOR_LOOP
      for (std::size_t k = 0; k < lanes; ++k) {
        low[k] = least(low[k], form_at(points[v], k));
        high[k] = greatest(high[k], form_at(points[v], k));
      }
    }
    std::uint16_t extents = 0;
    UDG_DETAIL_VECTOR_LOOP
    for (std::size_t k = 0; k < lanes; ++k) {
      extents |= high[k] - low[k];
      out.bounds[k] = low[k];
      out.bounds[lanes + k] = -high[k];
    }
    for (std::size_t m = 0; m < images; ++m) {
      std::uint16_t corner = 0;
      for (std::size_t axis = 0; axis < axes; ++axis)
        corner += out.bounds[bound_of[m][axis]] * (1 << 3 * axis);
      out.corners[m] = corner;
    }
    return (out.is_small = extents < side) != 0;
  }
};

}  // namespace udg::detail
