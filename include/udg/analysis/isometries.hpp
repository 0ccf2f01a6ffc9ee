#pragma once

// The rotations and reflections of the plane that map a finite set of points to itself.

#include <complex>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "udg/graph/graph.hpp"

namespace udg {

/// A cyclic group, or a dihedral group if there are mirrors. The counts are exact, and the centre
/// and the angles are rounded.
struct point_isometries {
  std::size_t rotations = 1;  ///< the identity is one of them
  /// For each reflection, the angle of its axis to the x axis. The angles are in degrees, and rise
  /// from 0 to below 180.
  std::vector<double> mirrors{};
  std::complex<double> centre{};  ///< the mean of the points, which every isometry fixes

  std::size_t count() const { return rotations + mirrors.size(); }
};

/// Finds every isometry that keeps the points, even one that does not keep their lattice. Returns
/// nothing for fewer than two points, which have infinitely many. Throws check_error for a repeated
/// point.
std::optional<point_isometries> find_isometries(const graph& g);

/// The angle in degrees, from 0 to below 180, between the x axis and a line along this vector.
double line_angle(std::complex<double> along);

/// Such as "12 (6 rotations and 6 reflections)" or "1 (only the identity)".
std::string to_string(const point_isometries& isometries);

}  // namespace udg
