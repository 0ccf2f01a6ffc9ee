#pragma once

// Points, lattices, graphs and batches as a kernel sees them. A view owns no memory and is
// trivially copyable, so it can be passed to a GPU.

#include <cstddef>
#include <cstdint>

#include "udg/kernel.hpp"
#include "udg/limits.hpp"

namespace udg {

/// A lattice point in one word: Σ cᵢ·2^(bits·i), for its coordinates cᵢ in the lattice's reduced
/// basis. The packing is linear, so adding or subtracting two words adds or subtracts the points.
using packed_point = std::uint64_t;

/// A place in the plane, on the scale where a unit vector has length 1.
struct plane_point {
  double x;
  double y;
};

namespace detail {

/// How the coordinates of a point are laid out in a packed_point.
struct packing {
  std::uint32_t rank;
  std::uint32_t bits;  // the number of bits for each coordinate
  packed_point bias;   // adding this makes every coordinate of an allowed point non-negative
  packed_point guard;  // the bits that are clear in p + bias exactly if p is allowed

  /// A point is allowed if its coordinates lie in [−range(), range()). The sum or the difference of
  /// two allowed points then cannot overflow from one coordinate into the next.
  UDG_KERNEL std::int32_t range() const { return 1 << (bits - 2); }
  UDG_INLINE bool allows(packed_point p) const { return ((p + bias) & guard) == 0; }

  /// Returns the coordinate plus 2·range(), which is never negative. The point must be allowed, or
  /// be the sum or the difference of two allowed points.
  UDG_INLINE std::uint32_t field(packed_point p, std::uint32_t axis) const {
    return (p + 2 * bias) >> (bits * axis) & ((std::uint64_t{1} << bits) - 1);
  }
  UDG_INLINE std::int32_t coordinate(packed_point p, std::uint32_t axis) const {
    return static_cast<std::int32_t>(field(p, axis)) - 2 * range();
  }

  /// Returns Σ field(p, axis)·w[axis] over the axes, where Axes ≥ rank. To save masking out each
  /// field, the caller passes weights[axis·stride] = w[axis] − w[axis − 1]·2^bits, and 0 beyond the
  /// rank. The higher fields then cancel, as the sum telescopes.
  template <std::size_t Axes>
  UDG_INLINE std::uint64_t weigh(packed_point p, const std::uint64_t* weights,
                                 std::size_t stride) const {
    std::uint64_t sum = 0;
    p += 2 * bias;
    for (std::size_t axis = 0; axis < Axes; ++axis, p >>= bits) sum += p * weights[axis * stride];
    return sum;
  }
};

/// The tables behind a lattice_view. In unit_coordinates, reach, axes, to_given and from_given, the
/// first index is an axis of the reduced basis.
struct lattice_tables {
  static constexpr std::uint8_t no_unit = 255;

  packed_point units[limits::unit_vectors];
  std::int16_t unit_coordinates[limits::rank][limits::unit_vectors];
  // For each unit u, the numbers of up to two units w such that w − u is a unit too. The other
  // entries are no_unit.
  std::uint8_t apexes[limits::unit_vectors][2];
  std::uint8_t basis_units[limits::rank];  // the numbers of the first independent units
  std::uint32_t basis_unit_count;
  std::int32_t reach[limits::rank];  // the largest coordinate of a unit vector on each axis
  plane_point axes[limits::rank];    // the place of each basis vector in the plane
  std::int64_t to_given[limits::rank][limits::rank];
  std::int64_t from_given[limits::rank][limits::rank];
};

}  // namespace detail

/// A lattice as a kernel sees it. The view does not own its tables: the batch or the search that it
/// came from does.
struct lattice_view {
  /// What pack() returns for a point that does not fit. A search that is given this value as a
  /// point reports a coordinate overflow.
  static constexpr packed_point overflow = packed_point{1} << 63;

  UDG_KERNEL std::uint32_t rank() const { return packing_.rank; }
  UDG_KERNEL std::uint32_t unit_count() const { return unit_count_; }
  UDG_KERNEL packed_point unit(std::size_t index) const { return tables_->units[index]; }

  /// Whether the difference of two points is one of the unit vectors. The test is exact, and takes
  /// one look into a perfect hash table.
  UDG_INLINE bool is_unit(packed_point difference) const {
    return unit_slots_[difference * unit_multiplier_ >> unit_shift_] == difference;
  }

  /// The point's coordinate number `axis`, in the lattice's own basis.
  UDG_KERNEL std::int64_t coordinate(packed_point p, std::uint32_t axis) const {
    std::int64_t sum = 0;
    for (std::uint32_t i = 0; i < rank(); ++i) {
      sum += packing_.coordinate(p, i) * tables_->to_given[i][axis];
    }
    return sum;
  }

  /// The place in the plane of a point, or of the difference of two points. It is rounded, so it
  /// must not decide an edge.
  UDG_INLINE plane_point position(packed_point p) const {
    plane_point sum{0, 0};
    for (std::uint32_t i = 0; i < rank(); ++i) {
      const double times = packing_.coordinate(p, i);
      sum = {sum.x + times * tables_->axes[i].x, sum.y + times * tables_->axes[i].y};
    }
    return sum;
  }

  /// Writes the point's rank() coordinates in the lattice's own basis. Returns false if one of them
  /// is beyond limits::coordinate.
  UDG_KERNEL bool unpack(packed_point p, std::int32_t* coordinates) const {
    bool fits = true;
    for (std::uint32_t axis = 0; axis < rank(); ++axis) {
      const std::int64_t value = coordinate(p, axis);
      fits = fits && value <= limits::coordinate && value >= -limits::coordinate;
      coordinates[axis] = static_cast<std::int32_t>(value);
    }
    return fits;
  }

  /// Makes a point from its rank() coordinates in the lattice's own basis. Returns `overflow` if
  /// the point does not fit.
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

  // These members are for the library's own use.
  detail::packing packing_;
  std::uint32_t unit_count_;
  std::uint32_t unit_shift_;
  std::uint64_t unit_multiplier_;
  const packed_point* unit_slots_;
  const detail::lattice_tables* tables_;
};

/// The points of one graph, as a kernel sees them.
struct graph_view {
  const packed_point* points;
  std::uint32_t vertices;

  UDG_KERNEL std::uint32_t size() const { return vertices; }
  UDG_INLINE packed_point operator[](std::size_t vertex) const { return points[vertex]; }
};

/// A batch as a kernel sees it. The points of each graph are contiguous, so that a warp can read
/// them in few memory accesses.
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
