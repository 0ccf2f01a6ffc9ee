#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>

#include "udg/backend/detail/buffer.hpp"
#include "udg/backend/team.hpp"
#include "udg/ops/constraint.hpp"

namespace udg::detail {

/// The sites of a window, sorted into square cells that are at least as wide as a test's reach.
class plane_grid {
 public:
  UDG_KERNEL plane_grid(arena& scratch, std::uint32_t capacity)
      : layout_(scratch.take<layout>(1)),
        positions_(scratch.take<plane_point>(capacity)),
        ends_(scratch.take<std::uint32_t>(2 * capacity + 16)),
        sorted_(scratch.take<std::uint16_t>(capacity)) {}

  /// Only one lane may call this.
  UDG_KERNEL void build(const lattice_view& lattice, graph_view sites, double range) const {
    plane_point low{HUGE_VAL, HUGE_VAL};
    double extent = 0;
    for (std::uint32_t i = 0; i < sites.size(); ++i) {
      const plane_point p = positions_[i] = lattice.position(sites[i]);
      low = {p.x < low.x ? p.x : low.x, p.y < low.y ? p.y : low.y};
    }
    const auto widen = [&](double length) { extent = length > extent ? length : extent; };
    for (std::uint32_t i = 0; i < sites.size(); ++i) {
      widen(positions_[i].x - low.x);
      widen(positions_[i].y - low.y);
    }
    // The grid has at most about one cell for each site, and a rim of empty cells.
    const double finest = extent / sqrt(static_cast<double>(sites.size()));
    const double scale = 1 / (range > finest ? range : finest);
    const auto side = static_cast<std::uint32_t>(extent * scale) + 3;
    *layout_ = {low, scale, side};

    for (std::uint32_t cell = 0; cell <= side * side; ++cell) ends_[cell] = 0;
    for (std::uint32_t i = 0; i < sites.size(); ++i) ++ends_[cell_of(i)];
    for (std::uint32_t cell = 1; cell <= side * side; ++cell) ends_[cell] += ends_[cell - 1];
    for (std::uint32_t i = 0; i < sites.size(); ++i) sorted_[--ends_[cell_of(i)]] = i;
  }

  /// Calls visit(other) for the sites that pass `is_wanted` and are within reach of this one.
  template <std::predicate<std::uint32_t> Wanted, std::invocable<std::uint32_t> Visit>
  UDG_INLINE void for_each_near(std::uint32_t site, const test_needs& needs, Wanted is_wanted,
                                Visit visit) const {
    const std::uint32_t side = layout_->side;
    const plane_point centre = positions_[site];
    for (std::uint32_t row = 0, middle = cell_of(site) - side; row < 3; ++row, middle += side) {
      for (std::uint32_t i = ends_[middle - 1], end = ends_[middle + 2]; i < end; ++i) {
        const std::uint32_t other = sorted_[i];
        // The processor can predict neither test, so the two share one branch.
        const bool is_near = needs.reaches(centre, positions_[other]);
        if (static_cast<int>(is_wanted(other)) & static_cast<int>(is_near)) visit(other);
      }
    }
  }

 private:
  struct layout {
    plane_point low;
    double scale;
    std::uint32_t side;
  };

  UDG_INLINE std::uint32_t cell_of(std::uint32_t site) const {
    const layout& cells = *layout_;
    const auto along = [&](double offset) {
      return least(static_cast<std::uint32_t>(offset * cells.scale), cells.side - 3) + 1;
    };
    return along(positions_[site].y - cells.low.y) * cells.side +
           along(positions_[site].x - cells.low.x);
  }

  layout* layout_;
  plane_point* positions_;
  std::uint32_t* ends_;  // For each cell, where the cell before it ends in sorted_.
  std::uint16_t* sorted_;
};

}  // namespace udg::detail
