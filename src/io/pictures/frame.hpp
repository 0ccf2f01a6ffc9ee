#pragma once

// Divides a picture into panels: one for the whole graph, and to its right one for each layer.

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <string>
#include <vector>

#include "io/pictures/layout.hpp"
#include "udg/io/pictures/picture.hpp"

namespace udg::detail {

/// Some of the vertices, and the map that takes them from the plane into the picture.
struct panel {
  std::vector<std::uint32_t> vertices{};
  scene::point middle{};  ///< The middle of the vertices' bounding box, in the plane.
  scene::point extent{};  ///< The width and height of that box.
  scene::point centre{};  ///< Where `middle` lies in the picture.
  double scale = 1;       ///< The pixels in one unit of length.

  scene::point place(scene::point p) const { return centre + scale * (p - middle); }

  void measure(std::span<const scene::point> positions) {
    if (vertices.empty()) return;
    scene::point low = positions[vertices[0]];
    scene::point high = low;
    for (const std::uint32_t v : vertices) {
      const scene::point p = positions[v];
      low = {std::min(low.real(), p.real()), std::min(low.imag(), p.imag())};
      high = {std::max(high.real(), p.real()), std::max(high.imag(), p.imag())};
    }
    middle = (low + high) / 2.0;
    extent = high - low;
  }
};

inline double longer_side(scene::point extent) { return std::max(extent.real(), extent.imag()); }

class frame {
 public:
  /// Throws input_error if the options do not fit the points.
  frame(std::span<const scene::point> positions, const picture_options& options,
        const medium& format)
      : blank{.title = options.title, .extent = {}, .dots_per_inch = options.dots_per_inch} {
    check(options, positions.size());
    whole.vertices.resize(positions.size());
    std::iota(whole.vertices.begin(), whole.vertices.end(), 0U);
    whole.measure(positions);
    // Until enlarge() is called, the picture's lengths are those of the plane.
    const double margin = (options.labels.empty() ? 0.03 : 0.06) * side();
    blank.extent = whole.extent + 2.0 * scene::point(margin, margin);
    whole.centre = blank.extent / 2.0;
    if (!options.layers.empty()) add_layers(positions, options.layers, margin);
    const double size =
        options.size.value_or(layers.empty() ? format.usual_size : format.usual_wide_size);
    enlarge(size / std::max(longer_side(blank.extent), 1.0));
  }

  /// The longer side of the graph, in the plane, but at least 1.
  double side() const { return std::max(longer_side(whole.extent), 1.0); }

  rgb colour_of_layer(std::size_t k) const {
    return class_colour(k % layers.size(), layers.size());
  }

  scene blank;  ///< Has the captions, but no graph yet.
  panel whole;
  std::vector<panel> layers;  ///< All at one scale.

 private:
  static void check(const picture_options& options, std::size_t vertices) {
    if (vertices == 0) throw input_error("a picture needs at least one point");
    for (const std::size_t count : {options.labels.size(), options.vertex_colours.size()}) {
      if (count != 0 && count != vertices)
        throw input_error("there are {} labels or colours for {} vertices", count, vertices);
    }
    if (!options.layers.empty() &&
        (options.layers.size() != vertices || std::ranges::max(options.layers) >= vertices))
      throw input_error("each of the {0} vertices needs a layer, with a number below {0}",
                        vertices);
    const auto is_within = [](std::optional<double> x, double low, double high) {
      return !x || (*x >= low && *x <= high);
    };
    if (!is_within(options.edge_opacity, 0, 1))
      throw input_error("the opacity must be from 0 to 1");
    if (!is_within(options.dots_per_inch, 1, 1e4))
      throw input_error("the dots per inch must be from 1 to 10,000");
    if (!is_within(options.size, 1, 1e5) || !is_within(options.edge_width, 0, 1e5) ||
        !is_within(options.vertex_size, 0, 1e5))
      throw input_error(
          "a picture's lengths must be up to 100,000 pixels, and its size at least 1");
  }

  /// The layers fill a grid that is as high as the whole graph, and wider than high.
  void add_layers(std::span<const scene::point> positions, const std::vector<std::size_t>& layer_of,
                  double margin) {
    layers.resize(std::min(std::ranges::max(layer_of) + 1, most_layers_shown));
    for (const std::uint32_t v : whole.vertices) {
      if (layer_of[v] < layers.size()) layers[layer_of[v]].vertices.push_back(v);
    }
    double width = 1;
    double height = 1;
    for (panel& layer : layers) {
      layer.measure(positions);
      width = std::max(width, layer.extent.real());
      height = std::max(height, layer.extent.imag());
    }
    const auto rows = static_cast<std::size_t>(std::lround(std::sqrt(0.6 * layers.size())));
    const std::size_t columns = (layers.size() + rows - 1) / rows;
    const double top = std::max(blank.extent.imag(), blank.extent.real() / 2);
    const double row_height = (top - margin) / static_cast<double>(rows);
    const double font_size = std::min(0.055 * top, 0.12 * row_height);
    const double room = row_height - 2.4 * font_size;
    const double scale = std::min(room / std::max(height, width / 2), 1.0);
    const double column_width = std::max(scale * width + 1.5 * font_size, 7 * font_size);
    for (std::size_t k = 0; k < layers.size(); ++k) {
      const std::size_t row = k / columns;
      const scene::point baseline(
          blank.extent.real() + (static_cast<double>(k % columns) + 0.5) * column_width,
          top - margin - static_cast<double>(row + 1) * row_height + font_size);
      layers[k].scale = scale;
      layers[k].centre = baseline + scene::point(0, 1.4 * font_size + room / 2);
      const std::size_t count = layers[k].vertices.size();
      blank.captions.push_back(
          {baseline, fmt::format("{} point{}", count, count == 1 ? "" : "s"), font_size});
    }
    whole.centre.imag(top / 2);
    blank.extent = {blank.extent.real() + static_cast<double>(columns) * column_width, top};
  }

  void enlarge(double factor) {
    const auto enlarge_panel = [&](panel& each) {
      each.centre *= factor;
      each.scale *= factor;
    };
    enlarge_panel(whole);
    std::ranges::for_each(layers, enlarge_panel);
    for (scene::caption& each : blank.captions) {
      each.middle_of_baseline *= factor;
      each.font_size *= factor;
    }
    blank.extent *= factor;
  }
};

}  // namespace udg::detail
