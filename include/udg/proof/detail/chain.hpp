#pragma once

// The graph that an enumeration is at. It grows and shrinks by its last vertex, and keeps the
// neighbours of every point of the lattice that is in it or adjacent to it.

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "udg/proof/detail/excess.hpp"
#include "udg/proof/detail/space.hpp"

namespace udg::detail::proving {

/// A set of vertices, with a bit for each. Vertices are numbered in the order in which they joined.
using vertex_set = std::uint64_t;

inline vertex_set only(int vertex) { return vertex_set{1} << vertex; }
inline int first_of(vertex_set set) { return std::countr_zero(set); }
inline vertex_set without_first(vertex_set set) { return set & (set - 1); }

/// A point of the lattice that is in the graph, and so taken, or adjacent to it and free. The
/// site's neighbours are the vertices that are adjacent to it, and its degree is their number.
class site {
 public:
  point place() const { return place_; }
  vertex_set neighbours() const { return state_ & (taken - 1); }
  int degree() const { return static_cast<int>(state_ / one_neighbour); }
  bool is_taken() const { return (state_ & taken) != 0; }

  /// Whether this site is free, has the degree `count`, and is adjacent to all of `some`.
  bool is_free_with(int count, vertex_set some) const {
    return (state_ & (~(taken - 1) | some)) == count * one_neighbour + some;
  }

 private:
  friend class chain;
  static constexpr std::uint64_t taken = std::uint64_t{1} << limits::proof_vertices;
  static constexpr std::uint64_t one_neighbour = 2 * taken;

  point place_ = 0;
  // From the lowest bit up: the neighbours, `taken` and the degree. It is 0 in an empty slot.
  std::uint64_t state_ = 0;
};

class chain {
 public:
  static constexpr int longest = limits::proof_vertices;

  /// The chain can hold `vertices` points, and up_to_degree() works up to `highest_degree`.
  chain(const space& where, std::size_t vertices, int highest_degree)
      : space_(where),
        highest_degree_(highest_degree),
        sites_(std::bit_ceil(6 * vertices * where.units().size())),
        shift_(64 - std::countr_zero(sites_.size())),
        touched_(vertices * where.units().size()),
        reached_(vertices + 1) {
    for (int degree = 0; degree < longest; ++degree) {
      own_[degree] = excess::of_degree(degree);
      gain_[degree] = excess::of_degree(degree + 1) - own_[degree];
    }
    for (std::size_t degree = 1; degree <= vertices; ++degree) {
      reached_[degree].resize(touched_.size() / degree);
      reached_end_[degree] = reached_[degree].data();
    }
  }
  chain(const chain&) = delete;
  chain& operator=(const chain&) = delete;

  const space& where() const { return space_; }
  int size() const { return size_; }
  std::span<const point> points() const { return std::span(points_).first(size_); }
  const coordinates& coordinates_of(int vertex) const { return coordinates_[vertex]; }
  const coordinates& coordinate_sum() const { return sums_[size_]; }
  vertex_set neighbours(int vertex) const { return neighbours_[vertex]; }
  int degree(int vertex) const { return degrees_[vertex]; }

  /// The vertices of at most this degree. The degree may be as low as −2.
  vertex_set up_to_degree(int degree) const { return up_to_[size_][degree + 2]; }

  /// The present vertices that would have at most this degree with a new vertex at `free`.
  vertex_set up_to_degree_with(const site& free, int degree) const {
    return (up_to_degree(degree) & ~free.neighbours()) | up_to_degree(degree - 1);
  }

  /// The sites, free or taken, that have at least so many neighbours.
  std::span<site* const> sites_from_degree(int degree) const {
    return {reached_[degree].data(), reached_end_[degree]};
  }

  /// The sites, free or taken, that are adjacent to this vertex.
  std::span<site* const> sites_round(int vertex) const {
    return std::span(touched_).subspan(vertex * space_.units().size(), space_.units().size());
  }

