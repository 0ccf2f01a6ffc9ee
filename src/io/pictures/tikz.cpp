#include <algorithm>
#include <cstddef>
#include <string>

#include "io/pictures/scene.hpp"
#include "io/pictures/tex_labels.hpp"
#include "io/text/escape.hpp"

namespace udg::detail {
namespace {

/// No length in TeX may exceed 575 cm. The limits here are lower, because a label's offset is
/// scaled along with its letters.
void require_tex_lengths(const scene& picture) {
  double widest = 0;
  for (const scene::dot& dot : picture.dots) widest = std::max(widest, 2 * dot.radius);
  for (const scene::stroke& stroke : picture.strokes) widest = std::max(widest, stroke.width);
  if (std::max(picture.extent.real(), picture.extent.imag()) > 200.001 * pixels_per_cm ||
      widest > 20 * pixels_per_cm)
    throw limit_error(
        "in TikZ a picture's size must be up to 200 cm, and its other lengths up to 20 cm");
}

}  // namespace

std::string render_tikz(const scene& picture) {
  constexpr double cm = pixels_per_cm;
  constexpr double font_scale = 0.075;  // TeX's default font is 10pt, which is 40/3 pixels.
  require_tex_lengths(picture);
  const auto define = [](const char* name, const rgb& c) {
    return fmt::format("\\definecolor{{{}}}{{RGB}}{{{},{},{}}}\n", name, c[0], c[1], c[2]);
  };
  const auto scope = [&](const rgb& colour, double width, double opacity) {
    return fmt::format("{}\\begin{{scope}}[line width={:.4f}cm, draw opacity={:.3g}]\n",
                       define("udgedge", colour), width / cm, opacity);
  };
  const auto at = [](scene::point p) {
    return fmt::format("({:.4f},{:.4f})", p.real() / cm, p.imag() / cm);
  };
  const auto name = [&](std::size_t dot) {
    return fmt::format("({}{})", picture.dots[dot].is_in_layer ? 'w' : 'v',
                       picture.dots[dot].vertex + 1);
  };
  std::string tikz =
      fmt::format("% {}\n\\begin{{tikzpicture}}\n", plain_name(picture.title, " ,.:=-()"));
  for (std::size_t i = 0; i < picture.dots.size(); ++i)
    tikz += fmt::format("\\coordinate {} at {};\n", name(i), at(picture.dots[i].centre));
  for (const scene::path& path : picture.paths) {
    if (path.segments.empty()) continue;
    tikz += scope(path.colour, path.width, 1);
    for (const auto& [a, b] : path.segments)
      tikz += fmt::format("\\draw[udgedge] {} -- {};\n", at(a), at(b));
    tikz += "\\end{scope}\n";
  }
  for (const scene::stroke& stroke : picture.strokes) {
    tikz += scope(stroke.colour, stroke.width, stroke.opacity);
    for (const auto& [a, b] : stroke.edges)
      tikz += fmt::format("\\draw[udgedge] {} -- {};\n", name(a), name(b));
    tikz += "\\end{scope}\n";
  }
  std::string nodes;
  for (std::size_t i = 0; i < picture.dots.size(); ++i) {
    const scene::dot& dot = picture.dots[i];
    tikz += dot.colour ? define("udgvertex", *dot.colour) + "\\fill[udgvertex]" : "\\fill";
    tikz += fmt::format(" {} circle[radius={:.4f}];\n", name(i), dot.radius / cm);
    if (dot.label.empty()) continue;
    nodes +=
        fmt::format("\\node[above right={:.4f}cm, inner sep=0, scale={:.3g}] at {} {{{}}};\n",
                    dot.radius / cm, font_scale * dot.font_size, name(i), tex_of_label(dot.label));
  }
  for (const scene::caption& each : picture.captions) {
    nodes += fmt::format("\\node[anchor=base, inner sep=0, scale={:.3g}] at {} {{{}}};\n",
                         font_scale * each.font_size, at(each.middle_of_baseline),
                         tex_of_text(each.text));
  }
  if (nodes.find("\\udgchar") != std::string::npos) tikz += define_udgchar;
  return tikz + nodes + "\\end{tikzpicture}\n";
}

}  // namespace udg::detail
