#include "udg/io/pictures/picture.hpp"

#include <algorithm>
#include <cstddef>

#include "io/pictures/layout.hpp"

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
  return detail::render_svg(detail::full_scene(positions, g, options, detail::svg_medium));
}

std::string to_pdf(std::span<const std::complex<double>> positions, const abstract_graph& g,
                   const picture_options& options) {
  return detail::render_pdf(detail::full_scene(positions, g, options, detail::pdf_medium));
}

std::string to_png(std::span<const std::complex<double>> positions, const abstract_graph& g,
                   const picture_options& options) {
  return detail::render_png(detail::full_scene(positions, g, options, detail::png_medium));
}

bool fits_tex(std::size_t vertices, std::size_t edges, const picture_options& options) {
  // The costs are in words of TeX's main memory, as measured with TeX Live 2022. TeX has 5 million
  // words. An article with TikZ takes 0.8 million of them, and beamer takes 1.4 million.
  const bool has_colours = !options.vertex_colours.empty() || !options.layers.empty();
  std::size_t words = 160 * edges + (has_colours ? 600 : 500) * vertices;
  for (const std::string& label : options.labels) words += 300 + 20 * label.size();
  // The layers show each vertex a second time, and at most each edge.
  return (options.layers.empty() ? words : 2 * words) <= 3'200'000;
}

limit_error detail::too_large_for_tex(std::size_t vertices, std::size_t edges) {
  return limit_error("TeX lacks the memory for {} points and {} edges; draw them as PDF", vertices,
                     edges);
}

std::string to_tikz(std::span<const std::complex<double>> positions, const abstract_graph& g,
                    const picture_options& options) {
  if (!fits_tex(g.vertices, g.edges.size(), options))
    throw detail::too_large_for_tex(g.vertices, g.edges.size());
  return detail::render_tikz(detail::full_scene(positions, g, options, detail::tikz_medium));
}

}  // namespace udg
