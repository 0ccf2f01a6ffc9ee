#include <string>

#include "io/pictures/scene.hpp"
#include "io/text/escape.hpp"

namespace udg::detail {

std::string render_svg(const scene& picture) {
  const auto y = [&](scene::point p) { return (picture.extent - p).imag(); };
  const auto code = [](const rgb& c) {
    return fmt::format("#{:02x}{:02x}{:02x}", c[0], c[1], c[2]);
  };
  const auto text = [&](scene::point at, double size, const char* more, const std::string& words) {
    return fmt::format(
        "<text x=\"{:.2f}\" y=\"{:.2f}\" font-family=\"sans-serif\" "
        "font-size=\"{:.3g}\"{}>{}</text>\n",
        at.real(), y(at), size, more, escape_markup(words));
  };
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" viewBox=\"0 "
      "0 {0:.2f} {1:.2f}\">\n"
      "<title>{2}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
      picture.extent.real(), picture.extent.imag(), escape_markup(picture.title));
  for (const scene::path& path : picture.paths) {
    svg += fmt::format(R"(<path stroke="{}" stroke-width="{:.4g}"{} d=")", code(path.colour),
                       path.width, path.is_shading ? R"( shape-rendering="crispEdges")" : "");
    for (const auto& [a, b] : path.segments)
      svg += fmt::format("M{:.2f} {:.2f}L{:.2f} {:.2f}", a.real(), y(a), b.real(), y(b));
    svg += "\"/>\n";
  }
  for (const scene::stroke& stroke : picture.strokes) {
    svg += fmt::format("<g stroke=\"{}\" stroke-width=\"{:.3g}\" stroke-opacity=\"{:.3g}\">\n",
                       code(stroke.colour), stroke.width, stroke.opacity);
    for (const auto& [from, to] : stroke.edges) {
      const scene::point a = picture.dots[from].centre;
      const scene::point b = picture.dots[to].centre;
      svg += fmt::format("<line x1=\"{:.2f}\" y1=\"{:.2f}\" x2=\"{:.2f}\" y2=\"{:.2f}\"/>\n",
                         a.real(), y(a), b.real(), y(b));
    }
    svg += "</g>\n";
  }
  for (const scene::dot& dot : picture.dots) {
    svg += fmt::format("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.3g}\"{}/>\n", dot.centre.real(),
                       y(dot.centre), dot.radius,
                       dot.colour ? " fill=\"" + code(*dot.colour) + '"' : "");
  }
  for (const scene::dot& dot : picture.dots) {
    if (!dot.label.empty())
      svg += text(dot.centre + scene::point(dot.radius, dot.radius), dot.font_size, "", dot.label);
  }
  for (const scene::caption& each : picture.captions)
    svg += text(each.middle_of_baseline, each.font_size, R"( text-anchor="middle")", each.text);
  return svg + "</svg>\n";
}

}  // namespace udg::detail
