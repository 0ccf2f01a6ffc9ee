#pragma once

#include <cstddef>
#include <cstdint>

#include "udg/kernel.hpp"
#include "udg/limits.hpp"

namespace udg {

/// A point's coordinates in a reduced basis, packed linearly: adding two adds the points.
using packed_point = std::uint64_t;

/// In units.
struct plane_point {
  double x;
  double y;
};

namespace detail {

struct packing {
  std::uint32_t rank;
  std::uint32_t bits;  // of each coordinate
  packed_point bias;   // makes every coordinate of an allowed point non-negative
  packed_point guard;  // the bits that stay clear in a biased, allowed point

  /// Allowed coordinates lie in [−range, range), so that sums and differences cannot wrap.
  UDG_KERNEL std::int32_t range() const { return 1 << (bits - 2); }
  UDG_INLINE bool allows(packed_point p) const { return ((p + bias) & guard) == 0; }

  /// The coordinate plus 2·range(). Right for the sum or difference of two allowed points too.
  UDG_INLINE std::uint32_t field(packed_point p, std::uint32_t axis) const {
    return (p + 2 * bias) >> (bits * axis) & ((std::uint64_t{1} << bits) - 1);
  }
  UDG_INLINE std::int32_t coordinate(packed_point p, std::uint32_t axis) const {
    return static_cast<std::int32_t>(field(p, axis)) - 2 * range();
  }

  /// Σ field(p, axis) · w[axis] for Axes ≥ rank, without masking any field out. The weights given
  /// are w[axis] − w[axis − 1]·2^bits, `stride` apart, and 0 beyond the rank: the sum telescopes.
  template <std::size_t Axes>
  UDG_INLINE std::uint64_t weigh(packed_point p, const std::uint64_t* weights,
                                 std::size_t stride) const {
    std::uint64_t sum = 0;
    p += 2 * bias;
    for (std::size_t axis = 0; axis < Axes; ++axis, p >>= bits) sum += p * weights[axis * stride];
    return sum;
  }
};

/// A lattice as kernels read it. Each array runs over the axes of the reduced basis first.
struct lattice_tables {
  static constexpr std::uint8_t no_unit = 255;

  packed_point units[limits::unit_vectors];
  std::int16_t unit_coordinates[limits::rank][limits::unit_vectors];
  std::uint8_t apexes[limits::unit_vectors][2];  // units w such that w − u is a unit
  std::uint8_t basis_units[limits::rank];
  std::uint32_t basis_unit_count;
  std::int32_t reach[limits::rank];  // the largest coordinate of a unit vector
  plane_point axes[limits::rank];
  std::int64_t to_given[limits::rank][limits::rank];
  std::int64_t from_given[limits::rank][limits::rank];
};

}  // namespace detail

/// A lattice inside a kernel. It does not own its tables.
struct lattice_view {
  /// What pack() returns for a point that does not fit. A search that meets it reports overflow.
  static constexpr packed_point overflow = packed_point{1} << 63;

  UDG_KERNEL std::uint32_t rank() const { return packing_.rank; }
  UDG_KERNEL std::uint32_t unit_count() const { return unit_count_; }
  UDG_KERNEL packed_point unit(std::size_t index) const { return tables_->units[index]; }

  /// Exact, by a perfect hash of the unit vectors.
  UDG_INLINE bool is_unit(packed_point difference) const {
    return unit_slots_[difference * unit_multiplier_ >> unit_shift_] == difference;
  }

  /// Coordinate number `axis` in the lattice's own basis.
  UDG_KERNEL std::int64_t coordinate(packed_point p, std::uint32_t axis) const {
    std::int64_t sum = 0;
    for (std::uint32_t i = 0; i < rank(); ++i) {
      sum += packing_.coordinate(p, i) * tables_->to_given[i][axis];
    }
    return sum;
  }

  /// Of a point, or of the difference of two. It is rounded, so it must not decide an edge.
  UDG_INLINE plane_point position(packed_point p) const {
    plane_point sum{0, 0};
    for (std::uint32_t i = 0; i < rank(); ++i) {
      const double times = packing_.coordinate(p, i);
      sum = {sum.x + times * tables_->axes[i].x, sum.y + times * tables_->axes[i].y};
    }
    return sum;
  }

  /// Writes all rank() of them. Returns false if one is beyond limits::coordinate.
  UDG_KERNEL bool unpack(packed_point p, std::int32_t* coordinates) const {
    bool fits = true;
    for (std::uint32_t axis = 0; axis < rank(); ++axis) {
      const std::int64_t value = coordinate(p, axis);
      fits = fits && value <= limits::coordinate && value >= -limits::coordinate;
      coordinates[axis] = static_cast<std::int32_t>(value);
    }
    return fits;
  }

  /// Packs rank() coordinates in the lattice's own basis.
  UDG_KERNEL packed_point pack(const std::int64_t* coordinates) const {
    packed_point p = 0;
    for (std::uint32_t i = 0; i < rank(); ++i) {
      std::int64_t sum = 0;
      for (std::uint32_t j = 0; j < rank(); ++j) sum += coordinates[j] * tables_->from_given[i][j];
      if (sum < -packing_.range() || sum >= packing_.range()) return overflow;
      p += static_cast<packed_point>(sum) << (packing_.bits * i);
    }
    return p;
  }

  // The rest is the library's own.
  detail::packing packing_;
  std::uint32_t unit_count_;
  std::uint32_t unit_shift_;
  std::uint64_t unit_multiplier_;
  const packed_point* unit_slots_;
  const detail::lattice_tables* tables_;
};

/// One graph inside a kernel.
struct graph_view {
  const packed_point* points;
  std::uint32_t vertices;

  UDG_KERNEL std::uint32_t size() const { return vertices; }
  UDG_INLINE packed_point operator[](std::size_t vertex) const { return points[vertex]; }
};

/// A batch inside a kernel. Each graph's points are contiguous, so a warp reads them coalesced.
struct batch_view {
  lattice_view lattice;
  const packed_point* points;
  std::size_t graphs;
  std::uint32_t vertices;

  UDG_KERNEL std::size_t size() const { return graphs; }
  UDG_KERNEL graph_view operator[](std::size_t i) const {
    return {points + i * vertices, vertices};
  }
};

}  // namespace udg
