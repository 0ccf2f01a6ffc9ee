#pragma once

// Draws or refutes one block of a graph in the whole plane.

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include "analysis/plane/case_tree.hpp"
#include "analysis/plane/drawing_checks.hpp"
#include "analysis/plane/enclosure.hpp"
#include "analysis/plane/least_squares.hpp"

namespace udg::detail {

/// What is known about a block. Whatever has been set holds, even if the search was stopped.
struct block_findings {
  std::optional<obstacle> refutation{};
  float_points floats{};  ///< a drawing, or empty
  bool is_proven = false;
  exact_vector exact{};                    ///< the same drawing, or empty
  std::optional<drawing_case> enclosed{};  ///< the case in which an enclosure proved `floats`
};

class block_search {
 public:
  block_search(const abstract_graph& g, block_findings& findings, stop_test& stop)
      : graph_(g), findings_(findings), stop_(stop) {}

  /// Most cases either give a drawing within a few starts, or have none. So each gets a few, and
  /// then the slower rule tries to split it. Only the cases that remain get many more starts.
  void run() {
    case_tree tree(drawing_case(graph_), stop_);
    std::deque<drawing_case> undrawn;
    std::deque<drawing_case> remaining;
    for (;;) {
      while (std::optional<drawing_case> own = tree.next_open_case()) {
        if (draw(*own, 10)) return;
        undrawn.push_back(std::move(*own));
        tree.keep_within_memory(undrawn);
      }
      if (undrawn.empty()) break;
      if (const std::optional<case_split> split = split_at_hinge(undrawn.back(), stop_)) {
        tree.add(undrawn.back(), *split);
      } else {
        remaining.push_back(undrawn.back());
        tree.keep_within_memory(remaining);
      }
      undrawn.pop_back();
    }
    if (remaining.empty()) findings_.refutation = tree.refutation();
    for (std::size_t round = 0; round < 2 * graph_.vertices; ++round) {
      for (const drawing_case& own : remaining) {
        if (draw(own, 10)) return;
      }
    }
  }

  /// Goes on after run(), and looks for exact coordinates near a drawing that has an enclosure.
  void make_exact() {
    if (const std::optional<drawing_case> own = findings_.enclosed)
      find_exact(*own, float_points(findings_.floats));
  }

 private:
  /// Returns whether a drawing has been proven.
  bool draw(const drawing_case& own, int starts) {
    if (take_if_rigid(own)) return true;
    const least_squares solver(own);
    for (int start = 0; start < starts; ++start) {
      const double spacing = random_.uniform() * std::min(0.8, 3 / std::sqrt(graph_.vertices));
      const std::optional<Eigen::VectorXd> z = solver.solve_from(random_points(), spacing, stop_);
      if (!z) continue;
      const float_points points = solver.points_at(*z);
      if (!is_clear_drawing(points, graph_)) continue;
      findings_.floats = points;
      findings_.is_proven = encloses_drawing(own, graph_, *z, solver.steps_at(*z), stop_);
      if (findings_.is_proven) findings_.enclosed = own;
      if (findings_.is_proven || find_exact(own, points)) return true;
    }
    return false;
  }

  float_points random_points() {
    const double width = 1 + 2 * random_.uniform() * std::pow(graph_.vertices, 0.25);
    float_points points;
    for (std::size_t v = 0; v < graph_.vertices; ++v)
      points.push_back({width * random_.uniform(), width * random_.uniform()});
    return points;
  }

  /// In a space of dimension 1, the positions are known up to a rotation.
  bool take_if_rigid(const drawing_case& own) {
    if (own.space().dimension() != 1) return false;
    const field_number first_edge = own.space().side(graph_.edges[0])[0];
    if (first_edge.is_zero()) return false;
    exact_vector points;
    for (const field_number& z : own.space().exact(0)) points.push_back(z / first_edge);
    if (!is_exact_drawing(points, graph_)) return false;
    const float_points floats = approximations(points);
    // An enclosed drawing that floats can show is worth more than an exact one that they cannot.
    if (findings_.is_proven && !is_clear_drawing(floats, graph_)) return false;
    findings_ = {.floats = floats, .is_proven = true, .exact = std::move(points)};
    return true;
  }

  bool find_exact(const drawing_case& own, const float_points& near) {
    cases_left_ = 10 + 2 * static_cast<int>(own.space().dimension());
    return narrow_down(own, near);
  }

  /// Narrows a case until only one drawing is left. If the drawing is flexible, this fixes one
  /// angle at a simple value near the drawing's, and lets the rules take the others.
  bool narrow_down(const drawing_case& own, const float_points& near) {
    const std::vector<edge>& directions = own.directions();
    // With as many equations as freedoms, apart from the rotation, an angle is free only if the
    // equations are dependent.
    if (directions.size() + 1 >= 2 * own.space().dimension()) {
      const std::optional<case_split> split = split_at_hinge(own, stop_);
      if (split || findings_.is_proven) return split && narrow_down(own, split->angles, near);
    }
    // Fixing an angle of a quadrilateral leaves a triangle, which the rules can solve.
    const std::vector<quadrilateral> hinged = quadrilaterals_of(own, stop_);
    const std::vector<edge> choices =
        hinged.empty() ? directions : std::vector(hinged[0].edges.begin(), hinged[0].edges.end());
    const auto side = [&](const edge& pair) { return near[pair.second] - near[pair.first]; };
    std::vector<fixed_angle> guesses;
    for (std::size_t k = 1; k < std::min<std::size_t>(choices.size(), 4); ++k) {
      const double angle = std::arg(side(choices[k]) / side(choices[0]));
      if (const auto turn = unit_near(own.space().field(), angle, 0.05))
        guesses.push_back({choices[0], choices[k], *turn});
    }
    return narrow_down(own, guesses, near);
  }

  bool narrow_down(const drawing_case& own, const std::vector<fixed_angle>& angles,
                   const float_points& near) {
    for (const fixed_angle& angle : angles) {
      drawing_case narrower = own;
      narrower.fix(angle);
      case_tree tree(std::move(narrower), stop_);
      while (const std::optional<drawing_case> open = tree.next_open_case()) {
        if (take_if_rigid(*open)) return true;
        if (cases_left_-- <= 0) return false;
        const least_squares solver(*open);
        const std::optional<Eigen::VectorXd> z = solver.solve_from(near, 0, stop_);
        if (z && is_clear_drawing(solver.points_at(*z), graph_) &&
            narrow_down(*open, solver.points_at(*z)))
          return true;
      }
    }
    return false;
  }

  const abstract_graph& graph_;
  block_findings& findings_;
  stop_test& stop_;
  random_stream random_{1};
  int cases_left_ = 0;  // for one call of find_exact()
};

}  // namespace udg::detail
