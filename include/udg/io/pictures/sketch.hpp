#pragma once

// A sketch is a picture of a graph that has too many edges to draw. It shows the density of the
// points in shades of grey, and the edges of two vertices. Of the options, it uses the title, the
// size and the layers.

#include <complex>
#include <span>
#include <string>

#include "udg/io/pictures/picture.hpp"

namespace udg {

/// The file stays under 1 MB for any number of points.
std::string to_sketch_svg(std::span<const std::complex<double>> positions,
                          const picture_options& options = {});

/// The picture fits in TeX's memory for any number of points.
std::string to_sketch_tikz(std::span<const std::complex<double>> positions,
                           const picture_options& options = {});

}  // namespace udg
