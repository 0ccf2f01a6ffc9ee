#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <queue>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "udg/batch/detail/device_lattice.hpp"
#include "udg/search/detail/constraint/host_test.hpp"
#include "udg/search/detail/constraint/site_map.hpp"

namespace udg::detail {

/// A graph that grows on the host, under a constraint. It is used to make start graphs and
/// filled-in graphs, and to check a user's constraint without the kernels.
class constrained_growth {
 public:
  /// The view must be for the host, and the test must outlive this object.
  constrained_growth(const lattice_view& lattice, const host_test& test)
      : lattice_(lattice), test_(&test) {}

  const std::vector<packed_point>& points() const { return points_; }
  std::size_t size() const { return points_.size(); }
  std::size_t edges() const { return edges_; }

  bool contains(packed_point p) const { return sites_.at(p).is_taken; }

  /// Returns whether the point joined. A point that is refused once is refused for good.
  bool offer(packed_point p) {
    if (std::exchange(sites_[p].is_decided, true) || !has_room_for(lattice_, p) || !allows(p))
      return false;
    site& own = sites_[p];
    own.is_taken = true;
    edges_ += own.degree;
    points_.push_back(p);
    if (test_->needs.reach > 0) cells_[cell_of(lattice_.position(p), 0, 0)].push_back(p);
    for (std::uint32_t u = 0; u < lattice_.unit_count(); ++u) {
      site& other = sites_[p + lattice_.unit(u)];
      ++other.degree;
      if (is_growing_ && !other.is_decided)
        frontier_.emplace(other.degree, tie_breaker_ -= tie_breaker_step_, other.point);
    }
    return true;
  }

  /// Among sites of equal degree, the graph usually grows in one direction, which continues a
  /// product pattern. After this call it takes the site that has waited longest, and so stays
  /// round.
  void grow_round() { tie_breaker_step_ = 1; }

  /// Adds the allowed sites with the most neighbours. Returns whether that reached n points.
  bool grow_to(std::size_t n) {
    if (size() < n && !std::exchange(is_growing_, true)) {
      frontier_.emplace(0, 0, 0);
      for (const site& each : sites_.all()) {
        if (each.is_known && !each.is_decided) frontier_.emplace(each.degree, 0, each.point);
      }
    }
    while (size() < n && !frontier_.empty()) {
      const packed_point p = std::get<packed_point>(frontier_.top());
      frontier_.pop();
      offer(p);
    }
    return size() >= n;
  }

  /// Removes a point of least degree again and again. Returns the points, the first removed last,
  /// and for each n the number of edges among the first n of those points.
  std::pair<std::vector<packed_point>, std::vector<std::size_t>> peeled() const {
    site_map left = sites_;
    std::priority_queue<std::pair<int, packed_point>> loosest;
    for (const packed_point p : points_) loosest.emplace(-left.at(p).degree, p);
    std::vector<packed_point> order(size());
    std::vector<std::size_t> edges(size() + 1, edges_);
    for (std::size_t n = size(); n > 0;) {
      const packed_point p = loosest.top().second;
      loosest.pop();
      if (!std::exchange(left[p].is_taken, false)) continue;
      order[--n] = p;
      edges[n] = edges[n + 1] - left[p].degree;
      for (std::uint32_t u = 0; u < lattice_.unit_count(); ++u) {
        site& other = left[p + lattice_.unit(u)];
        if (other.is_taken) loosest.emplace(1 - other.degree--, other.point);
      }
    }
    return {order, edges};
  }

 private:
  using site = site_map::site;

  std::uint64_t cell_of(plane_point p, int right, int up) const {
    const auto along = [&](double x, int shift) {
      return static_cast<std::uint64_t>(std::llround(x / test_->needs.range()) + shift);
    };
    return (along(p.x, right) << 32) + along(p.y, up);
  }

  bool allows(packed_point p) {
    if (!test_->needs.binds) return true;
    neighbours_.clear();
    degrees_.clear();
    nearby_.clear();
    for (std::uint32_t u = 0; test_->needs.hops > 0 && u < lattice_.unit_count(); ++u) {
      const site& other = sites_.at(p + lattice_.unit(u));
      if (!other.is_taken) continue;
      neighbours_.push_back(other.point);
      degrees_.push_back(other.degree);
    }
    const plane_point centre = lattice_.position(p);
    for (int i = 0; test_->needs.reach > 0 && i < 9; ++i) {
      const auto cell = cells_.find(cell_of(centre, i % 3 - 1, i / 3 - 1));
      if (cell != cells_.end())
        nearby_.insert(nearby_.end(), cell->second.begin(), cell->second.end());
    }
    const auto view = [](const std::vector<packed_point>& list) {
      return graph_view{list.data(), static_cast<std::uint32_t>(list.size())};
    };
    return test_->allows({lattice_, p, view(neighbours_), degrees_.data(), view(nearby_)});
  }

  lattice_view lattice_;
  const host_test* test_;
  std::vector<packed_point> points_;
  std::size_t edges_ = 0;
  site_map sites_;
  std::unordered_map<std::uint64_t, std::vector<packed_point>> cells_;  // The points, by cell_of().
  // The sites that may be added next, by degree and then by tie_breaker_.
  std::priority_queue<std::tuple<int, std::int64_t, packed_point>> frontier_;
  std::int64_t tie_breaker_ = 0;
  int tie_breaker_step_ = 0;
  bool is_growing_ = false;

  // Scratch for allows().
  std::vector<packed_point> neighbours_;
  std::vector<std::uint8_t> degrees_;
  std::vector<packed_point> nearby_;
};

}  // namespace udg::detail
