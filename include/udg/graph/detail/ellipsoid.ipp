#pragma once

#include "udg/graph/detail/ellipsoid.hpp"

#include <functional>

UDG_DETAIL_BEGIN_UNFUSED
namespace udg::detail {

UDG_DETAIL_ONCE ellipsoid ellipsoid::ball(const any_lattice& lattice) {
  std::vector<lattice_vector> units = lattice.internals().reduced_units;
  const lattice_matrix frame = unit_sublattice(units, lattice.rank());
  for (lattice_vector& unit : units) unit = in_frame(unit, frame, lattice.rank());
  // The identity keeps the ball flat, and not singular, where the unit vectors do not span.
  lattice_matrix moments = second_moments(units);
  const bool spans = independent_subset(lattice.units()).size() == lattice.rank();
  for (std::size_t i = 0; i < lattice.rank() && !spans; ++i) {
    for (std::int64_t& entry : moments[i]) entry *= 1 << 20;
    ++moments[i][i];
  }
  const real_matrix exact = inverse(moments, lattice.rank());
  matrix form{};
  for (std::size_t i = 0; i < lattice.rank(); ++i)
    std::copy(exact[i].begin(), exact[i].end(), form[i].begin());
  return {frame, form, lattice.rank()};
}

UDG_DETAIL_ONCE double ellipsoid::bound_for(std::size_t n) const {
  const auto wanted = static_cast<double>(n);
  const double half_rank = static_cast<double>(rank_) / 2;
  double volume = wanted * std::tgamma(half_rank + 1) / std::pow(std::numbers::pi, half_rank);
  for (std::size_t i = 0; i < rank_; ++i) volume *= std::sqrt(norm_[i]);
  const double growth =
      half_rank - static_cast<double>(std::count_if(caps_.begin(), caps_.end(), std::identity{}));
  double low = 0;
  double high = INFINITY;
  double bound = std::pow(volume, 1 / half_rank);
  for (int attempt = 0; attempt < 12 || high == INFINITY; ++attempt) {
    double count = 0;
    for_each_run(bound, [&](const lattice_vector&, std::int64_t length) { count += length; });
    (count < wanted ? low : high) = bound;
    if (count >= wanted && count <= wanted + std::sqrt(wanted)) break;
    const double aim = wanted + std::sqrt(wanted) / 2;
    bound *= std::clamp(std::pow(aim / (count + 1), 1 / growth), 0.25, 4.0);
    if (bound <= low || bound >= high) bound = high == INFINITY ? 1.1 * low : (low + high) / 2;
  }
  return high;
}

UDG_DETAIL_ONCE compact_graph ellipsoid::points(const any_lattice& lattice, double bound,
                                                std::int64_t most) const {
  run_builder runs(lattice);
  for_each_run(bound, [&](const lattice_vector& start, std::int64_t length) {
    length = std::min(length, most);
    most -= length;
    lattice_vector point = image_of(start, frame_, rank_);
    const std::int64_t stride = frame_[0][0];
    if (stride == 1 && length > 0) runs.add(point, length);
    for (; stride > 1 && length > 0; --length, point[0] += stride) runs.add(point, 1);
  });
  return runs.finish();
}

}  // namespace udg::detail
UDG_DETAIL_END_UNFUSED
