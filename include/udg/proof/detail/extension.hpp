#pragma once

// The graph that a chain would become with one more vertex, examined without changing the chain.
// The measures here are those that choose a first vertex in docs/proof-argument.md. No translation
// or symmetry changes any of them.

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

  /// The number of the added vertex.
  int last() const { return last_; }

  vertex_set neighbours(int v) const {
    return v == last_ ? added_.neighbours() : base_.neighbours(v) | is_joined(v) << last_;
  }

  int degree(int v) const {
    return v == last_ ? added_.degree() : base_.degree(v) + static_cast<int>(is_joined(v));
  }

  /// The vertices of degree at most d.
  vertex_set up_to_degree(int d) const {
    return base_.up_to_degree_with(added_, d) | vertex_set{added_.degree() <= d} << last_;
  }

  /// The least degree of these vertices, or `no_degree` if there are none.
  int least_degree_among(vertex_set vertices) const {
    int least = no_degree;
    for (vertex_set left = vertices; left != 0; left = without_first(left))
      least = std::min(least, degree(first_of(left)));
    return least;
  }

  /// The delay of a vertex v of degree d. If d is the least degree, the delay says how soon that
  /// can fall: 0 if it falls when v is removed, 1 if it can after one more removal, and else 2.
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

  /// Those of these vertices that have the least delay. All of them have degree d, and so has the
  /// added vertex.
  vertex_set with_least_delay(vertex_set vertices, int d) const {
    vertex_set beside_low = 0;
    for (vertex_set left = up_to_degree(d); left != 0; left = without_first(left))
      beside_low |= neighbours(first_of(left));
    if ((vertices & beside_low) != 0) return vertices & beside_low;
    vertex_set with_delay_one = 0;
    for (vertex_set left = vertices; left != 0; left = without_first(left))
      with_delay_one |= vertex_set{delay(first_of(left), d) == 1} << first_of(left);
    return with_delay_one != 0 ? with_delay_one : vertices;
  }

  /// The sum of the degrees of the neighbours of v.
  int weight(int v) const {
    int sum = 0;
    for (vertex_set left = neighbours(v); left != 0; left = without_first(left))
      sum += degree(first_of(left));
    return sum;
  }

  /// How far v is from the centroid, in a quadratic form that the symmetries keep.
  std::uint64_t centroid_distance(int v) const {
    return base_.where().invariant_norm(from_centroid(v));
  }

  /// The whole graph as seen from v. Two vertices, of one graph or of two, have equal views exactly
  /// if a symmetry and a translation take one graph to the other, and one vertex to the other.
  std::vector<point> view_from(int v) const {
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

  /// The cut vertices among these vertices. By Lemma 3, each is a cut vertex of the base, or the
  /// only neighbour of the added vertex.
  vertex_set cuts_among(vertex_set vertices, vertex_set cuts_of_base) const {
    vertex_set cuts = vertices & (cuts_of_base | (added_.degree() == 1 ? added_.neighbours() : 0));
    for (vertex_set left = cuts; left != 0; left = without_first(left)) {
      if (!is_cut(first_of(left))) cuts &= ~only(first_of(left));
    }
    return cuts;
  }

  /// Works out the profile from its definition. `edges` is the number of edges of this graph.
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
  /// 1 if v is adjacent to the added vertex, and else 0.
  vertex_set is_joined(int v) const { return added_.neighbours() >> v & 1; }

  /// Searches from one neighbour of v, avoiding v, until it has reached all the other neighbours.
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

  /// The offset of v from the centroid, times the number of vertices, which makes it whole.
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
