#pragma once

#include <complex>
#include <span>
#include <string>

#include "udg/graph/abstract_graph.hpp"
#include "udg/limits.hpp"
#include "udg/messages.hpp"

namespace udg {

struct picture_options {
  std::string title{};
  bool colour_by_direction = false;
};

std::string to_svg(std::span<const std::complex<double>> positions, const abstract_graph& g,
                   const picture_options& options = {});

/// A tikzpicture 10 cm across, for \input. The title goes into a comment.
std::string to_tikz(std::span<const std::complex<double>> positions, const abstract_graph& g,
                    const picture_options& options = {});

}  // namespace udg

#ifndef UDG_COMPILED_IO
#include "udg/io/pictures/detail/picture.ipp"
#endif
