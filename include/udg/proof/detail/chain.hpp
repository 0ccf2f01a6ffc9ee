#pragma once

// A graph that grows and shrinks by its last vertex, and knows the neighbours of every site.

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "udg/proof/detail/excess.hpp"
#include "udg/proof/detail/space.hpp"

namespace udg::detail::proving {

/// A bit for each vertex.
using vertex_set = std::uint64_t;

inline vertex_set only(int vertex) { return vertex_set{1} << vertex; }
inline int first_of(vertex_set set) { return std::countr_zero(set); }
inline vertex_set without_first(vertex_set set) { return set & (set - 1); }

/// A point of the lattice, in the graph or next to it.
class site {
 public:
  point place() const { return place_; }
  vertex_set neighbours() const { return state_ & (taken - 1); }
  int degree() const { return static_cast<int>(state_ / one_neighbour); }
  bool is_taken() const { return (state_ & taken) != 0; }

  /// Whether it is free, with this degree and at least these neighbours.
  bool is_free_with(int count, vertex_set some) const {
    return (state_ & (~(taken - 1) | some)) == count * one_neighbour + some;
  }

 private:
  friend class chain;
  static constexpr std::uint64_t taken = std::uint64_t{1} << limits::proof_vertices;
  static constexpr std::uint64_t one_neighbour = 2 * taken;

  point place_ = 0;
  std::uint64_t state_ = 0;  // the neighbours, `taken` and the degree; 0 in an empty slot
};

class chain {
 public:
  static constexpr int longest = limits::proof_vertices;

  /// up_to_degree() works up to `highest_degree`.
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

  /// The vertices of at most this degree, which may be from −2 up.
  vertex_set up_to_degree(int degree) const { return up_to_[size_][degree + 2]; }

  /// The sites, free or taken, that have at least so many neighbours.
  std::span<site* const> sites_from_degree(int degree) const {
    return {reached_[degree].data(), reached_end_[degree]};
  }

  std::span<site* const> sites_round(int vertex) const {
    return std::span(touched_).subspan(vertex * space_.units().size(), space_.units().size());
  }

  /// What the excess gains from a vertex at this site.
  excess gain_from(const site& free) const {
    excess sum = own_[free.degree()];
    for (vertex_set left = free.neighbours(); left != 0; left = without_first(left))
      sum = sum + gain_[degrees_[first_of(left)]];
    return sum;
  }

  /// Without its place, if it has no neighbour.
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

  /// The last sites to have come are those that leave, so the way to no other slot is broken.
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
  /// The hash only says where to begin looking: the points themselves are compared.
  std::size_t slot_of(point p) const {
    std::size_t slot = p * 0x9e3779b97f4a7c15 >> shift_;
    // One branch that is seldom taken, where two tests would be two that nobody can predict.
    while (std::min(sites_[slot].place_ ^ p, sites_[slot].state_) != 0) [[unlikely]]
      slot = (slot + 1) & (sites_.size() - 1);
    return slot;
  }

  const space& space_;
  const int highest_degree_;
  int size_ = 0;
  std::vector<site> sites_;
  const int shift_;
  std::vector<site*> touched_;               // round each vertex
  std::vector<std::vector<site*>> reached_;  // by degree, in the order in which they reached it
  std::array<site**, longest + 1> reached_end_{};
  std::array<site*, longest> taken_{};
  std::array<point, longest> points_{};
  std::array<coordinates, longest> coordinates_{};
  std::array<vertex_set, longest> neighbours_{};
  std::array<int, longest> degrees_{};
  std::array<coordinates, longest + 1> sums_{};  // by size, as is the next
  std::array<std::array<vertex_set, longest + 5>, longest + 1> up_to_{};
  std::array<excess, longest> own_;  // by degree, as is the next
  std::array<excess, longest> gain_;
};

}  // namespace udg::detail::proving
