#pragma once

// Pictures of graphs with more edges than a viewer can draw: the points as shades of grey, and the
// edges of a few vertices. Their size does not grow with the graph's.

#include <complex>
#include <span>
#include <string>

#include "udg/io/pictures/picture.hpp"

namespace udg {

/// Under 1 MB for any number of points.
std::string to_sketch_svg(std::span<const std::complex<double>> positions,
                          const picture_options& options = {});

/// The same, 10 cm across, and small enough for TeX's memory.
std::string to_sketch_tikz(std::span<const std::complex<double>> positions,
                           const picture_options& options = {});

}  // namespace udg
