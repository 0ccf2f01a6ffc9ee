#include "io/pictures/layout.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <utility>
#include <vector>

#include "io/pictures/frame.hpp"

namespace udg::detail {
namespace {

constexpr rgb edge_grey{68, 68, 68};
constexpr double least_opacity = 0.02;  // Colours of 8 bits cannot show a fainter line.
constexpr double hairline = 0.3;        // in pixels

/// Chooses the sizes and colours of the dots and edges, and adds them to the frame's scene.
class graph_painter {
 public:
  graph_painter(std::span<const scene::point> positions, const abstract_graph& g,
                const picture_options& options, const medium& format)
      : positions_(positions),
        graph_(g),
        options_(options),
        frame_(positions, options, format),
        fills_(vertex_colours(options.vertex_colours)),
        edge_length_(mean_edge_length()),
        dot_of_(positions.size()) {}

  scene paint() && {
    const double spacing = frame_.whole.scale * spacing_of(frame_.whole);
    add_dots(frame_.whole, spacing);
    if (frame_.layers.empty()) {
      add_edges(graph_.edges, stroke_for(frame_.whole, graph_.edges, spacing));
    } else {
      add_layers(spacing);
    }
    return std::move(picture());
  }

 private:
  scene& picture() { return frame_.blank; }

  double mean_edge_length() const {
    double sum = 0;
    for (const auto& [a, b] : graph_.edges) sum += std::abs(positions_[a] - positions_[b]);
    return graph_.edges.empty() ? frame_.side() : sum / static_cast<double>(graph_.edges.size());
  }

  /// A typical distance between nearby points, in the plane. The default sizes are fractions of it.
  double spacing_of(const panel& part) const {
    const double even = std::max(longer_side(part.extent), 1.0) /
                        std::sqrt(std::max(static_cast<double>(part.vertices.size()), 30.0));
    // The points of a long, sparse graph are closer together than evenly spread points would be.
    return std::clamp(1.5 * edge_length_, even / 4, even);
  }

  void add_dots(const panel& part, double spacing) {
    constexpr double visible_size = 1.3;  // in pixels
    for (const std::uint32_t v : part.vertices) {
      scene::dot dot{v, &part != &frame_.whole, part.place(positions_[v]), 0};
      if (!options_.layers.empty()) dot.colour = frame_.colour_of_layer(options_.layers[v]);
      if (!fills_.empty()) dot.colour = fills_[v];
      const double usual =
          std::clamp(visible_size, (dot.colour ? 0.24 : 0.15) * spacing, 0.3 * spacing);
      dot.radius = options_.vertex_size.value_or(usual) / 2;
      if (!options_.labels.empty()) dot.label = options_.labels[v];
      dot.font_size = 0.22 * spacing;
      dot_of_[v] = static_cast<std::uint32_t>(picture().dots.size());
      picture().dots.push_back(std::move(dot));
    }
  }

  void add_layers(double whole_spacing) {
    std::vector<std::vector<edge>> inside(std::ranges::max(options_.layers) + 1);
    std::vector<edge> between;
    for (const edge& e : graph_.edges) {
      const std::size_t layer = options_.layers[e.first];
      (layer == options_.layers[e.second] ? inside[layer] : between).push_back(e);
    }
    const scene::stroke usual = stroke_for(frame_.whole, graph_.edges, whole_spacing);
    add_edges(between, {{130, 130, 130}, usual.width, usual.opacity});
    // The layers' colours are lighter than the usual grey, and so need more ink.
    const double width = options_.edge_width.value_or(2 * usual.width);
    for (std::size_t k = 0; k < inside.size(); ++k)
      add_edges(inside[k], {frame_.colour_of_layer(k), width, usual.opacity});
    const panel largest = std::ranges::max(
        frame_.layers, {}, [](const panel& layer) { return layer.vertices.size(); });
    const double spacing = largest.scale * std::max(spacing_of(largest), spacing_of(frame_.whole));
    for (std::size_t k = 0; k < frame_.layers.size(); ++k) {
      add_dots(frame_.layers[k], spacing);
      scene::stroke alone = stroke_for(frame_.layers[k], inside[k], spacing);
      alone.colour = frame_.colour_of_layer(k);
      add_edges(inside[k], alone);
    }
  }

