#pragma once

// The box of the Zobrist keys: where a graph's images lie in it, and how its cells are numbered.
// Cell (x₀, x₁, …) has the number Σ xₗ·radixˡ.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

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

  /// Moves each of four images so that its least coordinate on every axis is 0.
  template <std::size_t Axes>
  UDG_INLINE void place(graph_view g, const box_maps& maps, placed_image* images) const {
    constexpr std::size_t columns = Axes * box_maps::count;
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
        for (std::size_t i = 0; i < Axes; ++i) coordinate += x[i] * maps.entries[i][k];
        low[k] = least(low[k], coordinate);
        high[k] = greatest(high[k], coordinate);
      }
    }
    for (std::size_t m = 0; m < box_maps::count; ++m) {
      std::uint64_t corner = 0;
      for (std::size_t axis = Axes; axis-- > 0;) {
        const std::size_t k = axis * box_maps::count + m;
        if (high[k] - low[k] >= static_cast<std::int32_t>(side)) faults.raise(fault::zobrist_box);
        corner = corner * radix + low[k];
      }
      images[m] = {maps.cell_weights[m], corner + layout.weigh<Axes>(0, maps.cell_weights[m], 1)};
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

inline namespace UDG_DETAIL_BACKEND {

/// A box and its maps, as the host works them out. Its faults are not set.
struct box_plan {
  zobrist_box box{};
  std::vector<box_maps> maps;

  box_plan(const any_lattice& lattice, std::size_t side) {
    const basis_change& change = lattice.internals().change;
    const lattice_matrix identity = identity_matrix(lattice.rank());
    // A skewed basis would need a huge box, so the box follows the reduced basis there.
    const bool skewed = largest_entry(lattice.units()) > 4;
    const lattice_matrix& to_box = skewed ? change.to_reduced : identity;
    const lattice_matrix& from_box = skewed ? change.to_given : identity;

    box.layout = packing_for(lattice.rank());
    box.radix = lattice.rank() <= 4 ? zobrist_box::low_rank_radix : zobrist_box::high_rank_radix;
    require_at_most(side, box.radix, "the side of the Zobrist box");
    box.side = side != 0 ? side : default_side(lattice, to_box);
    const graph axes(lattice, {from_box.begin(), from_box.begin() + lattice.rank()});
    std::ranges::copy(device_lattice(lattice).pack(axes), box.axes);

    // Repeating an isometry to fill the last block cannot change the greatest hash.
    const std::vector<lattice_matrix>& isometries = lattice.isometries();
    maps.resize((isometries.size() + box_maps::count - 1) / box_maps::count);
    for (std::size_t m = 0; m < box_maps::count * maps.size(); ++m)
      set_map(m, change.to_given * isometries[m % isometries.size()] * to_box);
  }

 private:
  std::size_t default_side(const any_lattice& lattice, const lattice_matrix& to_box) const {
    std::int64_t reach = 2;
    for (const lattice_vector& unit : lattice.units())
      reach = std::max(reach, largest_entry(unit * to_box));
    return lattice.rank() < 4 ? box.radix : std::min<std::size_t>(10 * reach + 1, box.radix);
  }

  void set_map(std::size_t number, const lattice_matrix& matrix) {
    box_maps& block = maps[number / box_maps::count];
    const std::size_t m = number % box_maps::count;
    std::uint64_t previous = 0;
    for (std::size_t i = 0; i < box.layout.rank; ++i) {
      std::uint64_t weight = 0;
      for (std::size_t l = box.layout.rank; l-- > 0;) {
        block.entries[i][l * box_maps::count + m] = static_cast<std::int32_t>(matrix[i][l]);
        weight = weight * box.radix + matrix[i][l];
      }
      block.cell_weights[m][i] = weight - (previous << box.layout.bits);
      previous = weight;
    }
  }
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail
