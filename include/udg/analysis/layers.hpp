#pragma once

// Splits a graph into layers, each of which is a piece of one lattice of rank 2.

#include <complex>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "udg/graph/graph.hpp"

namespace udg {

/// The edges whose ends differ by one vector, or by its opposite.
struct edge_direction {
  /// In the lattice's basis. The first coefficient that is not 0 is positive.
  wide_vector vector{};
  std::complex<double> position{};  ///< the vector in the plane, rounded
  std::size_t edges = 0;
  bool inside_layers = false;  ///< whether these edges join points of one layer
};

/// What kind of lattice holds each layer. The spacing of that lattice may be less than 1.
enum class layer_shape : std::uint8_t {
  point,  ///< the graph has no edges, so each layer is one point
  line,   ///< the edges inside the layers are all parallel
  triangular,
  square,
  rhombic,
  oblique,  ///< none of the above, which needs several distances
};

/// Any two independent edge directions span a plane over ℚ. Take the plane whose directions have
/// the most edges. Two points are in one layer if their difference lies in that plane. If no two
/// directions are independent, the span of all the directions takes the place of the plane.
struct layer_decomposition {
  std::vector<std::uint32_t> layer_of{};  ///< for each vertex, an index into `sizes`
  std::vector<std::size_t> sizes{};       ///< the points in each layer, falling
  std::size_t edges_inside = 0;
  std::size_t edges_between = 0;
  layer_shape shape = layer_shape::point;
  std::vector<edge_direction> directions{};  ///< all of the graph's, by falling number of edges
};

/// Finds the layers in exact arithmetic. Among planes that have equally many edges, it prefers
/// fewer layers, and then larger ones. udg/io/read/analyze.hpp has this call for anyone's points.
layer_decomposition find_layers(const graph& g);

/// The enumerator's name, such as "triangular".
std::string to_string(layer_shape shape);

/// One sentence without its full stop, such as "3 layers of 46, 41 and 36 points of a triangular
/// lattice, with 384 edges inside them and 199 between".
std::string to_string(const layer_decomposition& layers);

}  // namespace udg
