#include "udg/io/pictures/sketch.hpp"

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <vector>

#include "io/pictures/picture_layout.hpp"
#include "io/text/escape.hpp"

namespace udg {
namespace {

/// Counts the points in each cell of a square grid. Lengths are measured in cells, from the lower
/// left corner.
class sketch_layout {
 public:
  static constexpr int shades = 4;

  sketch_layout(std::span<const std::complex<double>> positions, std::size_t most_cells)
      : frame_(positions, {positions.size()}, {}, 1),
        // Each cell should hold several points, or else a regular point set would show a moiré
        // pattern.
        cells_(std::clamp<std::size_t>(static_cast<std::size_t>(std::sqrt(positions.size()) / 4), 1,
                                       most_cells)),
        scale_(static_cast<double>(cells_) / std::max(frame_.extent.real(), frame_.extent.imag())),
        counts_(cells_ * cells_) {
    for (const std::complex<double>& p : frame_.points) {
      ++counts_[static_cast<std::size_t>(scale_ * p.imag()) * cells_ +
                static_cast<std::size_t>(scale_ * p.real())];
    }
  }

  std::size_t cells() const { return cells_; }

  /// Calls visit(shade, row, column, length) for each horizontal strip of cells with the same
  /// shade. Shades run from 1 to `shades`, and empty cells are skipped.
  template <std::invocable<int, std::size_t, std::size_t, std::size_t> Visit>
  void for_each_shaded_strip(Visit visit) const {
    const std::size_t most = *std::max_element(counts_.begin(), counts_.end());
    const auto shade = [&](std::size_t i) { return int((counts_[i] * shades + most - 1) / most); };
    for (std::size_t first = 0, end = 1; first < counts_.size(); first = end++) {
      while (end % cells_ != 0 && shade(end) == shade(first)) ++end;
      if (shade(first) > 0) visit(shade(first), first / cells_, first % cells_, end - first);
    }
  }

  /// Calls visit(from, to) for each edge of two vertices: the one nearest to the centre, and the
  /// one nearest to the middle of the left side.
  template <std::invocable<std::complex<double>, std::complex<double>> Visit>
  void for_each_sample_edge(Visit visit) const {
    constexpr double tolerance = 1e-9;  // No count depends on this.
    const std::complex<double> middle = frame_.extent / 2.0;
    for (const std::complex<double> aim : {middle, std::complex(0.0, middle.imag())}) {
      const std::complex<double> vertex = std::ranges::min(
          frame_.points, {}, [&](const std::complex<double>& p) { return std::norm(p - aim); });
      for (const std::complex<double>& p : frame_.points) {
        if (std::abs(std::norm((p - vertex) / frame_.scale) - 1) < tolerance)
          visit(scale_ * vertex, scale_ * p);
      }
    }
  }

 private:
  detail::picture_layout frame_;
  std::size_t cells_;  // The number of cells along each side.
  double scale_;
  std::vector<std::size_t> counts_;
};

}  // namespace

std::string to_sketch_svg(std::span<const std::complex<double>> positions,
                          const picture_options& options) {
  const sketch_layout layout(positions, 200);
  std::vector<std::string> paths(sketch_layout::shades + 1);
  layout.for_each_shaded_strip(
      [&](int shade, std::size_t row, std::size_t column, std::size_t length) {
        paths[shade] += fmt::format("M{} {}.5h{}", column, row, length);
      });
  std::string edges;
  layout.for_each_sample_edge([&](std::complex<double> from, std::complex<double> to) {
    edges +=
        fmt::format("M{:.2f} {:.2f}L{:.2f} {:.2f}", from.real(), from.imag(), to.real(), to.imag());
  });
  std::string svg = fmt::format(
      R"svg(<svg xmlns="http://www.w3.org/2000/svg" width="600" height="600" viewBox="0 0 {0} {0}">
<title>{1}</title>
<desc>The density of the points, and the edges of two of them.</desc>
<rect width="100%" height="100%" fill="white"/>
<g transform="matrix(1 0 0 -1 0 {0})" fill="none">
)svg",
      layout.cells(), detail::escape_markup(options.title));
  for (int shade = 1; shade <= sketch_layout::shades; ++shade) {
    svg += fmt::format(R"(<path stroke="#{0:x}{0:x}{0:x}" shape-rendering="crispEdges" d="{1}"/>)"
                       "\n",
                       15 - shade, paths[shade]);
  }
  return svg + fmt::format(R"(<path stroke="#1f5fa8" stroke-width="{:.3g}" d="{}"/>)"
                           "\n</g>\n</svg>\n",
                           static_cast<double>(layout.cells()) / 800, edges);
}

std::string to_sketch_tikz(std::span<const std::complex<double>> positions,
                           const picture_options& options) {
  const sketch_layout layout(positions, 50);
  std::string tikz = fmt::format("% {}\n\\begin{{tikzpicture}}[scale={:.4f}]\n",
                                 detail::plain_name(options.title, " ,.:=-()"),
                                 10 / static_cast<double>(layout.cells()));
  layout.for_each_shaded_strip(
      [&](int shade, std::size_t row, std::size_t column, std::size_t length) {
        tikz += fmt::format("\\fill[black!{}] ({},{}) rectangle +({},1);\n", 7 * shade, column, row,
                            length);
      });
  layout.for_each_sample_edge([&](std::complex<double> from, std::complex<double> to) {
    tikz += fmt::format("\\draw[blue, very thin] ({:.3f},{:.3f}) -- ({:.3f},{:.3f});\n",
                        from.real(), from.imag(), to.real(), to.imag());
  });
  return tikz + "\\end{tikzpicture}\n";
}

}  // namespace udg
