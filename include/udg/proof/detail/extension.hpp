#pragma once

// A graph with one more vertex, looked at without building it. The symmetries keep all that is
// measured here.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "udg/proof/detail/chain.hpp"
#include "udg/proof/detail/outlook.hpp"

namespace udg::detail::proving {

class extension {
 public:
  extension(const chain& base, const site& added)
      : base_(base), added_(added), last_(base.size()) {}

  /// The added vertex.
  int last() const { return last_; }

  vertex_set neighbours(int v) const {
    return v == last_ ? added_.neighbours() : base_.neighbours(v) | is_joined(v) << last_;
  }

  vertex_set up_to_degree(int d) const {
    return (base_.up_to_degree(d) & ~added_.neighbours()) | base_.up_to_degree(d - 1) |
           vertex_set{added_.degree() <= d} << last_;
  }

  /// How soon the least degree can fall once v, of degree d, is gone: 0 at once, 1 after one more
  /// removal, and else 2.
  int delay(int v, int d) const {
    const vertex_set low = up_to_degree(d);
    if ((neighbours(v) & low) != 0) return 0;
    const vertex_set lowered = neighbours(v) & up_to_degree(d + 1);
    const vertex_set low_then = (low | lowered) & ~only(v);
    for (vertex_set left = lowered; left != 0; left = without_first(left)) {
      if ((neighbours(first_of(left)) & low_then) != 0) return 1;
    }
    return 2;
  }

  /// The sum of the degrees of its neighbours.
  std::uint64_t company(int v) const {
    std::uint64_t sum = 0;
    for (vertex_set left = neighbours(v); left != 0; left = without_first(left)) {
      const int w = first_of(left);
      sum += w == last_ ? added_.degree() : base_.degree(w) + is_joined(w);
    }
    return sum;
  }

  std::uint64_t remoteness(int v) const { return base_.where().spread(from_centroid(v)); }

  /// Equal for two vertices, of this graph or of two, exactly if a symmetry and a translation take
  /// the one graph to the other, and the one vertex to the other.
  std::vector<point> seen_from(int v) const {
    const space& where = base_.where();
    const coordinates offset = from_centroid(v);
    const coordinates added = where.unpack(added_.place());
    point lowest = UINT64_MAX;
    for (std::size_t g = 0; g < where.symmetry_count(); ++g)
      lowest = std::min(lowest, where.image(offset, g));
    std::vector<point> least;
    for (std::size_t g = 0; g < where.symmetry_count(); ++g) {
      if (where.image(offset, g) != lowest) continue;
      std::vector<point> image(last_ + 1, where.image(added, g));
      for (int w = 0; w < last_; ++w) image[w] = where.image(base_.coordinates_of(w), g);
      const point origin = image[v];
      for (point& p : image) p -= origin;
      std::ranges::sort(image);
      if (least.empty() || image < least) least.swap(image);
    }
    return least;
  }

  bool is_cut(int v) const {
    const vertex_set around = neighbours(v);
    vertex_set waiting = around & -around;
    vertex_set reached = waiting | only(v);
    while (waiting != 0 && (around & ~reached) != 0) {
      const vertex_set fresh = neighbours(first_of(waiting)) & ~reached;
      reached |= fresh;
      waiting = without_first(waiting) | fresh;
    }
    return (around & ~reached) != 0;
  }

  profile profile_with(int edges) const {
    int d = 0;
    while (up_to_degree(d) == 0) ++d;
    const vertex_set low = up_to_degree(d);
    for (vertex_set left = low; left != 0; left = without_first(left)) {
      if ((neighbours(first_of(left)) & low) != 0) return {last_ + 1, edges, d, trend::falls};
    }
    const bool stays =
        without_first(low) != 0 || (neighbours(first_of(low)) & up_to_degree(d + 1)) != 0;
    return {last_ + 1, edges, d, stays ? trend::stays : trend::rises};
  }

 private:
  vertex_set is_joined(int v) const { return added_.neighbours() >> v & 1; }

  /// Times the number of vertices.
  coordinates from_centroid(int v) const {
    const coordinates added = base_.where().unpack(added_.place());
    const coordinates& own = v == last_ ? added : base_.coordinates_of(v);
    coordinates offset;
    for (std::size_t i = 0; i < limits::rank; ++i)
      offset[i] = (last_ + 1) * own[i] - base_.coordinate_sum()[i] - added[i];
    return offset;
  }

  const chain& base_;
  const site added_;
  const int last_;
};

}  // namespace udg::detail::proving
