#pragma once

// The box of the Zobrist keys: where a graph's images lie in it, and how its cells are numbered.
// Cell (x₀, x₁, …) has the number Σ xₗ·radixˡ.

#include <cstddef>
#include <cstdint>

#include "udg/batch/detail/device_lattice.hpp"
#include "udg/batch/detail/fault.hpp"
#include "udg/random.hpp"

namespace udg::detail {

/// Computed from the cell's number, as a table of side⁸ keys would not fit.
UDG_INLINE constexpr std::uint64_t zobrist_key(std::uint64_t cell) {
  return mix(cell + golden_gamma);
}

/// Four isometries, from the reduced basis to the axes of the box, laid out for vector
/// instructions. Axes beyond the rank have zeros.
struct box_maps {
  static constexpr std::size_t count = 4;

  std::int32_t entries[limits::rank][limits::rank * count];  // [from][to × count + map]
  std::uint64_t cell_weights[count][limits::rank];  // Σ entry · radix^to, for packing::weigh()
};

/// One image of a graph, moved into the corner of the box.
struct placed_image {
  const std::uint64_t* cell_weights;
  std::uint64_t corner;

  template <std::size_t Axes>
  UDG_INLINE std::uint64_t cell_of(const packing& layout, packed_point p) const {
    return layout.weigh<Axes>(p, cell_weights, 1) - corner;
  }
};

struct zobrist_box {
  static constexpr std::uint32_t low_rank_radix = 8191;
  static constexpr std::uint32_t high_rank_radix = 255;

  packing layout;
  std::uint32_t side;
  std::uint32_t radix;  // the widest side, so that hashes do not depend on the side
  packed_point axes[limits::rank];
  fault_view faults;

  /// Moves `Count` images, from map `first` on, so that each one's least coordinate on every axis
  /// is 0.
  template <std::size_t Axes, std::size_t Count>
  UDG_INLINE void place(graph_view g, const box_maps& maps, std::size_t first,
                        placed_image* images) const {
    constexpr std::size_t columns = Axes * Count;
    std::int32_t low[columns];
    std::int32_t high[columns];
    for (std::size_t k = 0; k < columns; ++k) {
      low[k] = INT32_MAX;
      high[k] = INT32_MIN;
    }
    for (std::size_t v = 0; v < g.size(); ++v) {
      std::int32_t x[Axes];
      unpack<Axes>(g[v], x);
      UDG_DETAIL_VECTOR_LOOP
      for (std::size_t k = 0; k < columns; ++k) {
        std::int32_t coordinate = 0;
        for (std::size_t i = 0; i < Axes; ++i)
          coordinate += x[i] * maps.entries[i][first + k * (box_maps::count / Count)];
        low[k] = least(low[k], coordinate);
        high[k] = greatest(high[k], coordinate);
      }
    }
    for (std::size_t m = 0; m < Count; ++m) {
      std::uint64_t corner = 0;
      for (std::size_t axis = Axes; axis-- > 0;) {
        const std::size_t k = axis * Count + m;
        if (high[k] - low[k] >= static_cast<std::int32_t>(side)) faults.raise(fault::zobrist_box);
        corner = corner * radix + low[k];
      }
      const std::uint64_t* weights = maps.cell_weights[first + m];
      images[m] = {weights, corner + layout.weigh<Axes>(0, weights, 1)};
    }
  }

  UDG_KERNEL packed_point point_at(std::uint64_t cell) const {
    const packed_point p =
        radix == low_rank_radix ? point_at<low_rank_radix>(cell) : point_at<high_rank_radix>(cell);
    if (!layout.allows(p)) faults.raise(fault::coordinate_range);
    return p;
  }

  /// Dividing by a constant is several times as fast.
  template <std::uint32_t Radix>
  UDG_INLINE packed_point point_at(std::uint64_t cell) const {
    packed_point p = 0;
    for (std::uint32_t l = 0; l < layout.rank; ++l, cell /= Radix) p += cell % Radix * axes[l];
    return p;
  }

  template <std::size_t Axes>
  UDG_INLINE void unpack(packed_point p, std::int32_t* coordinates) const {
    p += 2 * layout.bias;
    for (std::size_t i = 0; i < Axes; ++i, p >>= layout.bits) {
      coordinates[i] =
          static_cast<std::int32_t>(p & ((1U << layout.bits) - 1)) - 2 * layout.range();
    }
  }
};

}  // namespace udg::detail
