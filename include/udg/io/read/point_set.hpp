#pragma once

#include <complex>
#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "udg/io/pictures/picture.hpp"
#include "udg/io/read/input.hpp"

namespace udg {

/// Distinct points of the plane with exact coordinates, for sums, rotations and unions. Its field
/// grows as needed. Where a point comes twice, the first stays. Copies share their data.
class point_set {
 public:
  /// Complex numbers such as "(1+i*sqrt(3))/2". Each constructor throws input_error for points that
  /// are not exact.
  explicit point_set(const std::vector<std::string>& numbers);
  explicit point_set(const graph& points);
  explicit point_set(const input_graph& input);

  std::size_t size() const;
  std::size_t edges() const { return edge_list().size(); }
  const std::vector<edge>& edge_list() const;

  /// Rounded, for drawing and for masks.
  const std::vector<std::complex<double>>& plane() const;

  /// For check(), on_own_lattice(), to_format() and the start of a job.
  const input_graph& as_input() const;

  std::string to_svg(const picture_options& options = {}) const;

  /// The Minkowski sum, and the union.
  point_set operator+(const point_set& other) const;
  point_set operator|(const point_set& other) const;

  /// Each point plus, or times, an exact number.
  point_set operator+(const std::string& number) const;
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
