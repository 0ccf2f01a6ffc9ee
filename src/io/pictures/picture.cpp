#include "udg/io/pictures/picture.hpp"

#include <algorithm>
#include <cstddef>

#include "io/pictures/picture_layout.hpp"
#include "io/pictures/tex_labels.hpp"
#include "io/text/escape.hpp"

namespace udg {

double parse_picture_length(const std::string& text) {
  constexpr std::pair<std::string_view, double> units[] = {
      {"px", 1}, {"pt", 96.0 / 72}, {"mm", 96 / 25.4}, {"cm", 96 / 2.54}, {"in", 96}, {"", 1}};
  const auto& [unit, pixels] =
      *std::ranges::find_if(units, [&](const auto& each) { return text.ends_with(each.first); });
  const std::string_view number = std::string_view(text).substr(0, text.size() - unit.size());
  const double length = detail::parse_decimal(detail::trimmed(number)).value_or(-1) * pixels;
  if (!(length >= 0))
    throw input_error("{} is not a length such as 600, 8cm or 0.4pt", quote_input(text));
  return length;
}

std::string to_svg(std::span<const std::complex<double>> positions, const abstract_graph& g,
                   const picture_options& options) {
  const detail::picture_layout layout(positions, g, options, 600);
  const auto x = [&](std::size_t v) { return layout.points[v].real(); };
  const auto y = [&](std::size_t v) { return (layout.extent - layout.points[v]).imag(); };
  const auto code = [](const detail::rgb& c) {
    return fmt::format("#{:02x}{:02x}{:02x}", c[0], c[1], c[2]);
  };
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" viewBox=\"0 "
      "0 {0:.2f} {1:.2f}\">\n"
      "<title>{2}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
      layout.extent.real(), layout.extent.imag(), detail::escape_markup(options.title));
  for (const auto& [colour, edges] : layout.strokes) {
    svg += fmt::format("<g stroke=\"{}\" stroke-width=\"{:.3g}\" stroke-opacity=\"{:.3g}\">\n",
                       code(colour), layout.line_width, layout.opacity);
    for (const auto& [a, b] : edges) {
      svg += fmt::format("<line x1=\"{:.2f}\" y1=\"{:.2f}\" x2=\"{:.2f}\" y2=\"{:.2f}\"/>\n", x(a),
                         y(a), x(b), y(b));
    }
    svg += "</g>\n";
  }
  for (std::size_t v = 0; v < g.vertices; ++v) {
    svg += fmt::format("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.3g}\"{}/>\n", x(v), y(v),
                       layout.dot_radius,
                       layout.fills.empty() ? "" : " fill=\"" + code(layout.fills[v]) + '"');
  }
  for (std::size_t v = 0; v < options.labels.size(); ++v) {
    svg += fmt::format(
        "<text x=\"{:.2f}\" y=\"{:.2f}\" font-family=\"sans-serif\" "
        "font-size=\"{:.3g}\">{}</text>\n",
        x(v) + layout.dot_radius, y(v) - layout.dot_radius, layout.font_size,
        detail::escape_markup(options.labels[v]));
  }
  return svg + "</svg>\n";
}

bool fits_tex(std::size_t vertices, std::size_t edges, const picture_options& options) {
  // The costs are in words of TeX's main memory, as measured with TeX Live 2022. TeX has 5 million
  // words. An article with TikZ takes 0.8 million of them, and beamer takes 1.4 million.
  std::size_t words = 160 * edges + (options.vertex_colours.empty() ? 500 : 600) * vertices;
  for (const std::string& label : options.labels) words += 300 + 20 * label.size();
  return words <= 3'200'000;
}

std::string to_tikz(std::span<const std::complex<double>> positions, const abstract_graph& g,
                    const picture_options& options) {
  constexpr double cm = 96 / 2.54;
  const detail::picture_layout layout(positions, g, options, 10 * cm);
  if (!fits_tex(g.vertices, g.edges.size(), options))
    throw limit_error("TeX lacks the memory for {} points and {} edges; draw them as SVG",
                      g.vertices, g.edges.size());
  // No length in TeX may exceed 575 cm. The limits here are lower, because a label's offset is
  // scaled along with its letters.
  if (options.size.value_or(0) > 200 * cm ||
      std::max(2 * layout.dot_radius, layout.line_width) > 20 * cm)
    throw limit_error(
        "in TikZ a picture's size must be up to 200 cm, and its other lengths up to 20 cm");
  const auto define = [](const char* name, const detail::rgb& c) {
    return fmt::format("\\definecolor{{{}}}{{RGB}}{{{},{},{}}}\n", name, c[0], c[1], c[2]);
  };
  std::string tikz = fmt::format(
      "% {}\n\\begin{{tikzpicture}}[line width={:.4f}cm, draw opacity={:.3g}]\n",
      detail::plain_name(options.title, " ,.:=-()"), layout.line_width / cm, layout.opacity);
  for (std::size_t v = 0; v < g.vertices; ++v) {
    tikz += fmt::format("\\coordinate (v{}) at ({:.4f},{:.4f});\n", v + 1,
                        layout.points[v].real() / cm, layout.points[v].imag() / cm);
  }
  for (const auto& [colour, edges] : layout.strokes) {
    tikz += define("udgedge", colour);
    for (const auto& [a, b] : edges)
      tikz += fmt::format("\\draw[udgedge] (v{}) -- (v{});\n", a + 1, b + 1);
  }
  for (std::size_t v = 0; v < g.vertices; ++v) {
    tikz += layout.fills.empty() ? "\\fill"
                                 : define("udgvertex", layout.fills[v]) + "\\fill[udgvertex]";
    tikz += fmt::format(" (v{}) circle[radius={:.4f}];\n", v + 1, layout.dot_radius / cm);
  }
  std::string nodes;
  // TeX's default font is 10pt, or 40/3 pixels, so a label is scaled by 3/40 of its size in pixels.
  for (std::size_t v = 0; v < options.labels.size(); ++v) {
    nodes +=
        fmt::format("\\node[above right={:.4f}cm, inner sep=0, scale={:.3g}] at (v{}) {{{}}};\n",
                    layout.dot_radius / cm, 0.075 * layout.font_size, v + 1,
                    detail::tex_of_label(options.labels[v]));
  }
  if (nodes.find("\\udgchar") != std::string::npos) tikz += detail::define_udgchar;
  return tikz + nodes + "\\end{tikzpicture}\n";
}

}  // namespace udg
