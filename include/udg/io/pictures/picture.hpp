#pragma once

// Pictures that show every vertex and every edge. For a very large graph, see sketch.hpp.

#include <complex>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "udg/graph/abstract_graph.hpp"

namespace udg {

/// The style of a picture. Lengths are in pixels, 96 to an inch. A width, opacity or vertex size
/// that is not set is chosen so that a dense graph stays legible.
struct picture_options {
  std::string title{};               ///< Is stored in the file, but not drawn.
  bool colour_by_direction = false;  ///< Gives parallel edges the same colour.
  /// The longer side. By default it is 600 in SVG, 1200 in PNG, and 10 cm in PDF and TikZ. With
  /// `layers`, those are 1200, 2000 and 12 cm.
  std::optional<double> size{};
  std::optional<double> edge_width{};
  std::optional<double> edge_opacity{};  ///< From 0 to 1.
  std::optional<double> vertex_size{};   ///< The diameter of a vertex.
  /// A label for each vertex, or an empty list. In TikZ, a label that looks like TeX, such as $v_1$
  /// or \textbf{A}, is typeset as TeX. Any other label is printed as it is.
  std::vector<std::string> labels{};
  /// A colour for each vertex, or an empty list. The colours are either all names, such as "red" or
  /// "#ff0000", or all numbers. If the numbers are whole, each gets a colour of its own. Otherwise
  /// they are shaded from blue for the least to yellow for the greatest.
  std::vector<std::string> vertex_colours{};
  /// The layer of each vertex, from 0, or an empty list. Each layer gets a colour, and is drawn a
  /// second time beside the whole graph.
  std::vector<std::size_t> layers{};
  double dots_per_inch = 96;  ///< The resolution of a PNG. The other formats ignore it.
};

/// Converts a length such as "600", "8cm", "30mm", "3in" or "0.4pt" to pixels.
double parse_picture_length(const std::string& text);

std::string to_svg(std::span<const std::complex<double>> positions, const abstract_graph& g,
                   const picture_options& options = {});

/// Each gives the bytes of a file. In a build without Cairo, each throws input_error.
std::string to_pdf(std::span<const std::complex<double>> positions, const abstract_graph& g,
                   const picture_options& options = {});
std::string to_png(std::span<const std::complex<double>> positions, const abstract_graph& g,
                   const picture_options& options = {});

/// Whether pdflatex has enough memory for a TikZ picture of this size, with some to spare for the
/// rest of the document.
bool fits_tex(std::size_t vertices, std::size_t edges, const picture_options& options = {});

/// A tikzpicture for LaTeX's \input. Its vertices are named v1, v2 and so on, and their copies in
/// the layers w1, w2 and so on. Its title goes into a comment. Throws limit_error for a picture
/// that pdflatex could not compile.
std::string to_tikz(std::span<const std::complex<double>> positions, const abstract_graph& g,
                    const picture_options& options = {});

}  // namespace udg