  /// Estimates how many edges cover a spot at the panel's centre, if the edges spread like a normal
  /// distribution. The edges are made fainter until that number times their opacity is 1/2.
  scene::stroke stroke_for(const panel& part, const std::vector<edge>& edges,
                           double spacing) const {
    const double width =
        options_.edge_width.value_or((&part == &frame_.whole ? 0.02 : 0.028) * spacing);
    const auto count = static_cast<double>(part.vertices.size());
    scene::point mean;
    for (const std::uint32_t v : part.vertices) mean += positions_[v] / count;
    double area = 1e-9;
    for (const std::uint32_t v : part.vertices)
      area += std::numbers::pi * std::norm(positions_[v] - mean) / count;
    const double ink = 1e-9 + width / part.scale * edge_length_ * static_cast<double>(edges.size());
    const double opacity = std::clamp(0.5 * area / ink, least_opacity, 1.0);
    if (options_.edge_width || options_.edge_opacity)
      return {edge_grey, width, options_.edge_opacity.value_or(opacity)};
    // Viewers and printers widen a hairline, which darkens it. A wider, fainter line keeps its ink.
    const double widening = std::clamp(hairline / width, 1.0, opacity / least_opacity);
    return {edge_grey, width * widening, opacity / widening};
  }

  /// Joins the dots that were last added for the edges' ends.
  void add_edges(const std::vector<edge>& edges, const scene::stroke& style) {
    if (options_.colour_by_direction && directions_.empty()) find_directions();
    std::vector<scene::stroke> strokes(std::max<std::size_t>(directions_.size(), 1), style);
    for (std::size_t i = 0; i < directions_.size(); ++i)
      strokes[i].colour = hue(i, directions_.size());
    for (const edge& e : edges) {
      const auto next = std::ranges::upper_bound(directions_, angle_of(e));
      strokes[directions_.empty() ? 0 : next - directions_.begin() - 1].edges.emplace_back(
          dot_of_[e.first], dot_of_[e.second]);
    }
    for (scene::stroke& each : strokes) {
      if (!each.edges.empty()) picture().strokes.push_back(std::move(each));
    }
  }

  static constexpr double same_direction = 0.004;  // in radians

  double angle_of(const edge& e) const {
    const double angle = std::arg(positions_[e.second] - positions_[e.first]);
    return std::fmod(angle + 2 * std::numbers::pi + same_direction, std::numbers::pi);
  }

  /// Hues are spread evenly over the directions, so that close directions still look different.
  void find_directions() {
    std::vector<double> angles;
    for (const edge& e : graph_.edges) angles.push_back(angle_of(e));
    std::ranges::sort(angles);
    for (std::size_t i = 0; i < angles.size(); ++i) {
      if (i == 0 || angles[i] - angles[i - 1] > same_direction) directions_.push_back(angles[i]);
    }
  }

  std::span<const scene::point> positions_;
  const abstract_graph& graph_;
  const picture_options& options_;
  frame frame_;
  std::vector<rgb> fills_;  // A colour for each vertex, or empty.
  double edge_length_;
  std::vector<std::uint32_t> dot_of_;
  std::vector<double> directions_;  // The least angle of each group of parallel edges, rising.
};

}  // namespace

scene full_scene(std::span<const scene::point> positions, const abstract_graph& g,
                 const picture_options& options, const medium& format) {
  if (positions.size() != g.vertices)
    throw input_error("a picture needs one position for each vertex");
  return graph_painter(positions, g, options, format).paint();
}

}  // namespace udg::detail
