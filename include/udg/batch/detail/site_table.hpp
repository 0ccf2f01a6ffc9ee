#pragma once

#include <cstddef>
#include <cstdint>

#include "udg/backend/detail/buffer.hpp"
#include "udg/backend/team.hpp"
#include "udg/batch/views.hpp"
#include "udg/random.hpp"

namespace udg::detail {

/// A sparse hash table that numbers lattice sites from 1 in order of arrival; 0 means absent.
/// Whether a site is new is a coin toss, so neither lookup nor insertion branches on it.
class site_table {
 public:
  UDG_KERNEL site_table(arena& scratch, std::uint32_t capacity)
      : slots_(scratch.take<std::uint32_t>(std::size_t{1} << bits_for(2 * capacity))),
        points_(scratch.take<packed_point>(capacity + 2)),
        degrees_(scratch.take<std::uint8_t>(capacity + 2)) {}

  /// Room for a graph and its frontier: the other sites that are adjacent to a vertex.
  UDG_KERNEL static std::uint32_t neighbourhood(std::uint32_t vertices,
                                                const lattice_view& lattice) {
    return vertices * (lattice.unit_count() + 1);
  }

  /// Empties the table, and sizes it for `sites`, at most the capacity.
  template <kernel_team Team>
  UDG_KERNEL void reset(const Team& team, std::uint32_t sites) {
    const std::uint32_t bits = bits_for(2 * sites);
    shift_ = 64 - bits;
    size_ = 0;
    team_fill(team, slots_, 1U << bits, 0U);
    team_fill(team, degrees_, sites + 2, std::uint8_t{0});
    team_fill(team, points_, 1, packed_point{0});
  }

  /// Numbers the vertices 1 to n, then the frontier, and counts each one's adjacent vertices.
  template <kernel_team Team>
  UDG_KERNEL void load(const Team& team, const lattice_view& lattice, graph_view g,
                       std::uint32_t spare = 0) {
    reset(team, neighbourhood(g.size(), lattice) + spare);
    const packed_point* units = lattice.tables_->units;
    const std::uint32_t unit_count = lattice.unit_count();
    site_table local = *this;  // in registers, where stores to bytes cannot touch it
    local.insert_distinct(team, g.size(), [=](std::size_t v) { return g[v]; });
    for (std::uint32_t v = 0; v < g.size(); ++v) {
      local.insert_distinct<true>(team, unit_count,
                                  [=, p = g[v]](std::size_t u) { return p + units[u]; });
    }
    size_ = local.size_;
  }

  /// Numbers the new ones among distinct points, in their order. `Counts` adds to each one's
  /// degree.
  template <bool Counts = false, kernel_team Team, std::invocable<std::uint32_t> PointAt>
  UDG_INLINE void insert_distinct(const Team& team, std::uint32_t count, PointAt point_at) {
    if constexpr (Team::width == 1) {
      team.for_each(count, [&](std::size_t i) {
        const std::uint32_t site = insert(point_at(i));
        if (Counts) ++degrees_[site];
      });
    } else {
      size_ += team.compact(
          count, [&](std::uint32_t i) { return find(point_at(i)) == 0; },
          [&](std::uint32_t i, std::uint32_t k) { place(team, point_at(i), size_ + 1 + k); });
      if (Counts) team.for_each(count, [&](std::uint32_t i) { ++degrees_[find(point_at(i))]; });
    }
  }

  /// Lets one lane insert, then tells the others the new size.
  template <kernel_team Team, std::invocable<site_table&> Edit>
  UDG_INLINE void edit(const Team& team, Edit change) {
    size_ = team.once([&] {
      site_table local = *this;  // in registers, where stores to bytes cannot touch it
      change(local);
      return local.size_;
    });
  }

  UDG_INLINE std::uint32_t insert(packed_point p) {
    std::uint32_t* slot = locate(p);
    const std::uint32_t is_new = *slot == 0;
    points_[size_ + 1] = p;
    size_ += is_new;
    return *slot |= size_ & -is_new;
  }

  UDG_INLINE std::uint32_t find(packed_point p) const { return *locate(p); }

  UDG_KERNEL std::uint32_t size() const { return size_; }
  UDG_INLINE packed_point point(std::size_t site) const { return points_[site]; }
  UDG_INLINE std::uint32_t degree(std::size_t site) const { return degrees_[site]; }
  UDG_KERNEL graph_view points() const { return {points_ + 1, size_}; }

 private:
  /// For a point that is absent, while other lanes place theirs.
  template <kernel_team Team>
  UDG_INLINE void place(const Team& team, packed_point p, std::uint32_t site) const {
    points_[site] = p;
    std::uint64_t slot = p * golden_gamma >> shift_;
    while (!team.claim(slots_ + slot, site)) slot = (slot + 1) & (~0ULL >> shift_);
  }

  UDG_INLINE std::uint32_t* locate(packed_point p) const {
    for (std::uint64_t slot = p * golden_gamma >> shift_;; slot = (slot + 1) & (~0ULL >> shift_)) {
      const std::uint64_t site = slots_[slot];
      // Zero if the slot is empty or holds p: the sign of −site selects the difference.
      const std::uint64_t clash = (points_[site] ^ p) & (static_cast<std::int64_t>(-site) >> 63);
      if (clash == 0) return slots_ + slot;
    }
  }

  std::uint32_t* slots_;
  packed_point* points_;
  std::uint8_t* degrees_;
  std::uint32_t shift_ = 0;
  std::uint32_t size_ = 0;
};

}  // namespace udg::detail
