#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>

#include "udg/lattice/detail/reduction.hpp"

namespace udg::detail {

enum class region : std::uint8_t { ball, sphere };

/// Fincke-Pohst enumeration under a reduced, positive definite form. It visits a superset of the
/// vectors with Q(x) ≤ bound (ball) or Q(x) = bound (sphere): the visitor decides in integers.
template <std::invocable<const lattice_vector&> Visit>
class short_vector_walk {
 public:
  short_vector_walk(const lattice_matrix& gram, std::size_t rank, long double bound, region shape,
                    Visit visit)
      : ortho_(gram, rank), rank_(rank), slack_(bound * 1e-9L), shape_(shape), visit_(visit) {
    descend(rank - 1, bound);
  }

 private:
  static constexpr std::uint64_t most_steps = 30'000'000;

  void descend(std::size_t axis, long double room) {
    long double centre = 0;
    for (std::size_t j = axis + 1; j < rank_; ++j) centre -= ortho_.mu[j][axis] * x_[j];
    const long double radius = std::sqrt(std::max(room + slack_, 0.0L) / ortho_.norm[axis]);
    const bool ends_only = axis == 0 && shape_ == region::sphere;
    steps_ += ends_only ? 1 : 2 * radius + 1;
    if (!(steps_ <= most_steps)) {
      throw limit_error(
          "the unit length is too long for this basis: finding its vectors would "
          "pass the limit of {} steps",
          most_steps);
    }
    if (ends_only) {
      const long double exact = std::sqrt(std::max(room, 0.0L) / ortho_.norm[0]);
      const std::int64_t low = std::llround(centre - exact);
      const std::int64_t high = std::llround(centre + exact);
      x_[0] = low;
      visit_(x_);
      x_[0] = high;
      if (high != low) visit_(x_);
      return;
    }
    const std::int64_t last = std::llround(std::floor(centre + radius));
    for (x_[axis] = std::llround(std::ceil(centre - radius)); x_[axis] <= last; ++x_[axis]) {
      const long double offset = x_[axis] - centre;
      if (axis == 0) {
        visit_(x_);
      } else {
        descend(axis - 1, room - ortho_.norm[axis] * offset * offset);
      }
    }
  }

  orthogonalization ortho_;
  std::size_t rank_;
  long double slack_;
  region shape_;
  Visit visit_;
  lattice_vector x_{};
  long double steps_ = 0;
};

template <std::invocable<const lattice_vector&> Visit>
void for_each_short_vector(const lattice_matrix& gram, std::size_t rank, long double bound,
                           region shape, Visit visit) {
  [[maybe_unused]] const short_vector_walk<Visit> walk(gram, rank, bound, shape, visit);
}

/// Visits every vector with coefficients in [−bound, bound].
template <std::invocable<const lattice_vector&> Visit>
void for_each_in_box(std::size_t rank, std::int64_t bound, Visit visit) {
  lattice_vector x{};
  std::fill_n(x.begin(), rank, -bound);
  for (std::size_t axis = 0; axis < rank;) {
    visit(x);
    for (axis = 0; axis < rank && ++x[axis] > bound; ++axis) x[axis] = -bound;
  }
}

}  // namespace udg::detail
