#pragma once

// Moving a point by d across an edge changes the edge's length by only d²/2. So points that are
// nearly stacked can pass for distinct, and share edges that no true graph has.

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "udg/error.hpp"
#include "udg/graph/detail/annulus.hpp"

namespace udg::detail {

class close_point_check {
 public:
  close_point_check(std::span<const std::complex<double>> points, double tolerance)
      : points_(points), finder_(points, 0), tolerance_(tolerance) {}

  /// Throws check_error for the closest pair that is at fault. Two points 6√tolerance apart have
  /// their common neighbours in two clumps that are narrower than that, so wherever two points
  /// share three neighbours, some two of the five are this close.
  void run() const {
    double reach = 6 * std::sqrt(tolerance_);
    std::string closest;
    finder_.for_each_pair(0, reach, [&](std::uint32_t a, std::uint32_t b, double distance) {
      if (distance <= tolerance_) {
        throw check_error("repeated point: points {} and {} coincide within {:.2g}", a + 1, b + 1,
                          tolerance_);
      }
      const std::string fault = fault_of(a, b, distance);
      if (fault.empty()) return;
      reach = 0.999 * distance;
      closest =
          fmt::format("points {} and {} are {:.2g} apart, and {}", a + 1, b + 1, distance, fault);
    });
    if (!closest.empty())
      throw check_error(
          "stacked points: {}; give exact coordinates, or more digits and a lower tolerance",
          closest);
  }

 private:
  /// Empty if there is none.
  std::string fault_of(std::uint32_t a, std::uint32_t b, double distance) const {
    const std::vector<std::uint32_t> shared = common_neighbours(a, b);
    if (shared.size() > 2)
      return fmt::format("share {} neighbours, where two unit circles meet twice at most",
                         shared.size());
    if (!shared.empty() && distance * distance <= 2 * tolerance_) {
      return fmt::format("a tolerance of {:.2g} cannot tell their distances from point {} apart",
                         tolerance_, shared[0] + 1);
    }
    if (shared.size() == 2 && common_neighbours(shared[0], shared[1]).size() > 2) {
      return fmt::format("are among three neighbours that points {} and {} share", shared[0] + 1,
                         shared[1] + 1);
    }
    return "";
  }

  /// They lie near the two places where the unit circles meet.
  std::vector<std::uint32_t> common_neighbours(std::uint32_t a, std::uint32_t b) const {
    const std::complex<double> step = points_[b] - points_[a];
    const double distance = std::max(std::abs(step), tolerance_);
    const std::complex<double> rise =
        step / distance * std::complex(0.0, std::sqrt(std::max(1 - distance * distance / 4, 0.0)));
    const double reach = 4 * tolerance_ / distance + 2 * std::sqrt(tolerance_);
    const auto joins = [&](std::uint32_t v, std::uint32_t w) {
      return std::abs(std::sqrt(std::norm(points_[v] - points_[w])) - 1) <= tolerance_;
    };
    std::vector<std::uint32_t> shared;
    for (const double side : {-1, 1}) {
      finder_.for_each_near(points_[a] + step / 2.0 + side * rise, reach, [&](std::uint32_t v) {
        if (joins(v, a) && joins(v, b)) shared.push_back(v);
      });
    }
    std::ranges::sort(shared);
    shared.erase(std::unique(shared.begin(), shared.end()), shared.end());
    return shared;
  }

  std::span<const std::complex<double>> points_;
  pair_finder finder_;
  double tolerance_;
};

}  // namespace udg::detail
