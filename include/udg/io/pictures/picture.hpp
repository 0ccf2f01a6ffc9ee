#pragma once

#include <complex>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "udg/graph/abstract_graph.hpp"
#include "udg/limits.hpp"
#include "udg/messages.hpp"

namespace udg {

/// Lengths are in pixels, 96 to an inch. What is left out is chosen so that a dense graph stays
/// legible.
struct picture_options {
  std::string title{};
  bool colour_by_direction = false;
  std::optional<double> size{};  ///< of the longer side: 600, or 10 cm in TikZ
  std::optional<double> edge_width{};
  std::optional<double> edge_opacity{};  ///< from 0 to 1
  std::optional<double> vertex_size{};   ///< the diameter
  /// None, or one for each vertex. In TikZ, one such as $v_1$ or \textbf{A} is TeX, and any other
  /// is text.
  std::vector<std::string> labels{};
  /// None, or one for each vertex: names such as "red" or "#ff0000"; whole numbers, which are
  /// classes; or other numbers, which are shaded from blue to yellow.
  std::vector<std::string> vertex_colours{};
};

/// In pixels, from text such as "600", "8cm", "30mm", "3in" or "0.4pt".
double parse_picture_length(const std::string& text);

std::string to_svg(std::span<const std::complex<double>> positions, const abstract_graph& g,
                   const picture_options& options = {});

/// Whether pdflatex has the memory for such a picture, with some to spare for the document.
bool fits_tex(std::size_t vertices, std::size_t edges, const picture_options& options = {});

/// A tikzpicture for \input, whose vertices are named v1, v2 and so on. The title goes into a
/// comment. Throws limit_error for a picture that pdflatex could not compile.
std::string to_tikz(std::span<const std::complex<double>> positions, const abstract_graph& g,
                    const picture_options& options = {});

}  // namespace udg
