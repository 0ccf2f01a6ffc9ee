#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "udg/io/pictures/picture.hpp"
#include "udg/io/read/input.hpp"

namespace udg {

/// Sums, rotations and unions of an input_graph's points, which must be exact. The number field
/// grows as needed. A point that comes twice is kept only at its first place. Copies of a set share
/// their data.
class point_set {
 public:
  /// `numbers` are complex numbers such as "(1+i*sqrt(3))/2". Each constructor throws input_error
  /// for points that are not exact.
  explicit point_set(const std::vector<std::string>& numbers);
  explicit point_set(const graph& points);
  explicit point_set(const input_graph& input);

  std::size_t size() const;
  std::size_t edges() const { return edge_list().size(); }
  const std::vector<edge>& edge_list() const;

  /// The points in floating point, for drawing them and for making masks.
  const std::vector<std::complex<double>>& plane() const;

  /// The x and y of each point as text, such as "1/2" and "sqrt(3)/2". A set can be made
  /// again from what parse_points() reads there, unless the coordinates have nested roots.
  std::vector<std::array<std::string, 2>> exact() const;

  /// The points in the form that check(), on_own_lattice() and to_format() take.
  const input_graph& as_input() const;

  std::string to_svg(const picture_options& options = {}) const;

  /// These give the Minkowski sum and the union.
  point_set operator+(const point_set& other) const;
  point_set operator|(const point_set& other) const;

  /// The Minkowski difference, which has a − b for all points a of this set and b of the other.
  point_set operator-(const point_set& other) const { return *this + -other; }

  /// These reflect the points in the origin, and in the real axis.
  point_set operator-() const { return *this * "-1"; }
  point_set conjugate() const;

  /// These add an exact number to each point, subtract it, or multiply each point by it.
  point_set operator+(const std::string& number) const;
  point_set operator-(const std::string& number) const { return -(-*this + number); }
  point_set operator*(const std::string& number) const;

  /// The points at which the mask is true.
  point_set operator[](const std::vector<bool>& mask) const;

  /// What is left when points of degree below k have been removed, again and again.
  point_set core(std::size_t k) const;

 private:
  struct data;
  explicit point_set(std::shared_ptr<const data> made) : data_(std::move(made)) {}

  std::shared_ptr<const data> data_;
};

}  // namespace udg
