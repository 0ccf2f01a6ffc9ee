#pragma once

#include <cstddef>
#include <cstdint>

#include "udg/batch/detail/site_table.hpp"

namespace udg::detail {

/// A Minkowski sum of random unit segments, made inside a kernel. Such sums are dense on every
/// lattice, with or without triangles, and vary much in shape.
class growing_sum {
 public:
  /// It starts as one point, and borrows a table with room for `most`.
  template <kernel_team Team>
  UDG_KERNEL growing_sum(const Team& team, const lattice_view& lattice, const site_table& table,
                         std::uint32_t most)
      : lattice_(lattice), table_(table) {
    table_.reset(team, most);
    table_.insert_distinct(team, 1, [](std::size_t) { return packed_point{0}; });
  }

  UDG_KERNEL std::uint32_t size() const { return table_.size(); }
  UDG_KERNEL graph_view points() const { return table_.points(); }

  /// Its sign keeps the sum near the origin.
  UDG_KERNEL packed_point random_step(random_stream& random) const {
    const packed_point unit = lattice_.unit(random.below(lattice_.unit_count()));
    return length(far_ + unit) <= length(far_ - unit) ? unit : -unit;
  }

  template <kernel_team Team>
  UDG_KERNEL std::uint32_t size_with(const Team& team, packed_point step) const {
    const auto is_new = [&](std::size_t i) { return table_.find(table_.point(i + 1) + step) == 0; };
    return team.reduce(size(), 0U, is_new, sum_of{}) + size();
  }

  /// Adds the translates of the last `count` points. With size(), that adds the segment.
  template <kernel_team Team>
  UDG_KERNEL void add(const Team& team, packed_point step, std::uint32_t count) {
    site_table local = table_;
    local.insert_distinct(team, count,
                          [=, g = points()](std::size_t i) { return g[g.size() - 1 - i] + step; });
    table_ = local;
    far_ += step;
  }

 private:
  UDG_KERNEL std::int64_t length(packed_point p) const {
    std::int64_t sum = 0;
    for (std::uint32_t axis = 0; axis < lattice_.rank(); ++axis) {
      const std::int64_t coordinate = lattice_.packing_.coordinate(p, axis);
      sum += coordinate * coordinate;
    }
    return sum;
  }

  const lattice_view& lattice_;
  site_table table_;
  packed_point far_ = 0;  // the sum of the steps
};

}  // namespace udg::detail
