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

/// Floats pass only the distances that are clearly long enough. Of the rest, the vectors that have
/// exactly the least length are known beforehand.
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

/// No two points are closer than a distance, which they may have exactly.
class min_distance {
 public:
  /// An expression such as "0.2" or "1/sqrt(3)". An empty one allows everything.
  explicit min_distance(const std::string& distance) {
    if (!distance.empty()) least_.emplace(distance);
  }

  detail::spacing_test on(const any_lattice& lattice) const {
    detail::spacing_test test;
    if (!least_) return test;
    test.least = static_cast<double>(least_->value);
    if (is_kept_by_all(lattice)) return {};
    for (const packed_point tie : detail::device_lattice(lattice).pack(ties_on(lattice)))
      test.ties[test.tie_count++] = tie;
    return test;
  }

  std::string name() const { return least_ ? "min-distance " + least_->text : ""; }

 private:
  /// Only a lattice of rank 2 has a shortest vector. Gauss's reduction finds it, or near ties.
  bool is_kept_by_all(const any_lattice& lattice) const {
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

  /// Where there are none, or too many to list, a search just keeps clear of them.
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
