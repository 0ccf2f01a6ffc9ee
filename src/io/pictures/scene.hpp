#pragma once

// A scene lists the shapes of a picture. Every format draws the same scene, and decides nothing
// about its layout.

#include <complex>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/pictures/vertex_colours.hpp"
#include "udg/graph/abstract_graph.hpp"

namespace udg::detail {

inline constexpr double pixels_per_inch = 96;
inline constexpr double pixels_per_cm = pixels_per_inch / 2.54;

/// Lengths are in pixels, from the lower left corner. The paths are drawn first, then the strokes,
/// the dots, their labels and the captions.
struct scene {
  using point = std::complex<double>;

  /// Opaque segments that join no dots.
  struct path {
    rgb colour;
    double width;
    bool is_shading;  ///< The segments tile an area, so smoothing their borders would show seams.
    std::vector<std::pair<point, point>> segments{};
  };

  /// Edges between dots, in one style.
  struct stroke {
    rgb colour;
    double width;
    double opacity;
    std::vector<edge> edges{};
  };

  struct dot {
    std::size_t vertex;
    bool is_in_layer;  ///< The dot shows its vertex a second time, beside the whole graph.
    point centre;
    double radius;
    std::optional<rgb> colour{};  ///< Black if empty.
    std::string label{};          ///< Stands above the dot, to its right.
    double font_size = 0;
  };

  struct caption {
    point middle_of_baseline;
    std::string text;
    double font_size;
  };

  std::string title;
  point extent;
  double dots_per_inch;
  std::vector<path> paths{};
  std::vector<stroke> strokes{};
  std::vector<dot> dots{};
  std::vector<caption> captions{};
};

std::string render_svg(const scene& picture);
std::string render_tikz(const scene& picture);
std::string render_pdf(const scene& picture);
std::string render_png(const scene& picture);

/// A format for pictures.
struct medium {
  std::string (*render)(const scene&);
  double usual_size;       ///< The longer side of a picture of one graph.
  double usual_wide_size;  ///< The longer side if the layers stand beside the graph.
  std::size_t most_cells;  ///< Along each side of a sketch. This bounds the size of the file.
};

inline constexpr medium svg_medium{render_svg, 600, 1200, 160};
inline constexpr medium tikz_medium{render_tikz, 10 * pixels_per_cm, 12 * pixels_per_cm, 50};
inline constexpr medium pdf_medium{render_pdf, 10 * pixels_per_cm, 12 * pixels_per_cm, 160};
inline constexpr medium png_medium{render_png, 1200, 2000, 160};

}  // namespace udg::detail
