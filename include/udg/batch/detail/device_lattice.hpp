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
  explicit device_lattice(const any_lattice& lattice) : lattice_(lattice) {
    view_.packing_ = packing_for(lattice.rank());
    view_.unit_count_ = lattice.units().size();
    const lattice_tables tables = make_tables();
    view_.tables_ = storage_->tables.assign({&tables, 1});
    view_.unit_slots_ = storage_->unit_slots.assign(hash_units(tables));
  }

  const any_lattice& lattice() const { return lattice_; }
  const lattice_view& view() const { return view_; }

  /// Throws limit_error for a point that does not fit.
  std::vector<packed_point> pack(const graph& g) const { return pack(reduced_points(g), {}); }

  /// The same, after moving the graph to the origin.
  std::vector<packed_point> pack_centred(const graph& g) const {
    const std::vector<lattice_vector> points = reduced_points(g);
    lattice_vector centre{};
    for (std::size_t axis = 0; axis < lattice_.rank() && !points.empty(); ++axis) {
      const auto [low, high] =
          std::ranges::minmax_element(points, {}, [&](const lattice_vector& p) { return p[axis]; });
      centre[axis] = ((*low)[axis] + (*high)[axis]) / 2;
    }
    return pack(points, centre);
  }

  graph unpack(std::span<const packed_point> points) const {
    graph g(lattice_);
    g.reserve(points.size());
    for (const packed_point p : points) {
      lattice_vector reduced{};
      for (std::uint32_t i = 0; i < view_.rank(); ++i) reduced[i] = view_.packing_.coordinate(p, i);
      g.push_back(reduced * change().to_given);
    }
    return g;
  }

 private:
  struct storage {
    buffer<lattice_tables> tables;
    buffer<packed_point> unit_slots;
  };

  const basis_change& change() const { return lattice_.internals().change; }

  std::vector<lattice_vector> reduced_points(const graph& g) const {
    if (g.lattice() != lattice_) {
      throw input_error("a graph of lattice {} was given where {} is needed", g.lattice().name(),
                        lattice_.name());
    }
    std::vector<lattice_vector> points = g.points();
    for (lattice_vector& point : points) point = point * change().to_reduced;
    return points;
  }

  std::vector<packed_point> pack(const std::vector<lattice_vector>& reduced,
                                 const lattice_vector& origin) const {
    std::vector<packed_point> packed;
    packed.reserve(reduced.size());
    for (const lattice_vector& point : reduced) {
      const lattice_vector v = point - origin;
      require_at_most(largest_entry(v), view_.packing_.range() - 1,
                      "coordinate overflow: a coordinate in the reduced basis");
      packed_point p = 0;
      for (std::size_t i = 0; i < lattice_.rank(); ++i) {
        p += static_cast<packed_point>(v[i]) << (view_.packing_.bits * i);
      }
      packed.push_back(p);
    }
    return packed;
  }

  lattice_tables make_tables() const {
    const std::vector<lattice_vector>& units = lattice_.units();
    const std::vector<packed_point> packed = pack(graph(lattice_, units));
    lattice_tables tables{};
    std::ranges::copy(packed, tables.units);
    for (std::size_t i = 0; i < lattice_.rank(); ++i) {
      for (std::size_t j = 0; j < lattice_.rank(); ++j) {
        tables.to_given[i][j] = change().to_given[i][j];
        tables.from_given[i][j] = change().to_reduced[j][i];
      }
      for (std::size_t u = 0; u < units.size(); ++u) {
        const std::int32_t coordinate = view_.packing_.coordinate(packed[u], i);
        tables.unit_coordinates[i][u] = static_cast<std::int16_t>(coordinate);
        tables.reach[i] = std::max(tables.reach[i], coordinate);
      }
    }
    for (std::size_t u = 0; u < units.size(); ++u) {
      std::ranges::fill(tables.apexes[u], lattice_tables::no_unit);
      for (std::size_t w = 0, found = 0; w < units.size() && found < 2; ++w) {
        if (lattice_.is_unit(units[w] - units[u])) tables.apexes[u][found++] = w;
      }
    }
    for (const lattice_vector& unit : independent_subset(units)) {
      tables.basis_units[tables.basis_unit_count++] =
          std::ranges::find(units, unit) - units.begin();
    }
    return tables;
  }

  /// Tries multipliers until no two unit vectors share a slot. An empty slot holds a unit vector
  /// that belongs elsewhere, so nothing that lands there equals it.
  std::vector<packed_point> hash_units(const lattice_tables& tables) {
    const std::span<const packed_point> units(tables.units, view_.unit_count_);
    for (std::uint64_t attempt = 0;; ++attempt) {
      const std::uint32_t bits = bits_for(2 * units.size()) + attempt / 64;
      view_.unit_multiplier_ = mix(0, attempt) | 1;
      view_.unit_shift_ = 64 - bits;
      std::vector<packed_point> slots(std::size_t{1} << bits, units[0]);
      const auto slot_of = [&](packed_point unit) -> packed_point& {
        return slots[unit * view_.unit_multiplier_ >> view_.unit_shift_];
      };
      for (const packed_point unit : units) slot_of(unit) = unit;
      if (std::ranges::all_of(units, [&](packed_point unit) { return slot_of(unit) == unit; })) {
        return slots;
      }
    }
  }

  any_lattice lattice_;
  std::shared_ptr<storage> storage_ = std::make_shared<storage>();
  lattice_view view_{};
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail
