#pragma once

#include <cstddef>
#include <cstdint>

#include "udg/backend/detail/buffer.hpp"
#include "udg/backend/team.hpp"
#include "udg/batch/views.hpp"

namespace udg::detail {

/// The degrees of a graph's frontier as one byte for each site of its bounding box. Where the box
/// is small this beats site_table several times over: a count costs one increment and no probe.
class site_grid {
 public:
  /// Beyond this many cells, clearing and scanning them costs more than hashing.
  UDG_KERNEL static std::uint32_t largest_volume(std::uint32_t vertices, std::uint32_t units) {
    return round_up(least(4096 + 48 * vertices * units, 1U << 22), 64);
  }

  UDG_KERNEL site_grid(arena& scratch, std::uint32_t vertices, std::uint32_t units)
      : cells_(scratch.take<std::uint8_t>(largest_volume(vertices, units))),
        vertex_cells_(scratch.take<std::uint32_t>(vertices)),
        fields_(scratch.take<std::uint32_t>(vertices)),
        offsets_(scratch.take<std::int32_t>(units + 1)),
        axes_(scratch.take<axis_span>(limits::rank)) {}

  /// Returns false, with nothing loaded, if the box is too large. Vertices' cells are left at 0.
  template <kernel_team Team>
  UDG_INLINE bool load(const Team& team, const lattice_view& lattice, graph_view g) {
    if (!lay_out(team, lattice, g)) return false;
    std::uint8_t* cells = cells_;
    const std::uint32_t* vertex_cells = vertex_cells_;
    team_fill(team, reinterpret_cast<std::uint64_t*>(cells), blocks_ * 8, std::uint64_t{0});
    const std::uint32_t units = lattice.unit_count();
    std::uint32_t u = 0;
    for (; u + 6 <= units; u += 6) count_steps<6>(team, g.size(), u);
    for (; u < units; u += 2) count_steps<2>(team, g.size(), u);
    team.for_each(g.size(), [=](std::size_t v) { cells[vertex_cells[v]] = 0; });
    return true;
  }

  /// The cells come in blocks of 64.
  UDG_KERNEL std::uint32_t blocks() const { return blocks_; }
  UDG_KERNEL const std::uint8_t* cells() const { return cells_; }

  UDG_KERNEL packed_point point(const packing& layout, std::uint32_t cell) const {
    packed_point p = -(2 * layout.bias);
    for (std::uint32_t axis = 0; axis < layout.rank; ++axis) {
      const axis_span span = axes_[axis];
      const std::uint32_t rest = cell * span.reciprocal >> reciprocal_bits;
      p += packed_point{span.low + cell - rest * span.extent} << (layout.bits * axis);
      cell = rest;
    }
    return p;
  }

 private:
  // Multiplying by the reciprocal divides exactly, as cell × extent stays below 2⁴⁰.
  static constexpr int reciprocal_bits = 40;

  struct axis_span {
    std::uint32_t low;
    std::uint32_t extent;
    std::uint64_t reciprocal;
  };

  template <kernel_team Team>
  UDG_INLINE bool lay_out(const Team& team, const lattice_view& lattice, graph_view g) {
    const packing layout = lattice.packing_;
    const std::uint32_t units = lattice.unit_count();
    std::uint32_t* vertex_cells = vertex_cells_;
    std::uint32_t* fields = fields_;
    std::int32_t* offsets = offsets_;
    team_fill(team, vertex_cells, g.size(), 0U);
    team_fill(team, offsets, units, 0);
    std::uint32_t stride = 1;
    for (std::uint32_t axis = 0; axis < layout.rank; ++axis) {
      team.for_each(g.size(), [=](std::size_t v) { fields[v] = layout.field(g[v], axis); });
      const auto field = [=](std::size_t v) { return fields[v]; };
      const std::uint32_t reach = lattice.tables_->reach[axis];
      const std::uint32_t low = team.reduce(g.size(), ~0U, field, least_of{}) - reach;
      const std::uint32_t extent =
          team.reduce(g.size(), 0U, field, greatest_of{}) + reach + 1 - low;
      if (std::uint64_t{stride} * extent > largest_volume(g.size(), units)) return false;
      const std::int16_t* steps = lattice.tables_->unit_coordinates[axis];
      team.for_each(g.size(), [=](std::size_t v) { vertex_cells[v] += (field(v) - low) * stride; });
      team.for_each(units,
                    [=](std::size_t u) { offsets[u] += steps[u] * static_cast<int>(stride); });
      team.once([&] { axes_[axis] = {low, extent, (1ULL << reciprocal_bits) / extent + 1}; });
      stride *= extent;
    }
    blocks_ = (stride + 63) / 64;
    return true;
  }

  /// Several unit vectors at a time, so that their offsets stay in registers.
  template <int Steps, kernel_team Team>
  UDG_INLINE void count_steps(const Team& team, std::uint32_t vertices, std::uint32_t first) const {
    std::ptrdiff_t offsets[Steps];
    for (int i = 0; i < Steps; ++i) offsets[i] = offsets_[first + i];
    std::uint8_t* cells = cells_;
    const std::uint32_t* vertex_cells = vertex_cells_;
    team.for_each(vertices, [&](std::size_t v) {
      std::uint8_t* cell = cells + vertex_cells[v];
      for (int i = 0; i < Steps; ++i) team.increment(cell + offsets[i]);
    });
  }

  std::uint8_t* cells_;
  std::uint32_t* vertex_cells_;
  std::uint32_t* fields_;  // of the vertices, on one axis
  std::int32_t* offsets_;
  axis_span* axes_;
  std::uint32_t blocks_ = 0;
};

}  // namespace udg::detail
