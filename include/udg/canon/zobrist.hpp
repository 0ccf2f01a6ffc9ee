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

/// The exclusive or of key(i) over i below `count`.
template <kernel_team Team, std::invocable<std::uint32_t> Key>
UDG_INLINE std::uint64_t zobrist_hash(const Team& team, std::uint32_t count, Key key) {
  return team.reduce(count, std::uint64_t{0}, key,
                     [](std::uint64_t a, std::uint64_t b) { return a ^ b; });
}

namespace detail {

/// The columns of an isometry's matrix, from the reduced basis to the axes of the box.
struct box_map {
  std::int32_t columns[limits::rank][limits::rank];
};

struct zobrist_view {
  packing layout;
  std::uint32_t side;
  std::uint32_t map_count;
  const box_map* maps;
  packed_point box_axes[limits::rank];
  fault_view faults;

  template <kernel_team Team>
  UDG_KERNEL std::uint64_t hash(const Team& team, graph_view g) const {
    return team.reduce(map_count, std::uint64_t{0},
                       [&](std::uint32_t m) { return image_hash(g, maps[m]); }, greatest_of{});
  }

  template <kernel_team Team>
  UDG_KERNEL std::uint64_t rewrite(const Team& team, graph_view g, packed_point* out) const {
    std::uint64_t best = 0;
    std::uint32_t chosen = 0;
    for (std::uint32_t m = 0; m < map_count; ++m) {
      const std::uint64_t value = image_hash(g, maps[m]);
      if (value > best) chosen = m;
      best = greatest(best, value);
    }
    const std::uint64_t corner = corner_cell(g, maps[chosen]);
    team.for_each(g.size(), [&](std::uint32_t v) { out[v] = cell(g[v], maps[chosen]) - corner; });
    team.once([&] { sort_keys(out, g.size()); });
    team.for_each(g.size(), [&](std::uint32_t v) { out[v] = point_at(out[v]); });
    return best;
  }

  UDG_INLINE std::int32_t along(packed_point p, const std::int32_t* column) const {
    std::int32_t sum = 0;
    for (std::uint32_t i = 0; i < layout.rank; ++i) sum += layout.coordinate(p, i) * column[i];
    return sum;
  }

  /// Σ coordinateₗ · sideˡ, before translation.
  UDG_INLINE std::uint64_t cell(packed_point p, const box_map& map) const {
    std::uint64_t sum = 0;
    for (std::uint32_t l = layout.rank; l-- > 0;) sum = sum * side + along(p, map.columns[l]);
    return sum;
  }

  UDG_KERNEL std::uint64_t corner_cell(graph_view g, const box_map& map) const {
    std::uint64_t sum = 0;
    for (std::uint32_t l = layout.rank; l-- > 0;) {
      std::int32_t low = INT32_MAX;
      std::int32_t high = INT32_MIN;
      for (std::uint32_t v = 0; v < g.size(); ++v) {
        const std::int32_t coordinate = along(g[v], map.columns[l]);
        low = least(low, coordinate);
        high = greatest(high, coordinate);
      }
      if (high - low >= static_cast<std::int32_t>(side)) faults.raise(fault::zobrist_box);
      sum = sum * side + low;
    }
    return sum;
  }

  /// A cell's key is computed from its number, as a table of side⁸ keys would not fit.
  UDG_KERNEL std::uint64_t image_hash(graph_view g, const box_map& map) const {
    const std::uint64_t corner = corner_cell(g, map);
    std::uint64_t value = 0;
    for (std::uint32_t v = 0; v < g.size(); ++v) {
      value ^= mix((cell(g[v], map) - corner + 1) * golden_gamma);
    }
    return value;
  }

  UDG_KERNEL packed_point point_at(std::uint64_t number) const {
    packed_point p = 0;
    for (std::uint32_t l = 0; l < layout.rank; ++l, number /= side) p += number % side * box_axes[l];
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
  zobrist_canonizer()
    requires std::default_initializable<Lattice>
      : zobrist_canonizer(Lattice{}.describe()) {}

  /// `side` is the paper's max_size. By default it is 21, as there, on a lattice of rank 4 whose
  /// unit vectors are as short as Moser's, and grows for longer ones and for lower ranks.
  explicit zobrist_canonizer(const any_lattice& lattice, std::size_t side = 0) {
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
    if (side == 0) side = lattice.rank() < 4 ? widest : std::min<std::size_t>(10 * reach + 1, widest);
    detail::require_at_most(side, widest, "the side of the Zobrist box");

    std::vector<detail::box_map> maps;
    for (const lattice_matrix& isometry : lattice.isometries()) {
      const lattice_matrix matrix = change.to_given * isometry * to_box;
      detail::box_map& map = maps.emplace_back();
      for (std::size_t i = 0; i < lattice.rank(); ++i) {
        for (std::size_t l = 0; l < lattice.rank(); ++l) map.columns[l][i] = matrix[i][l];
      }
    }
    view_.layout = device.view().packing_;
    view_.side = side;
    view_.map_count = maps.size();
    view_.maps = maps_.assign(maps);
    view_.faults = faults_.view();
    const graph axes(lattice, {from_box.begin(), from_box.begin() + lattice.rank()});
    std::ranges::copy(device.pack(axes), view_.box_axes);
  }

  detail::zobrist_view view() const { return view_; }

  /// Throws limit_error if a graph has left the box.
  void check() const { faults_.check(); }

 private:
  detail::buffer<detail::box_map> maps_;
  detail::fault_flag faults_;
  detail::zobrist_view view_{};
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
