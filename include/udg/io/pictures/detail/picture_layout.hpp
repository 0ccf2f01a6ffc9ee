#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

#include "udg/error.hpp"
#include "udg/graph/abstract_graph.hpp"

namespace udg::detail {

/// What SVG and TikZ share. Lengths are in units, with the lower left corner at the origin.
struct picture_layout {
  struct stroke {
    std::array<int, 3> colour;
    std::vector<edge> edges;
  };

  std::vector<std::complex<double>> points;
  std::complex<double> extent;
  double dot_radius;
  double line_width;
  std::vector<stroke> strokes;

  picture_layout(std::span<const std::complex<double>> positions, const abstract_graph& g,
                 bool coloured) {
    if (positions.size() != g.vertices || positions.empty())
      throw input_error("a picture needs one position for each vertex");
    std::complex<double> low = positions[0];
    std::complex<double> high = low;
    for (const std::complex<double>& p : positions) {
      low = {std::min(low.real(), p.real()), std::min(low.imag(), p.imag())};
      high = {std::max(high.real(), p.real()), std::max(high.imag(), p.imag())};
    }
    const double side = std::max({(high - low).real(), (high - low).imag(), 1.0});
    const double crowding = std::sqrt(std::max(static_cast<double>(positions.size()), 30.0));
    dot_radius = 0.075 * side / crowding;
    line_width = 0.02 * side / crowding;
    const std::complex<double> margin(0.03 * side, 0.03 * side);
    for (const std::complex<double>& p : positions) points.push_back(p - low + margin);
    extent = high - low + 2.0 * margin;
    strokes = coloured ? by_direction(g) : std::vector<stroke>{{{68, 68, 68}, g.edges}};
  }

 private:
  /// Hues are spread evenly over the directions, so that close directions still look different.
  std::vector<stroke> by_direction(const abstract_graph& g) const {
    constexpr double same_direction = 0.004;
    std::vector<std::pair<double, edge>> angles;
    for (const edge& e : g.edges) {
      const double angle = std::arg(points[e.second] - points[e.first]);
      angles.emplace_back(
          std::fmod(angle + 2 * std::numbers::pi + same_direction, std::numbers::pi), e);
    }
    std::ranges::sort(angles);
    std::vector<stroke> groups;
    for (std::size_t i = 0; i < angles.size(); ++i) {
      if (i == 0 || angles[i].first - angles[i - 1].first > same_direction) groups.emplace_back();
      groups.back().edges.push_back(angles[i].second);
    }
    for (std::size_t i = 0; i < groups.size(); ++i) {
      for (std::size_t channel = 0; channel < 3; ++channel) {
        const double turn = static_cast<double>(i) / static_cast<double>(groups.size()) -
                            static_cast<double>(channel) / 3;
        groups[i].colour[channel] =
            static_cast<int>(120 + 95 * std::cos(2 * std::numbers::pi * turn));
      }
    }
    return groups;
  }
};

}  // namespace udg::detail
