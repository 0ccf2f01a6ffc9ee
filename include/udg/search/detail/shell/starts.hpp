#pragma once

// The shapes from which large graphs are annealed. Records are close to balls, or to a few discs in
// layers, and most have symmetries. A flat ellipsoid around a hole of the lattice cuts out such
// layers.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "udg/graph/detail/ellipsoid.hpp"
#include "udg/graph/detail/gear.hpp"
#include "udg/graph/detail/run_count.hpp"
#include "udg/graph/edges.hpp"
#include "udg/random.hpp"
#include "udg/search/detail/shell/symmetric_core.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg::detail {

class start_maker {
 public:
  explicit start_maker(const any_lattice& lattice)
      : lattice_(lattice),
        rank_(lattice.rank()),
        ball_(ellipsoid::ball(lattice)),
        groups_(lattice, ball_.frame()) {}

  /// The densest of `trials` random shapes with about n points.
  shaped_start make(std::size_t n, std::size_t trials, bool symmetric,
                    random_stream& random) const {
    constexpr std::uint32_t gear_percent = 50;   // At rank 2, the other shapes are discs.
    constexpr std::uint32_t stack_percent = 40;  // From rank 4 on, the others are ellipsoids.
    constexpr std::size_t stack_trials_factor = 3;
    // A single layer is often the densest start, but it lies on a lattice of lower rank. So most
    // calls draw such a shape again.
    constexpr std::uint32_t wants_layers_percent = 80;
    if (rank_ == 2 && random.percent(gear_percent)) {
      shaped_start toothed = random_gear(n, symmetric, random);
      // Where the lattice's balls are far from round, the gear may have lost too many points.
      if (toothed.points.size() > n - n / 20) return toothed;
    }
    std::optional<shaped_start> best;
    double best_density = -1;
    const bool stacks = rank_ >= 4 && random.percent(stack_percent);
    if (stacks) trials *= stack_trials_factor;
    const bool wants_layers = random.percent(wants_layers_percent);
    for (std::size_t trial = 0; trial < trials; ++trial) {
      const bool flattened = trial > 0 || random.percent(50);
      const auto draw = [&] {
        return stacks ? random_stack(n, random) : random_ellipsoid(n, symmetric, flattened, random);
      };
      shaped_start next = draw();
      for (int retry = 0; retry < 4 && wants_layers && is_single_layer(next.points); ++retry)
        next = draw();
      if (trials == 1) return next;
      // Edges grow a little faster than points, so a shape that overshoots gains nothing by it.
      const double density = static_cast<double>(count_edges(next.points)) /
                             std::pow(static_cast<double>(next.points.size()), 1.25);
      if (density <= best_density) continue;
      best_density = density;
      best = std::move(next);
    }
    return std::move(*best);
  }

  shaped_start symmetric_core_of(const compact_graph& g, random_stream& random) const {
    return symmetric_core(g, groups_.reduced(), random);
  }

 private:
  bool is_single_layer(const compact_graph& g) const {
    const reduced_box box(g);
    for (std::size_t i = 2; i + 1 < rank_; i += 2) {
      if (box.low[i] == box.high[i] && box.low[i + 1] == box.high[i + 1]) return true;
    }
    return false;
  }

  point_group random_rotations(std::size_t n, random_stream& random) const {
    constexpr int most_draws = 50;
    // With this chance, rotations are drawn until one has orbits that can make exactly n points.
    constexpr std::uint32_t must_fit_percent = 33;
    point_group group = groups_.random_rotations(random);
    const bool must_fit = random.percent(must_fit_percent);
    for (int draw = 1; must_fit && draw < most_draws && !group.fits(n); ++draw)
      group = groups_.random_rotations(random);
    return group;
  }

  point_group random_group(std::size_t n, random_stream& random) const {
    point_group group = random_rotations(n, random);
    while (random.percent(another_generator_percent)) {
      const point_group wider = groups_.widened(group, random);
      if (wider.order() * fewest_orbits <= n) group = wider;
    }
    return group;
  }

