#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "udg/backend/detail/bits.hpp"
#include "udg/backend/detail/buffer.hpp"
#include "udg/batch/views.hpp"
#include "udg/graph/graph.hpp"
#include "udg/random.hpp"

namespace udg::detail {

inline packing packing_for(std::size_t rank) {
  packing layout{static_cast<std::uint32_t>(rank), std::min<std::uint32_t>(16, 64 / rank), 0,
                 ~0ULL};
  for (std::size_t axis = 0; axis < rank; ++axis) {
    layout.bias += static_cast<packed_point>(layout.range()) << (layout.bits * axis);
    layout.guard -= static_cast<packed_point>(2 * layout.range() - 1) << (layout.bits * axis);
  }
  return layout;
}

inline namespace UDG_DETAIL_BACKEND {

/// Puts a lattice's tables on the device, and converts graphs to and from packed points.
/// Copies share the tables.
class device_lattice {
 public:
  explicit device_lattice(const any_lattice& lattice);

  const any_lattice& lattice() const { return lattice_; }
  const lattice_view& view() const { return view_; }

  /// For code that runs on the host.
  lattice_view view_on_host() const {
    lattice_view own = view_;
    own.tables_ = &storage_->host_tables;
    own.unit_slots_ = storage_->host_slots.data();
    return own;
  }

  /// Throws limit_error for a point that does not fit.
  std::vector<packed_point> pack(const graph& g) const { return pack(reduced_points(g), {}); }

  /// The same, after moving the graph to the origin.
  std::vector<packed_point> pack_centred(const graph& g) const;

  graph unpack(std::span<const packed_point> points) const;

 private:
  struct storage {
    lattice_tables host_tables;
    std::vector<packed_point> host_slots;
    buffer<lattice_tables> tables;
    buffer<packed_point> unit_slots;
  };

  const basis_change& change() const { return lattice_.internals().change; }

  std::vector<lattice_vector> reduced_points(const graph& g) const;

  std::vector<packed_point> pack(const std::vector<lattice_vector>& reduced,
                                 const lattice_vector& origin) const;

  lattice_tables make_tables() const;

  /// Tries multipliers until no two unit vectors share a slot. An empty slot holds a unit vector
  /// that belongs elsewhere, so nothing that lands there equals it.
  std::vector<packed_point> hash_units(const lattice_tables& tables);

  any_lattice lattice_;
  std::shared_ptr<storage> storage_;
  lattice_view view_{};
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/batch/detail/device_lattice.ipp"
#endif
