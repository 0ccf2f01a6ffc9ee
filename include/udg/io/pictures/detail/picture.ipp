#pragma once

#include "udg/io/pictures/picture.hpp"

#include <algorithm>
#include <cstddef>

#include "udg/io/pictures/detail/picture_layout.hpp"
#include "udg/io/text/detail/escape.hpp"

namespace udg {

UDG_DETAIL_ONCE std::string to_svg(std::span<const std::complex<double>> positions,
                                   const abstract_graph& g, const picture_options& options) {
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

UDG_DETAIL_ONCE std::string to_tikz(std::span<const std::complex<double>> positions,
                                    const abstract_graph& g, const picture_options& options) {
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
