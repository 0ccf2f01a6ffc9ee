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

#include "io/pictures/vertex_colours.hpp"
#include "udg/io/pictures/picture.hpp"

namespace udg::detail {

/// The positions, sizes and colours in a picture, for both SVG and TikZ. Lengths are in pixels,
/// from the lower left corner.
struct picture_layout {
  struct stroke {
    rgb colour;
    std::vector<edge> edges;
  };

  std::vector<std::complex<double>> points;
  std::complex<double> extent;
  double scale;  // The pixels in one unit of length.
  double dot_radius;
  double line_width;
  double opacity;
  double font_size;
  std::vector<stroke> strokes;
  std::vector<rgb> fills;  // A colour for each vertex, or empty.

  picture_layout(std::span<const std::complex<double>> positions, const abstract_graph& g,
                 const picture_options& options, double usual_size)
      : fills(vertex_colours(options.vertex_colours)) {
    if (positions.size() != g.vertices || positions.empty())
      throw input_error("a picture needs one position for each vertex");
    check(options, g.vertices);
    std::complex<double> low = positions[0];
    std::complex<double> high = low;
    for (const std::complex<double>& p : positions) {
      low = {std::min(low.real(), p.real()), std::min(low.imag(), p.imag())};
      high = {std::max(high.real(), p.real()), std::max(high.imag(), p.imag())};
    }
    const double side = std::max({(high - low).real(), (high - low).imag(), 1.0});
    const double crowding = std::sqrt(std::max(static_cast<double>(positions.size()), 30.0));
    const double size = options.size.value_or(usual_size);
    const double margin = (options.labels.empty() ? 0.03 : 0.06) * side;
    scale = size / (side + 2 * margin);
    for (const std::complex<double>& p : positions)
      points.push_back(scale * (p - low + std::complex(margin, margin)));
    extent = scale * (high - low + 2.0 * std::complex(margin, margin));
    const double spacing = scale * side / crowding;
    dot_radius = options.vertex_size.value_or((fills.empty() ? 0.15 : 0.24) * spacing) / 2;
    line_width = options.edge_width.value_or(0.02 * spacing);
    opacity =
        options.edge_opacity.value_or(std::clamp(max_coverage / coverage_at_centre(g), 0.02, 1.0));
    font_size = 0.16 * spacing;
    strokes = options.colour_by_direction ? by_direction(g)
                                          : std::vector<stroke>{{{68, 68, 68}, g.edges}};
  }

 private:
  // Edges are made fainter until their opacity times their coverage is at most this.
  static constexpr double max_coverage = 0.5;

  static void check(const picture_options& options, std::size_t vertices) {
    for (const std::size_t count : {options.labels.size(), options.vertex_colours.size()}) {
      if (count != 0 && count != vertices)
        throw input_error("there are {} labels or colours for {} vertices", count, vertices);
    }
    const auto is_within = [](std::optional<double> x, double low, double high) {
      return !x || (*x >= low && *x <= high);
    };
    if (!is_within(options.edge_opacity, 0, 1))
      throw input_error("the opacity must be from 0 to 1");
    if (!is_within(options.size, 1, 1e5) || !is_within(options.edge_width, 0, 1e5) ||
        !is_within(options.vertex_size, 0, 1e5))
      throw input_error(
          "a picture's lengths must be up to 100,000 pixels, and its size at least 1");
  }

  /// Estimates how many edges cover a spot at the picture's centre, if the edges spread like a
  /// normal distribution.
  double coverage_at_centre(const abstract_graph& g) const {
    const auto count = static_cast<double>(points.size());
    std::complex<double> centre;
    for (const std::complex<double>& p : points) centre += p / count;
    double area = 1e-9;
    for (const std::complex<double>& p : points)
      area += std::numbers::pi * std::norm(p - centre) / count;
    double edge_area = 1e-9;
    for (const auto& [a, b] : g.edges) edge_area += line_width * std::abs(points[a] - points[b]);
    return edge_area / area;
  }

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
    for (std::size_t i = 0; i < groups.size(); ++i) groups[i].colour = hue(i, groups.size());
    return groups;
  }
};

}  // namespace udg::detail
