#pragma once

// The lattice points of an ellipsoid, found line by line. Floats only choose the points.

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <vector>

#include "udg/graph/compact_graph.hpp"
#include "udg/lattice/estimate.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg::detail {

/// A centre and a positive definite form, Q(x) = Σᵢ norm[i]·(xᵢ + Σ_{j>i} slope[j][i]·xⱼ)².
/// Coordinates are in the basis `frame`: the rows of unit_sublattice(), in the reduced basis.
class ellipsoid {
 public:
  using coordinates = std::array<double, limits::rank>;
  using matrix = std::array<coordinates, limits::rank>;

  ellipsoid(const lattice_matrix& frame, const matrix& form, std::size_t rank,
            const coordinates& centre = {})
      : frame_(frame), rank_(rank), centre_(centre) {
    for (std::size_t i = 0; i < rank; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        double dot = form[i][j];
        for (std::size_t k = 0; k < j; ++k) dot -= slope_[i][k] * slope_[j][k] * norm_[k];
        if (j == i) norm_[i] = dot;
        slope_[i][j] = j == i ? 1 : dot / norm_[j];
      }
    }
  }

  /// The ball of the form in which the unit vectors spread evenly, around the origin.
  static ellipsoid ball(const any_lattice& lattice);

  /// For a vector of the sublattice.
  static lattice_vector in_frame(lattice_vector v, const lattice_matrix& frame, std::size_t rank) {
    lattice_vector result{};
    for (std::size_t i = rank; i-- > 0;) {
      result[i] = v[i] / frame[i][i];
      for (std::size_t j = 0; j < i; ++j) v[j] -= result[i] * frame[i][j];
    }
    return result;
  }

  const lattice_matrix& frame() const { return frame_; }

  /// The form, with the i-th of its squares multiplied by weights[i].
  matrix form(const coordinates& weights) const {
    matrix result{};
    for (std::size_t k = 0; k < rank_; ++k) {
      for (std::size_t i = k; i < rank_; ++i) {
        for (std::size_t j = k; j < rank_; ++j)
          result[i][j] += weights[k] * norm_[k] * slope_[i][k] * slope_[j][k];
      }
    }
    return result;
  }

  /// Keeps only the layers that lie in a disc of about `points` points of the plane of the axes
  /// `axis` and `axis + 1`, and at least one. The first plane is never cut.
  void cut_plane(std::size_t axis, double points) {
    const double disc = points * std::sqrt(norm_[axis] * norm_[axis + 1]) / std::numbers::pi;
    caps_[axis + 1] = std::max(disc, 0.2501 * (norm_[axis] + norm_[axis + 1]));
  }

  /// A bound on Q that takes in at least n points, and not many more.
  double bound_for(std::size_t n) const;

  /// The points with Q ≤ bound, or the first `most` of them.
  compact_graph points(const any_lattice& lattice, double bound,
                       std::int64_t most = INT64_MAX) const;

 private:
  template <std::invocable<const lattice_vector&, std::int64_t> Visit>
  void for_each_run(double bound, Visit visit) const {
    lattice_vector x{};
    descend(rank_ - 1, bound, bound, x, visit);
  }

  /// `room` is what is left of the bound, and `in_plane` what the present plane may take of it.
  template <std::invocable<const lattice_vector&, std::int64_t> Visit>
  void descend(std::size_t axis, double room, double in_plane, lattice_vector& x,
               Visit& visit) const {
    double middle = centre_[axis];
    for (std::size_t j = axis + 1; j < rank_; ++j)
      middle -= slope_[j][axis] * (static_cast<double>(x[j]) - centre_[j]);
    if (axis % 2 == 1) in_plane = caps_[axis] > 0 ? std::min(room, caps_[axis]) : room;
    const double radius = std::sqrt(std::max(in_plane, 0.0) / norm_[axis]);
    const auto last = static_cast<std::int64_t>(std::floor(middle + radius));
    x[axis] = static_cast<std::int64_t>(std::ceil(middle - radius));
    if (axis == 0 && x[0] <= last) visit(std::as_const(x), last - x[0] + 1);
    for (; axis > 0 && x[axis] <= last; ++x[axis]) {
      const double offset = static_cast<double>(x[axis]) - middle;
      const double square = norm_[axis] * offset * offset;
      descend(axis - 1, room - square, in_plane - square, x, visit);
    }
  }

  lattice_matrix frame_;
  std::size_t rank_;
  coordinates centre_;
  coordinates norm_{};
  matrix slope_{};
  coordinates caps_{};  // at the second axis of a plane that is cut
};

}  // namespace udg::detail
UDG_DETAIL_END_UNFUSED

#ifndef UDG_COMPILED
#include "udg/graph/detail/ellipsoid.ipp"
#endif
