#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "udg/batch/detail/device_lattice.hpp"
#include "udg/ops/constraint.hpp"

namespace udg {
namespace detail {

/// The constraint_test of min_distance. Floating point decides each distance that differs from the
/// least one by more than `margin`. A distance within the margin is allowed only if its vector is
/// one of the `ties`, which the host has found to have exactly the least length.
struct spacing_test {
  static constexpr double margin = 1e-9;

  double least = 0;
  std::uint32_t tie_count = 0;
  packed_point ties[limits::unit_vectors]{};

  UDG_INLINE bool operator()(const joining_point& p) const {
    const graph_view nearby = p.nearby;
    for (std::uint32_t v = 0; least > 0 && v < nearby.size(); ++v) {
      const packed_point difference = nearby[v] - p.point;
      const plane_point z = p.lattice.position(difference);
      const double squared = z.x * z.x + z.y * z.y;
      if (squared > reach() * reach()) continue;
      if (squared < (least - margin) * (least - margin) || !is_tie(difference)) return false;
    }
    return true;
  }

  UDG_KERNEL bool is_tie(packed_point difference) const {
    bool found = false;
    for (std::uint32_t i = 0; i < tie_count; ++i) found |= ties[i] == difference;
    return found;
  }

  UDG_KERNEL double reach() const { return least + margin; }
  bool binds() const { return least > 0; }
  static int hops_() { return 0; }
};

}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

/// The constraint that no two points are closer than a given distance. Two points may be exactly
/// that far apart.
class min_distance {
 public:
  /// `distance` is an expression such as "0.2" or "1/sqrt(3)". An empty one allows everything.
  explicit min_distance(const std::string& distance) {
    if (!distance.empty()) least_.emplace(distance);
  }

  detail::spacing_test on(const any_lattice& lattice) const {
    detail::spacing_test test;
    if (!least_) return test;
    test.least = static_cast<double>(least_->value);
    if (holds_on_whole(lattice)) return {};
    for (const packed_point tie : detail::device_lattice(lattice).pack(ties_on(lattice)))
      test.ties[test.tie_count++] = tie;
    return test;
  }

  std::string name() const { return least_ ? "min-distance " + least_->text : ""; }

 private:
  /// Whether no two points of the whole lattice are too close. That needs rank 2, as a lattice of
  /// higher rank has arbitrarily short vectors. Gauss's reduction runs in floating point, so it may
  /// end at a vector that nearly ties with the shortest. Hence a whole cell is tested exactly.
  bool holds_on_whole(const any_lattice& lattice) const {
    lattice_vector a{1, 0};
    lattice_vector b{0, 1};
    if (lattice.rank() != 2 ||
        std::abs(std::sin(std::arg(lattice.position(b) / lattice.position(a)))) < 1e-9)
      return false;
    for (double longer = HUGE_VAL; std::norm(lattice.position(a)) < longer;) {
      longer = std::norm(lattice.position(a));
      const auto times = std::llround((lattice.position(b) / lattice.position(a)).real());
      b = std::exchange(a, {b[0] - times * a[0], b[1] - times * a[1]});
    }
    return detail::close_pair_in(graph(lattice, {{}, a, b, a + b}), *least_).empty();
  }

  /// The lattice vectors whose length is exactly the least distance. If there are too many to list,
  /// none are returned, and a search then avoids that distance.
  graph ties_on(const any_lattice& lattice) const {
    try {
      return graph(lattice, with_distances(lattice, {least_->text}).units());
    } catch (const input_error&) {
      return graph(lattice);
    }
  }

  std::optional<detail::least_distance> least_;
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
