#pragma once

// A beam step as one would write it plainly for one thread, knowing the one trick that matters:
// score every candidate first, and build and canonize only until the beam is full.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <unordered_set>
#include <utility>
#include <vector>

#include "baseline.hpp"

namespace udg::bench {

class score_first {
 public:
  using point = paper_baseline::point;
  using beam = std::vector<std::pair<int, paper_baseline::points>>;  // with their edge counts

  score_first() {
    for (const lattice_vector& unit : moser_lattice::describe().units()) {
      point& step = units_.emplace_back();
      std::copy_n(unit.begin(), step.size(), step.begin());
    }
  }

  /// The best `width` children by any unit vector.
  beam step(const beam& parents, std::size_t width) {
    for (std::vector<candidate>& bucket : by_edges_) bucket.clear();
    for (std::uint32_t i = 0; i < parents.size(); ++i) list(parents[i].first, parents[i].second, i);

    beam children;
    std::unordered_set<std::uint64_t> seen;
    for (std::size_t edges = by_edges_.size(); edges-- > 0;) {
      for (const auto& [parent, added] : by_edges_[edges]) {
        paper_baseline::points child = parents[parent].second;
        child.push_back(added);
        if (seen.insert(paper_.canonize(child)).second)
          children.emplace_back(edges, std::move(child));
        if (children.size() == width) return children;
      }
    }
    return children;
  }

 private:
  static constexpr int side = 32;

  struct candidate {
    std::uint32_t parent;
    point added;
  };

  static int offset(const point& p) { return p[0] + side * (p[1] + side * (p[2] + side * p[3])); }

  /// Counts each site's neighbours in a byte, and leaves the bytes at zero again.
  void list(int edges, const paper_baseline::points& g, std::uint32_t parent) {
    by_edges_.resize(std::max(by_edges_.size(), edges + units_.size() + 1));
    std::uint8_t* const origin = &degrees_[offset({side / 2, side / 2, side / 2, side / 2})];
    for (const point& p : g) {
      for (const point& unit : units_) ++origin[offset(p) + offset(unit)];
    }
    for (const point& p : g) origin[offset(p)] = 0;
    for (const point& p : g) {
      for (const point& unit : units_) {
        if (const int degree = std::exchange(origin[offset(p) + offset(unit)], 0))
          by_edges_[edges + degree].push_back({parent, paper_baseline::combine(p, unit, {})});
      }
    }
  }

  paper_baseline paper_;
  paper_baseline::points units_;
  std::vector<std::uint8_t> degrees_ =
      std::vector<std::uint8_t>(std::size_t{side} * side * side * side);
  std::vector<std::vector<candidate>> by_edges_;
};

}  // namespace udg::bench
