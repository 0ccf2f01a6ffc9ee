#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "udg/lattice/lattice.hpp"

namespace udg {

/// A unit-distance graph on the host, as a list of lattice points in the lattice's own basis. Two
/// points have an edge exactly if they differ by a unit vector, so the edges are not stored:
/// edges.hpp finds them.
class graph {
 public:
  template <lattice_policy Lattice>
  explicit graph(const Lattice& lattice, const std::vector<lattice_vector>& points = {})
      : lattice_(lattice.describe()) {
    reserve(points.size());
    for (const lattice_vector& point : points) push_back(point);
  }

  /// Makes a graph from the paper's matrix form, as coordinates() returns it.
  static graph from_coordinates(const any_lattice& lattice, std::vector<std::int32_t> coordinates) {
    if (coordinates.size() % lattice.rank() != 0) {
      throw input_error("{} coordinates do not make rows of {}", coordinates.size(),
                        lattice.rank());
    }
    for (const std::int32_t coordinate : coordinates) require_in_range(coordinate);
    graph g(lattice);
    g.coordinates_ = std::move(coordinates);
    return g;
  }

  const any_lattice& lattice() const { return lattice_; }

  /// The number of vertices.
  std::size_t size() const { return coordinates_.size() / lattice_.rank(); }

  lattice_vector operator[](std::size_t vertex) const {
    lattice_vector point{};
    std::copy_n(row(vertex).data(), lattice_.rank(), point.data());
    return point;
  }

  /// The paper's matrix form, row by row. Each vertex has a row of lattice().rank() integers.
  std::span<const std::int32_t> coordinates() const { return coordinates_; }

  /// The lattice().rank() coordinates of one vertex.
  std::span<const std::int32_t> row(std::size_t vertex) const {
    return coordinates().subspan(vertex * lattice_.rank(), lattice_.rank());
  }

  std::vector<lattice_vector> points() const {
    std::vector<lattice_vector> all(size());
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = (*this)[i];
    return all;
  }

  void reserve(std::size_t vertices) { coordinates_.reserve(vertices * lattice_.rank()); }

  /// Adds a vertex, without checking that the point is new. Throws limit_error for a coordinate
  /// beyond limits::coordinate, and input_error for a nonzero coordinate beyond the rank.
  void push_back(const lattice_vector& point) {
    const std::size_t rank = lattice_.rank();
    for (std::size_t i = 0; i < limits::rank; ++i) {
      require_in_range(point[i]);
      if (i >= rank && point[i] != 0) {
        throw input_error("a point has more coordinates than the lattice's rank of {}", rank);
      }
    }
    coordinates_.insert(coordinates_.end(), point.begin(), point.begin() + rank);
  }

  /// Two graphs are equal if they have the same lattice, and the same points in the same order.
  friend bool operator==(const graph&, const graph&) = default;

 private:
  static void require_in_range(std::int64_t coordinate) {
    if (coordinate > limits::coordinate || coordinate < -limits::coordinate) {
      throw limit_error("coordinate overflow: {} is beyond the limit of {}", coordinate,
                        limits::coordinate);
    }
  }

  any_lattice lattice_;
  std::vector<std::int32_t> coordinates_;
};

/// The places of the vertices in the plane. They are rounded, so they must not decide an edge.
inline std::vector<std::complex<double>> positions_of(const graph& g) {
  std::vector<std::complex<double>> positions(g.size());
  for (std::size_t v = 0; v < g.size(); ++v) positions[v] = g.lattice().position(g[v]);
  return positions;
}

}  // namespace udg
