#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "udg/lattice/lattice.hpp"

namespace udg {

/// Points of a lattice, in the lattice's own basis. The edges are all pairs at distance 1.
class graph {
 public:
  template <lattice_policy Lattice>
  explicit graph(const Lattice& lattice, const std::vector<lattice_vector>& points = {})
      : lattice_(lattice.describe()) {
    reserve(points.size());
    for (const lattice_vector& point : points) push_back(point);
  }

  /// From the matrix form: rows of rank() integers.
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
  std::size_t size() const { return coordinates_.size() / lattice_.rank(); }

  lattice_vector operator[](std::size_t vertex) const {
    lattice_vector point{};
    std::copy_n(row(vertex).data(), lattice_.rank(), point.data());
    return point;
  }

  /// The paper's matrix form: size() rows of rank() integers.
  std::span<const std::int32_t> coordinates() const { return coordinates_; }

  std::span<const std::int32_t> row(std::size_t vertex) const {
    return coordinates().subspan(vertex * lattice_.rank(), lattice_.rank());
  }

  std::vector<lattice_vector> points() const {
    std::vector<lattice_vector> all(size());
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = (*this)[i];
    return all;
  }

  void reserve(std::size_t vertices) { coordinates_.reserve(vertices * lattice_.rank()); }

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

/// The points in the plane, for drawing only.
inline std::vector<std::complex<double>> positions_of(const graph& g) {
  std::vector<std::complex<double>> positions(g.size());
  for (std::size_t v = 0; v < g.size(); ++v) positions[v] = g.lattice().position(g[v]);
  return positions;
}

}  // namespace udg
