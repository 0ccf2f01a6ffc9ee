#pragma once

// Looks for a drawing within one case, in floats, by damped least squares.

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/plane/drawing_case.hpp"

namespace udg::detail {

/// The unknowns are the real and imaginary parts of the factors of the space's basis, in turn.
class least_squares {
 public:
  explicit least_squares(const drawing_case& own)
      : edges_(own.directions()),
        vertices_(own.space().vertices()),
        basis_(2 * vertices_, 2 * own.space().dimension()) {
    for (std::size_t k = 0; k < own.space().dimension(); ++k) {
      for (std::size_t v = 0; v < vertices_; ++v) {
        const std::complex<double> z = own.space().floats(k)[v];
        basis_.block<2, 2>(2 * v, 2 * k) << z.real(), -z.imag(), z.imag(), z.real();
      }
    }
    projection_.compute(basis_.transpose() * basis_);
  }

  /// Starts from the member of the space that is nearest to these points, and moves until every
  /// edge has length 1. At first it also pushes apart any points closer than `spacing`.
  std::optional<Eigen::VectorXd> solve_from(const float_points& start, double spacing,
                                            stop_test& stop) const {
    Eigen::VectorXd target(2 * vertices_);
    for (std::size_t v = 0; v < vertices_; ++v)
      target.segment<2>(2 * v) << (start[v] - start[0]).real(), (start[v] - start[0]).imag();
    Eigen::VectorXd z = projection_.solve(basis_.transpose() * target);
    for (int round = 0; round < 80; ++round) {
      stop.check();
      const bool pushes = round < 25 && spacing > 0;
      const equations own = equations_at(z, pushes ? spacing : 0);
      if (own.misses.cwiseAbs().maxCoeff() < 1e-13) return z;
      Eigen::MatrixXd normal = own.slopes.transpose() * own.slopes;
      normal.diagonal().array() += 1e-12 + 0.05 * own.misses.norm();
      z -= normal.llt().solve(own.slopes.transpose() * own.misses);
    }
    return std::nullopt;
  }

  float_points points_at(const Eigen::VectorXd& z) const {
    const Eigen::VectorXd xy = basis_ * z;
    float_points points;
    for (std::size_t v = 0; v < vertices_; ++v) points.emplace_back(xy[2 * v], xy[2 * v + 1]);
    return points;
  }

  /// Row j is the step that changes the squared length of direction j by 1, and no other, to the
  /// first order. If the equations are dependent, there are no such steps, and the rows are
  /// useless.
  Eigen::MatrixXd steps_at(const Eigen::VectorXd& z) const {
    const Eigen::MatrixXd slopes = equations_at(z, 0).slopes;
    const Eigen::MatrixXd gram = slopes * slopes.transpose();
    return gram.llt().solve(slopes);
  }

 private:
  /// For each pair of points, how far its squared length is off, and the gradient of that.
  struct equations {
    Eigen::VectorXd misses;
    Eigen::MatrixXd slopes;
  };

  equations equations_at(const Eigen::VectorXd& z, double spacing) const {
    const float_points points = points_at(z);
    std::vector<edge> pairs = edges_;
    for (std::uint32_t b = 0; b < vertices_; ++b) {
      for (std::uint32_t a = 0; a < b && pairs.size() < edges_.size() + 4 * vertices_; ++a) {
        if (std::norm(points[b] - points[a]) < spacing * spacing) pairs.emplace_back(a, b);
      }
    }
    equations all{Eigen::VectorXd(pairs.size()), Eigen::MatrixXd(pairs.size(), z.size())};
    for (std::size_t j = 0; j < pairs.size(); ++j) {
      const auto [a, b] = pairs[j];
      const std::complex<double> side = points[b] - points[a];
      all.misses[j] = std::norm(side) - (j < edges_.size() ? 1 : spacing * spacing);
      all.slopes.row(j) = 2 * side.real() * (basis_.row(2 * b) - basis_.row(2 * a)) +
                          2 * side.imag() * (basis_.row(2 * b + 1) - basis_.row(2 * a + 1));
    }
    return all;
  }

  std::vector<edge> edges_;
  std::size_t vertices_;
  Eigen::MatrixXd basis_;  // gives x and y of each vertex, in turn
  Eigen::LLT<Eigen::MatrixXd> projection_;
};

}  // namespace udg::detail
