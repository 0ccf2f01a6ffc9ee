#pragma once

// Proves, in Arb's ball arithmetic, that a true drawing lies near a drawing in floats.

#include <Eigen/Core>
#include <algorithm>
#include <cstddef>
#include <vector>

#include "analysis/plane/drawing_case.hpp"

namespace udg::detail {

/// Whether the exact relations make each edge as long as one of the case's directions.
inline bool directions_cover(const drawing_case& own, const abstract_graph& g, stop_test& stop) {
  const std::vector<vector_sample> directions = own.direction_samples();
  const std::vector<vector_sample> edges = samples_along(g.edges, own.space().samples());
  for (std::size_t k = 0; k < edges.size(); ++k) {
    stop.check();
    const auto parallel = std::ranges::find_if(directions, [&](const vector_sample& other) {
      return seem_parallel(slope_of(edges[k][0], edges[k][1]), slope_of(other[0], other[1]));
    });
    if (parallel == directions.end() ||
        own.has_length_of(g.edges[k], own.directions()[parallel - directions.begin()]) != true)
      return false;
  }
  return true;
}

/// The test of the interval Newton method, in Krawczyk's form. There are m directions, and m steps
/// in the space. Let F(w) list |direction|² − 1 at the point z + Σ wⱼ·stepⱼ. Suppose that w − F(w)
/// maps the cube |wⱼ| ≤ r into itself. Then it has a fixed point, by Brouwer's theorem, and there
/// all the edges have length 1. The floats `z` and `steps` may be anything: if they are poor, the
/// test fails. They have the form that least_squares gives them.
inline bool encloses_drawing(const drawing_case& own, const abstract_graph& g,
                             const Eigen::VectorXd& z, const Eigen::MatrixXd& steps,
                             stop_test& stop) {
  if (!z.allFinite() || !steps.allFinite() || !directions_cover(own, g, stop)) return false;
  constexpr slong bits = 128;
  using balls = std::vector<flint::complex_ball>;
  using flint::result_of;
  const position_space& space = own.space();
  std::vector<balls> basis(space.dimension());
  for (std::size_t k = 0; k < basis.size(); ++k) {
    stop.check();
    for (const field_number& each : space.exact(k)) basis[k].push_back(each.ball(bits));
  }
  const auto points_at = [&](const Eigen::VectorXd& factors) {
    stop.check();
    balls points(g.vertices);
    for (std::size_t k = 0; k < basis.size(); ++k) {
      const auto factor =
          result_of<flint::complex_ball>(acb_set_d_d, factors[2 * k], factors[2 * k + 1]);
      for (std::size_t v = 0; v < g.vertices; ++v) {
        if (acb_is_zero(basis[k][v]) == 0) acb_addmul(points[v], basis[k][v], factor, bits);
      }
    }
    return points;
  };
  const auto side = [&](const balls& points, const edge& pair) {
    return result_of<flint::complex_ball>(acb_sub, points[pair.second], points[pair.first], bits);
  };
  const auto dot = [&](const flint::complex_ball& a, const flint::complex_ball& b) {
    auto sum = result_of<flint::real_ball>(arb_mul, acb_realref(a), acb_realref(b), bits);
    arb_addmul(sum, acb_imagref(a), acb_imagref(b), bits);
    return sum;
  };

  const auto radius = result_of<flint::real_ball>(arb_set_d, 1e-11);
  flint::real_ball within_cube;
  arb_add_error(within_cube, radius);
  const balls centre = points_at(z);
  balls anywhere = centre;
  std::vector<balls> moves;
  for (Eigen::Index j = 0; j < steps.rows(); ++j) {
    moves.push_back(points_at(steps.row(j)));
    for (std::size_t v = 0; v < g.vertices; ++v)
      acb_addmul_arb(anywhere[v], moves.back()[v], within_cube, bits);
  }

  if (moves.size() != own.directions().size()) return false;
  for (std::size_t i = 0; i < moves.size(); ++i) {
    stop.check();
    // By the mean value theorem, Fᵢ(w) − wᵢ = Fᵢ(0) + Σ (∂Fᵢ/∂wⱼ − δᵢⱼ)·wⱼ.
    const edge& direction = own.directions()[i];
    flint::real_ball image = dot(side(centre, direction), side(centre, direction));
    arb_sub_si(image, image, 1, bits);
    for (std::size_t j = 0; j < moves.size(); ++j) {
      flint::real_ball slope = dot(side(anywhere, direction), side(moves[j], direction));
      arb_mul_2exp_si(slope, slope, 1);
      arb_sub_si(slope, slope, i == j ? 1 : 0, bits);
      arb_addmul(image, slope, within_cube, bits);
    }
    if (arb_lt(result_of<flint::real_ball>(arb_abs, image), radius) == 0) return false;
  }
  for (std::size_t b = 0; b < g.vertices; ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      if (acb_overlaps(anywhere[a], anywhere[b]) != 0) return false;
    }
  }
  return true;
}

}  // namespace udg::detail