  /// What a new vertex at this site would add to the graph's excess.
  excess gain_from(const site& free) const {
    excess sum = own_[free.degree()];
    for (vertex_set left = free.neighbours(); left != 0; left = without_first(left))
      sum = sum + gain_[degrees_[first_of(left)]];
    return sum;
  }

  /// If p is neither in the graph nor adjacent to it, the site has degree 0 and no valid place().
  const site& site_at(point p) const { return sites_[slot_of(p)]; }

  void push(point p) {
    const int v = size_++;
    site& own = *(taken_[v] = &sites_[slot_of(p)]);
    own.place_ = points_[v] = p;
    own.state_ += site::taken;
    const vertex_set joined = neighbours_[v] = own.neighbours();
    const int degree = degrees_[v] = own.degree();
    coordinates_[v] = space_.unpack(p);
    for (std::size_t i = 0; i < limits::rank; ++i)
      sums_[v + 1][i] = sums_[v][i] + coordinates_[v][i];
    for (vertex_set left = joined; left != 0; left = without_first(left)) {
      neighbours_[first_of(left)] |= only(v);
      ++degrees_[first_of(left)];
    }
    for (int t = 0; t <= highest_degree_; ++t) {
      up_to_[v + 1][t + 2] =
          (up_to_[v][t + 2] & ~joined) | up_to_[v][t + 1] | vertex_set{degree <= t} << v;
    }
    site** touched = &touched_[v * space_.units().size()];
    for (const point unit : space_.units()) {
      site& beside = sites_[slot_of(p + unit)];
      beside.place_ = p + unit;
      beside.state_ += site::one_neighbour + only(v);
      *reached_end_[beside.degree()]++ = *touched++ = &beside;
    }
  }

  /// Removes the last vertex. The slots that this empties were the last to be filled, so
  /// slot_of() does not pass through them on its way to any site that remains.
  void pop() {
    const int v = --size_;
    for (site* const beside : sites_round(v)) {
      --reached_end_[beside->degree()];
      beside->state_ -= site::one_neighbour + only(v);
    }
    for (vertex_set left = neighbours_[v]; left != 0; left = without_first(left)) {
      neighbours_[first_of(left)] &= ~only(v);
      --degrees_[first_of(left)];
    }
    taken_[v]->state_ -= site::taken;
  }

 private:
  /// The slot that holds p, or else the empty slot where p belongs. The hash only says where to
  /// begin looking: the points themselves are compared.
  std::size_t slot_of(point p) const {
    std::size_t slot = p * 0x9e3779b97f4a7c15 >> shift_;
    // The minimum is 0 if the slot holds p or is empty. Testing those separately would take two
    // branches that the processor cannot predict.
    while (std::min(sites_[slot].place_ ^ p, sites_[slot].state_) != 0) [[unlikely]]
      slot = (slot + 1) & (sites_.size() - 1);
    return slot;
  }

  const space& space_;
  const int highest_degree_;
  int size_ = 0;
  std::vector<site> sites_;  // a hash table with linear probing
  const int shift_;
  std::vector<site*> touched_;               // the sites_round() of each vertex in turn
  std::vector<std::vector<site*>> reached_;  // the sites_from_degree() of each degree
  std::array<site**, longest + 1> reached_end_{};
  // The next five arrays have an entry for each vertex.
  std::array<site*, longest> taken_{};
  std::array<point, longest> points_{};
  std::array<coordinates, longest> coordinates_{};
  std::array<vertex_set, longest> neighbours_{};
  std::array<int, longest> degrees_{};
  // The next two arrays have an entry for each size, so pop() need not restore them.
  std::array<coordinates, longest + 1> sums_{};
  std::array<std::array<vertex_set, longest + 5>, longest + 1> up_to_{};
  std::array<excess, longest> own_;   // the excess of one vertex, by its degree
  std::array<excess, longest> gain_;  // what one more edge adds to the excess of that vertex
};

}  // namespace udg::detail::proving
