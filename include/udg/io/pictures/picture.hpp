#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <numbers>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "udg/graph/abstract_graph.hpp"
#include "udg/io/text/detail/escape.hpp"
#include "udg/limits.hpp"

namespace udg {

struct picture_options {
  std::string title{};
  bool colour_by_direction = false;
};

namespace detail {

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

}  // namespace detail

inline std::string to_svg(std::span<const std::complex<double>> positions, const abstract_graph& g,
                          const picture_options& options = {}) {
  const detail::picture_layout layout(positions, g, options.colour_by_direction);
  const double scale = 600 / std::max(layout.extent.real(), layout.extent.imag());
  const auto x = [&](std::size_t v) { return scale * layout.points[v].real(); };
  const auto y = [&](std::size_t v) { return scale * (layout.extent - layout.points[v]).imag(); };
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" viewBox=\"0 "
      "0 {0:.2f} {1:.2f}\">\n"
      "<title>{2}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
      scale * layout.extent.real(), scale * layout.extent.imag(),
      detail::escape_markup(options.title));
  for (const auto& [colour, edges] : layout.strokes) {
    svg += fmt::format("<g stroke=\"#{:02x}{:02x}{:02x}\" stroke-width=\"{:.3g}\">\n", colour[0],
                       colour[1], colour[2], scale * layout.line_width);
    for (const auto& [a, b] : edges) {
      svg += fmt::format("<line x1=\"{:.2f}\" y1=\"{:.2f}\" x2=\"{:.2f}\" y2=\"{:.2f}\"/>\n", x(a),
                         y(a), x(b), y(b));
    }
    svg += "</g>\n";
  }
  for (std::size_t v = 0; v < g.vertices; ++v) {
    svg += fmt::format("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.3g}\"/>\n", x(v), y(v),
                       scale * layout.dot_radius);
  }
  return svg + "</svg>\n";
}

/// A tikzpicture 10 cm across, for \input. The title goes into a comment.
inline std::string to_tikz(std::span<const std::complex<double>> positions, const abstract_graph& g,
                           const picture_options& options = {}) {
  const detail::picture_layout layout(positions, g, options.colour_by_direction);
  const double scale = 10 / std::max(layout.extent.real(), layout.extent.imag());
  const auto at = [&](std::size_t v) {
    return fmt::format("({:.4f},{:.4f})", scale * layout.points[v].real(),
                       scale * layout.points[v].imag());
  };
  std::string tikz =
      fmt::format("% {}\n\\begin{{tikzpicture}}[line width={:.4f}cm]\n",
                  detail::plain_name(options.title, " ,.:=-()"), scale * layout.line_width);
  for (const auto& [colour, edges] : layout.strokes) {
    tikz += fmt::format("\\definecolor{{udgedge}}{{RGB}}{{{},{},{}}}\n", colour[0], colour[1],
                        colour[2]);
    for (const auto& [a, b] : edges)
      tikz += fmt::format("\\draw[udgedge] {} -- {};\n", at(a), at(b));
  }
  for (std::size_t v = 0; v < g.vertices; ++v)
    tikz += fmt::format("\\fill {} circle[radius={:.4f}];\n", at(v), scale * layout.dot_radius);
  return tikz + "\\end{tikzpicture}\n";
}

}  // namespace udg
