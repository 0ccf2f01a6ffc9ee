#pragma once

// Algorithm 1 of the paper.

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "udg/batch/fault.hpp"
#include "udg/canon/canonizer.hpp"

namespace udg {

namespace detail {

/// Zobrist's rule: a set's hash is the exclusive or of its members' keys.
UDG_INLINE constexpr std::uint64_t with_key(std::uint64_t hash, std::uint64_t key) {
  return hash ^ key;
}

/// Four isometries, from the reduced basis to the axes of the box, laid out for vector
/// instructions.
struct box_maps {
  static constexpr std::size_t count = 4;

  std::int32_t entries[limits::rank][limits::rank * count];  // [from][to × count + map]
  std::uint64_t cell_weights[count][limits::rank];  // Σ entry · radix^to, for packing::weigh()
};

struct zobrist_view {
  packing layout;
  std::uint32_t side;
  std::uint32_t
      radix;  // of cell numbers: the widest side, so that hashes do not depend on the side
  std::uint32_t block_count;
  const box_maps* blocks;
  packed_point box_axes[limits::rank];
  fault_view faults;

  /// The hashes of four images, and the cell numbers of their boxes' corners.
  struct images {
    std::uint64_t hashes[box_maps::count];
    std::uint64_t corners[box_maps::count];
  };

  template <kernel_team Team>
  UDG_KERNEL std::uint64_t hash(const Team& team, graph_view g) const {
    const auto best_in_block = [&](std::size_t block) {
      const images four = hash_images(g, blocks[block]);
      std::uint64_t best = 0;
      for (const std::uint64_t value : four.hashes) best = greatest(best, value);
      return best;
    };
    return team.reduce(block_count, std::uint64_t{0}, best_in_block, greatest_of{});
  }

  template <kernel_team Team>
  UDG_KERNEL std::uint64_t rewrite(const Team& team, graph_view g, packed_point* out) const {
    std::uint64_t best = 0;
    std::uint64_t corner = 0;
    std::size_t chosen = 0;
    for (std::size_t block = 0; block < block_count; ++block) {
      const images four = hash_images(g, blocks[block]);
      for (std::size_t m = 0; m < box_maps::count; ++m) {
        if (four.hashes[m] < best) continue;
        best = four.hashes[m];
        corner = four.corners[m];
        chosen = block * box_maps::count + m;
      }
    }
    const std::uint64_t* weights =
        blocks[chosen / box_maps::count].cell_weights[chosen % box_maps::count];
    team.for_each(g.size(), [&](std::uint32_t v) {
      out[v] = layout.weigh<limits::rank>(g[v], weights, 1) - corner;
    });
    team.once([&] { sort_keys(out, g.size()); });
    team.for_each(g.size(), [&](std::uint32_t v) { out[v] = point_at(out[v]); });
    return best;
  }

  UDG_KERNEL images hash_images(graph_view g, const box_maps& maps) const {
    return layout.rank <= 4 ? hash_images<4>(g, maps) : hash_images<limits::rank>(g, maps);
  }

  /// Axes beyond the rank have zeros in `maps`.
  template <std::size_t Axes>
  UDG_INLINE void unpack(packed_point p, std::int32_t* coordinates) const {
    p += 2 * layout.bias;
    for (std::size_t i = 0; i < Axes; ++i, p >>= layout.bits) {
      coordinates[i] =
          static_cast<std::int32_t>(p & ((1U << layout.bits) - 1)) - 2 * layout.range();
    }
  }

  template <std::size_t Axes>
  UDG_INLINE images hash_images(graph_view g, const box_maps& maps) const {
    images result = corners_of<Axes>(g, maps);
    for (std::size_t m = 0; m < box_maps::count; ++m) {
      const std::uint64_t* weights = maps.cell_weights[m];
      const std::uint64_t corner = result.corners[m] += layout.weigh<Axes>(0, weights, 1);
      std::uint64_t value = 0;
      for (std::size_t v = 0; v < g.size(); ++v) {
        // A cell's key is computed from its number, as a table of side⁸ keys would not fit.
        value = with_key(value, mix(layout.weigh<Axes>(g[v], weights, 1) - corner + golden_gamma));
      }
      result.hashes[m] = value;
    }
    return result;
  }

