#pragma once

#include "udg/batch/detail/device_lattice.hpp"

#include <algorithm>
#include "udg/lattice/detail/elimination.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

UDG_DETAIL_ONCE device_lattice::device_lattice(const any_lattice& lattice)
    : lattice_(lattice), storage_(std::make_shared<storage>()) {
  view_.packing_ = packing_for(lattice.rank());
  view_.unit_count_ = lattice.units().size();
  storage_->host_tables = make_tables();
  storage_->host_slots = hash_units(storage_->host_tables);
  view_.tables_ = storage_->tables.assign({&storage_->host_tables, 1});
  view_.unit_slots_ = storage_->unit_slots.assign(storage_->host_slots);
}

UDG_DETAIL_ONCE std::vector<packed_point> device_lattice::pack_centred(const graph& g) const {
  const std::vector<lattice_vector> points = reduced_points(g);
  lattice_vector centre{};
  for (std::size_t axis = 0; axis < lattice_.rank() && !points.empty(); ++axis) {
    std::int64_t low = INT64_MAX;
    std::int64_t high = INT64_MIN;
    for (const lattice_vector& p : points) {
      low = std::min(low, p[axis]);
      high = std::max(high, p[axis]);
    }
    centre[axis] = (low + high) / 2;
  }
  return pack(points, centre);
}

UDG_DETAIL_ONCE graph device_lattice::unpack(std::span<const packed_point> points) const {
  graph g(lattice_);
  g.reserve(points.size());
  for (const packed_point p : points) {
    lattice_vector reduced{};
    for (std::uint32_t i = 0; i < view_.rank(); ++i) reduced[i] = view_.packing_.coordinate(p, i);
    g.push_back(image_of(reduced, change().to_given, view_.rank()));
  }
  return g;
}

UDG_DETAIL_ONCE std::vector<lattice_vector> device_lattice::reduced_points(const graph& g) const {
  if (g.lattice() != lattice_) {
    throw input_error("a graph of lattice {} was given where {} is needed", g.lattice().name(),
                      lattice_.name());
  }
  std::vector<lattice_vector> points = g.points();
  for (lattice_vector& point : points)
    point = image_of(point, change().to_reduced, lattice_.rank());
  return points;
}

UDG_DETAIL_ONCE std::vector<packed_point> device_lattice::pack(
    const std::vector<lattice_vector>& reduced, const lattice_vector& origin) const {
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

UDG_DETAIL_ONCE lattice_tables device_lattice::make_tables() const {
  const std::vector<lattice_vector>& units = lattice_.units();
  const std::vector<packed_point> packed = pack(graph(lattice_, units));
  lattice_tables tables{};
  std::copy(packed.begin(), packed.end(), tables.units);
  for (std::size_t i = 0; i < lattice_.rank(); ++i) {
    const std::complex<double> axis = lattice_.internals().reduced_positions[i];
    tables.axes[i] = {axis.real(), axis.imag()};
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
    std::fill_n(tables.apexes[u], 2, lattice_tables::no_unit);
    for (std::size_t w = 0, found = 0; w < units.size() && found < 2; ++w) {
      if (lattice_.is_unit(units[w] - units[u])) tables.apexes[u][found++] = w;
    }
  }
  for (const lattice_vector& unit : independent_subset(units)) {
    tables.basis_units[tables.basis_unit_count++] =
        std::find(units.begin(), units.end(), unit) - units.begin();
  }
  return tables;
}

UDG_DETAIL_ONCE std::vector<packed_point> device_lattice::hash_units(const lattice_tables& tables) {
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
    if (std::all_of(units.begin(), units.end(),
                    [&](packed_point unit) { return slot_of(unit) == unit; })) {
      return slots;
    }
  }
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
