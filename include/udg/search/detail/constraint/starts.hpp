#pragma once

// Start graphs under a constraint. A lattice of higher rank is dense in the plane, so the points of
// a ball of the lattice lie close together there. An ellipsoid that is stretched along the plane
// spreads the points out. The best stretch is found by trial. The points of the ellipsoid are then
// offered to a growing graph, from the centre outward.

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <cstddef>
#include <map>
#include <mutex>
#include <utility>
#include <vector>

#include "udg/graph/detail/ellipsoid.hpp"
#include "udg/random.hpp"
#include "udg/search/detail/constraint/growth.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg::detail::inline UDG_DETAIL_BACKEND {

class constrained_starts {
 public:
  constrained_starts(const any_lattice& lattice, host_test test)
      : lattice_(lattice),
        test_(std::move(test)),
        ball_(ellipsoid::ball(lattice)),
        can_stretch_(test_.needs.binds && lattice.rank() > 2 &&
                     independent_subset(lattice.units()).size() == lattice.rank()) {}

  const device_lattice& lattice() const { return lattice_; }
  constrained_growth empty() const { return {lattice_.view_on_host(), test_}; }

  /// A growing graph that has each point of g that the constraint lets join.
  constrained_growth holding(const graph& g) const {
    constrained_growth growth = empty();
    for (const packed_point p : lattice_.pack_centred(g)) growth.offer(p);
    return growth;
  }

  /// A random graph of n points, or of fewer if the constraint allows no more.
  constrained_growth random_shape(std::size_t n, random_stream& random) const {
    ellipsoid::coordinates centre{};
    for (double& each : centre) each = random.uniform();
    constrained_growth round =
        shape(n, best_stretch(n) * std::pow(2, 1.2 * random.uniform() - 0.6), centre);
    if (test_.needs.hops == 0) return round;
    constrained_growth sum = segment_sum(n, random);
    return std::pair(sum.size(), sum.edges()) > std::pair(round.size(), round.edges()) ? sum
                                                                                       : round;
  }

  /// The edges per point of the best shape of n points that the trials find.
  double density(std::size_t n) const { return trials(n).second; }

 private:
  /// The sizes between two powers of 2 share their trials, and so do all sizes from 2048 up.
  double best_stretch(std::size_t n) const {
    const std::size_t tried = std::min<std::size_t>(std::bit_floor(n), 2048);
    const std::lock_guard lock(mutex_);
    const auto [known, is_new] = stretches_.try_emplace(tried);
    if (is_new) known->second = trials(tried).first;
    return known->second == 1 ? 1
                              : known->second * static_cast<double>(n) / static_cast<double>(tried);
  }

  /// Tries doubling stretches, and returns the best stretch with its edges per point.
  std::pair<double, double> trials(std::size_t n) const {
    std::pair<double, double> best{1, -1};
    const ellipsoid::coordinates centre{0.31, 0.17, 0.43, 0.23, 0.37, 0.11, 0.47, 0.29};
    for (double stretch = 1; stretch <= 8 * best.first; stretch *= 2) {
      const double edges = static_cast<double>(shape(n, stretch, centre).edges());
      if (edges / static_cast<double>(n) > best.second)
        best = {stretch, edges / static_cast<double>(n)};
      if (!can_stretch_) break;
    }
    return best;
  }

  /// The ball's form, with the variance along each axis of the plane multiplied by `stretch`.
  ellipsoid::matrix form(double stretch) const {
    ellipsoid::coordinates ones{};
    ones.fill(1);
    ellipsoid::matrix result = ball_.form(ones);
    if (!can_stretch_) return result;
    const any_lattice& lattice = lattice_.lattice();
    // Along the principal axes of the unit vectors, x and y are independent.
    std::complex<double> squares;
    double norms = 0;
    for (const lattice_vector& unit : lattice.units()) {
      squares += lattice.position(unit) * lattice.position(unit);
      norms += std::norm(lattice.position(unit));
    }
    const auto turned = [&](std::size_t i) {
      return lattice.position(ball_.frame()[i] * lattice.internals().change.to_given) *
             std::polar(1.0, -std::arg(squares) / 2);
    };
    for (std::size_t i = 0; i < lattice.rank(); ++i) {
      for (std::size_t j = 0; j < lattice.rank(); ++j) {
        result[i][j] -= 2 * (1 - 1 / stretch) *
                        (turned(i).real() * turned(j).real() / (norms + std::abs(squares)) +
                         turned(i).imag() * turned(j).imag() / (norms - std::abs(squares)));
      }
    }
    return result;
  }

  constrained_growth shape(std::size_t n, double stretch,
                           const ellipsoid::coordinates& centre) const {
    const any_lattice& lattice = lattice_.lattice();
    const ellipsoid outline(ball_.frame(), form(stretch), lattice.rank(), centre);
    constrained_growth growth = empty();
    for (const double share : {0.3, 0.6, 0.9, 1.0, 1.15, 1.4, 2.0, 3.0}) {
      const auto count = static_cast<std::size_t>(share * static_cast<double>(n)) + 1;
      try {
        for (const packed_point p :
             lattice_.pack(outline.points(lattice, outline.bound_for(count)).expand())) {
          if (growth.offer(p) && growth.size() == n) return growth;
        }
      } catch (const limit_error&) {
        break;  // The ellipsoid is stretched beyond the range of the coordinates.
      }
    }
    growth.grow_to(n);
    return growth;
  }

  /// A Minkowski sum of unit segments, each of which the constraint allows as a whole. Under a
  /// constraint on the edges, such a sum often beats an ellipsoid that has lost points.
  constrained_growth segment_sum(std::size_t n, random_stream& random) const {
    constexpr int most_misses = 12;
    const lattice_view lattice = lattice_.view_on_host();
    constrained_growth sum = empty();
    sum.offer(0);
    for (int misses = 0; misses < most_misses && sum.size() < n;) {
      const packed_point step = lattice.unit(random.below(lattice.unit_count()));
      constrained_growth wider = sum;
      const auto fits = [&](packed_point p) {
        return wider.size() == n || wider.contains(p + step) || wider.offer(p + step);
      };
      if (std::all_of(sum.points().begin(), sum.points().end(), fits) && sum.size() > 0) {
        sum = std::move(wider);
      } else {
        ++misses;
      }
    }
    sum.grow_to(n);
    return sum;
  }

  device_lattice lattice_;
  host_test test_;
  ellipsoid ball_;
  bool can_stretch_;
  mutable std::mutex mutex_;
  mutable std::map<std::size_t, double> stretches_;  // The best stretch, by the size tried.
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
UDG_DETAIL_END_UNFUSED
