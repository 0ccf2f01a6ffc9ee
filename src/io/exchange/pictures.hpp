#pragma once

// SVG and TikZ, which are only written.

#include <complex>
#include <cstddef>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "io/exchange/export_request.hpp"
#include "udg/io/pictures/sketch.hpp"

namespace udg::detail {

inline void write_picture(const byte_sink& out, const export_request& request) {
  const input_graph& input = request.input;
  const write_options& options = request.options;
  const bool is_svg = options.format == "svg";
  const std::vector<std::complex<double>> positions = positions_of(input);
  const std::size_t edges = request.count();
  picture_options picture = options.picture;
  if (picture.title.empty()) {
    picture.title = fmt::format("{} points, {} {}", positions.size(), edges,
                                distances_of(input).empty() ? "unit distances" : "edges");
    if (const auto* points = std::get_if<graph>(&input.content))
      picture.title += ", on " + points->lattice().name();
  }
  const bool exceeds_tex = !is_svg && !fits_tex(positions.size(), edges, picture);
  if (positions.size() + edges <= options.most_shapes &&
      (!exceeds_tex || options.most_shapes == SIZE_MAX)) {
    const abstract_graph all = check(input, options.tolerance).edges;
    return out(is_svg ? to_svg(positions, all, picture) : to_tikz(positions, all, picture));
  }
  const char* const remedy = exceeds_tex ? "--full draws it whole as SVG, but TeX lacks the memory"
                                         : "--full draws it whole";
  if (picture.size || picture.edge_width || picture.edge_opacity || picture.vertex_size ||
      !picture.labels.empty() || !picture.vertex_colours.empty())
    throw input_error("a graph with {} edges is drawn as a density, which takes no style; {}",
                      edges, remedy);
  request.remark(fmt::format("Drawing the density of a graph with {} edges; {}.", edges, remedy));
  out(is_svg ? to_sketch_svg(positions, picture) : to_sketch_tikz(positions, picture));
}

}  // namespace udg::detail