  template <std::size_t Axes>
  UDG_INLINE images corners_of(graph_view g, const box_maps& maps) const {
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
    images result{};
    for (std::size_t k = columns; k-- > 0;) {
      if (high[k] - low[k] >= static_cast<std::int32_t>(side)) faults.raise(fault::zobrist_box);
      result.corners[k % box_maps::count] = result.corners[k % box_maps::count] * radix + low[k];
    }
    return result;
  }

  UDG_KERNEL packed_point point_at(std::uint64_t number) const {
    packed_point p = 0;
    for (std::uint32_t l = 0; l < layout.rank; ++l, number /= radix)
      p += number % radix * box_axes[l];
    if (!layout.allows(p)) faults.raise(fault::coordinate_range);
    return p;
  }
};

}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

/// Under each isometry, moves the graph into the corner of a box and takes the exclusive or of its
/// cells' keys. The greatest hash wins, and the rows are sorted by cell.
template <lattice_policy Lattice = any_lattice>
class zobrist_canonizer {
 public:
  using lattice_type = Lattice;

  zobrist_canonizer()
    requires std::default_initializable<Lattice>
      : zobrist_canonizer(Lattice{}.describe()) {}

  /// `side` is the paper's max_size. By default it is 21, as there, on a lattice of rank 4 whose
  /// unit vectors are as short as Moser's, and grows for longer ones and for lower ranks.
  explicit zobrist_canonizer(const any_lattice& lattice, std::size_t side = 0)
      : lattice_(detail::require_lattice<Lattice>(lattice, "the canonizer")) {
    const detail::device_lattice device(lattice);
    const detail::basis_change& change = lattice.internals().change;
    const lattice_matrix identity = identity_matrix(lattice.rank());
    // A skewed basis would need a huge box, so the box follows the reduced basis there.
    const bool skewed = detail::largest_entry(lattice.units()) > 4;
    const lattice_matrix& to_box = skewed ? change.to_reduced : identity;
    const lattice_matrix& from_box = skewed ? change.to_given : identity;

    const std::size_t widest = lattice.rank() <= 4 ? 8191 : 255;
    std::int64_t reach = 2;
    for (const lattice_vector& unit : lattice.units()) {
      reach = std::max(reach, detail::largest_entry(unit * to_box));
    }
    if (side == 0)
      side = lattice.rank() < 4 ? widest : std::min<std::size_t>(10 * reach + 1, widest);
    detail::require_at_most(side, widest, "the side of the Zobrist box");

    // Repeating an isometry to fill the last block cannot change the greatest hash.
    constexpr std::size_t four = detail::box_maps::count;
    const std::vector<lattice_matrix>& isometries = lattice.isometries();
    std::vector<detail::box_maps> maps((isometries.size() + four - 1) / four);
    for (std::size_t m = 0; m < four * maps.size(); ++m) {
      const lattice_matrix matrix = change.to_given * isometries[m % isometries.size()] * to_box;
      std::uint64_t previous = 0;
      for (std::size_t i = 0; i < lattice.rank(); ++i) {
        std::uint64_t weight = 0;
        for (std::size_t l = lattice.rank(); l-- > 0;) {
          maps[m / four].entries[i][l * four + m % four] = static_cast<std::int32_t>(matrix[i][l]);
          weight = weight * widest + matrix[i][l];
        }
        maps[m / four].cell_weights[m % four][i] =
            weight - (previous << device.view().packing_.bits);
        previous = weight;
      }
    }
    view_.layout = device.view().packing_;
    view_.side = side;
    view_.radix = widest;
    view_.block_count = maps.size();
    view_.blocks = maps_.assign(maps);
    view_.faults = faults_.view();
    const graph axes(lattice, {from_box.begin(), from_box.begin() + lattice.rank()});
    std::ranges::copy(device.pack(axes), view_.box_axes);
  }

  const any_lattice& lattice() const { return lattice_; }
  detail::zobrist_view view() const { return view_; }

  /// Throws limit_error if a graph has left the box.
  void check() const { faults_.check(); }

 private:
  any_lattice lattice_;
  detail::buffer<detail::box_maps> maps_;
  detail::fault_flag faults_;
  detail::zobrist_view view_{};
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