  /// A ball, or an ellipsoid that is flattened in some planes, around the centre of a random group.
  shaped_start random_ellipsoid(std::size_t n, bool symmetric, bool flattened,
                                random_stream& random) const {
    // A plane stays round with this chance. Otherwise a random weight multiplies its squares.
    constexpr std::uint32_t round_plane_percent = 40;
    constexpr double greatest_weight = 24;
    const point_group group = random_group(n, random);
    ellipsoid::coordinates centre = group.centre;
    ellipsoid::coordinates weights{};
    weights.fill(1);
    // The reduced basis has the densest plane first, and so the layers lie along that plane.
    for (std::size_t i = 2; i < rank_ && flattened; i += 2) {
      const double weight =
          random.percent(round_plane_percent) ? 1 : std::pow(greatest_weight, random.uniform());
      std::fill(weights.begin() + i, weights.end(), weight);
    }
    for (std::size_t i = 0; i < rank_ && !symmetric; ++i)
      centre[i] += (random.uniform() - 0.5) * (i < 2 ? 1 : 0.1);
    const ellipsoid shape(ball_.frame(), groups_.symmetrized(ball_.form(weights), group), rank_,
                          centre);
    return {shape.points(lattice_, shape.bound_for(n)),
            symmetric ? groups_.maps_of(group) : map_list{}};
  }

  /// A disc with teeth that are about one unit apart.
  shaped_start random_gear(std::size_t n, bool symmetric, random_stream& random) const {
    constexpr double highest_tooth = 0.5;  // This is a length, in units.
    constexpr double teeth_choices = 3;    // The choices go up from the number of unit chords.
    const auto& axes = lattice_.internals().reduced_positions;
    const lattice_matrix& frame = ball_.frame();
    const std::complex<double> first = static_cast<double>(frame[0][0]) * axes[0];
    const std::complex<double> second =
        static_cast<double>(frame[1][0]) * axes[0] + static_cast<double>(frame[1][1]) * axes[1];
    const double radius = std::sqrt(
        static_cast<double>(n) * std::abs((std::conj(first) * second).imag()) / std::numbers::pi);
    const double height = std::min(highest_tooth, radius / 4) * random.uniform();
    const int teeth =
        static_cast<int>(gear::unit_chords(radius) - 0.5 + teeth_choices * random.uniform());

    point_group group = random_rotations(n, random);
    for (int retry = 0; retry < 4 && teeth % group.order() != 0; ++retry)
      group = random_rotations(n, random);
    const ellipsoid::coordinates centre = group.centre;
    const gear shape{centre[0] * first + centre[1] * second,
                     std::sqrt(radius * radius - height * height / 2), height, teeth,
                     2 * std::numbers::pi * random.uniform()};
    const ellipsoid blank(frame, ball_.form({1, 1}), rank_, centre);
    const double spare = std::pow(1 + height / radius, 2);
    return {shape.cut_from(blank.points(
                lattice_,
                blank.bound_for(static_cast<std::size_t>(spare * static_cast<double>(n)) + 1))),
            symmetric && teeth % group.order() == 0 ? groups_.maps_of(group) : map_list{}};
  }

  /// Discs at the points of a product of small figures, such as a triangle times a rhombus. No
  /// ellipsoid has the corners of such a product. Few products have a rotation, so none is used.
  shaped_start random_stack(std::size_t n, random_stream& random) const {
    // Each plane but the first is cut down to a small figure with this chance.
    constexpr std::uint32_t figure_percent = 85;
    constexpr double fewest_figure_points = 2;
    constexpr double most_figure_points = 8;
    ellipsoid::coordinates weights{};
    ellipsoid::coordinates centre{};
    weights.fill(1);
    for (std::size_t i = 0; i < rank_; ++i)
      centre[i] = random.below(6) / 6.0 + 0.01 * random.uniform();
    const double spread = most_figure_points / fewest_figure_points;
    ellipsoid shape(ball_.frame(), ball_.form(weights), rank_, centre);
    for (std::size_t i = 2; i + 1 < rank_; i += 2) {
      if (random.percent(figure_percent))
        shape.cut_plane(i, fewest_figure_points * std::pow(spread, random.uniform()));
    }
    return {shape.points(lattice_, shape.bound_for(n)), {}};
  }

  any_lattice lattice_;
  std::size_t rank_;
  ellipsoid ball_;
  group_maker groups_;
};

}  // namespace udg::detail
UDG_DETAIL_END_UNFUSED
