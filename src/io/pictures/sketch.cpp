#include "udg/io/pictures/sketch.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "io/pictures/frame.hpp"
#include "io/pictures/layout.hpp"

namespace udg {
namespace detail {
namespace {

/// How many of a panel's points lie in each cell of a square grid. A point is shared among the four
/// nearest cells, because whole counts of a regular point set would show a moiré pattern.
std::vector<double> count_in_cells(std::span<const scene::point> positions, const panel& part,
                                   scene::point corner, double cell, std::size_t cells) {
  std::vector<double> counts(cells * cells);
  const auto shares = [&](double x) {
    const double within = std::clamp(x / cell - 0.5, 0.0, static_cast<double>(cells - 1));
    const auto lower = static_cast<std::size_t>(within);
    const double rest = within - static_cast<double>(lower);
    return std::array{std::pair(lower, 1 - rest), std::pair(std::min(lower + 1, cells - 1), rest)};
  };
  for (const std::uint32_t v : part.vertices) {
    const scene::point p = part.place(positions[v]) - corner;
    for (const auto& [row, row_share] : shares(p.imag())) {
      for (const auto& [column, share] : shares(p.real()))
        counts[row * cells + column] += row_share * share;
    }
  }
  return counts;
}

/// Shades the cells of a panel from white up to `darkest`. Neighbouring cells of a row that have
/// the same shade become one segment.
void add_density(scene& picture, std::span<const scene::point> positions, const panel& part,
                 std::size_t most_cells, const rgb& darkest) {
  constexpr std::size_t shades = 8;
  if (part.vertices.empty()) return;
  const auto cells = std::clamp<std::size_t>(
      static_cast<std::size_t>(std::sqrt(part.vertices.size()) / 3), 1, most_cells);
  const double side = part.scale * std::max(longer_side(part.extent), 1.0);
  const double cell = side / static_cast<double>(cells);
  const scene::point corner = part.centre - scene::point(side, side) / 2.0;
  const std::vector<double> counts = count_in_cells(positions, part, corner, cell, cells);
  const double most = std::ranges::max(counts);
  const auto shade_at = [&](std::size_t i) {
    return static_cast<std::size_t>(std::ceil(shades * (counts[i] / most)));
  };
  const std::size_t lightest = picture.paths.size();
  for (std::size_t shade = 1; shade <= shades; ++shade) {
    rgb colour = darkest;
    for (int& channel : colour) channel = 255 - static_cast<int>((255 - channel) * shade / shades);
    picture.paths.push_back({colour, cell, true});
  }
  for (std::size_t first = 0, end = 1; first < counts.size(); first = end++) {
    while (end % cells != 0 && shade_at(end) == shade_at(first)) ++end;
    if (shade_at(first) == 0) continue;
    const std::size_t row = first / cells;
    const scene::point from = corner + cell * scene::point(static_cast<double>(first % cells),
                                                           static_cast<double>(row) + 0.5);
    picture.paths[lightest + shade_at(first) - 1].segments.emplace_back(
        from, from + cell * static_cast<double>(end - first));
  }
}

/// The edges of two vertices: the one nearest to the centre, and the one nearest to the middle of
/// the left side.
scene::path sample_edges(std::span<const scene::point> positions, const panel& whole) {
  constexpr double tolerance = 1e-9;  // No count depends on this.
  scene::path edges{{31, 95, 168}, whole.scale * longer_side(whole.extent) / 750, false};
  for (const scene::point aim : {whole.middle, whole.middle - whole.extent.real() / 2}) {
    const scene::point vertex =
        std::ranges::min(positions, {}, [&](const scene::point& p) { return std::norm(p - aim); });
    for (const scene::point& p : positions) {
      if (std::abs(std::norm(p - vertex) - 1) < tolerance)
        edges.segments.emplace_back(whole.place(vertex), whole.place(p));
    }
  }
  return edges;
}

}  // namespace

scene sketch_scene(std::span<const scene::point> positions, const picture_options& options,
                   const medium& format, bool has_unit_edges) {
  frame parts(positions, options, format);
  const std::size_t layers = parts.layers.size();
  // The whole graph and all the layers together get as many cells as the format allows. A layer
  // with fewer points than cells is drawn point by point.
  const double cells = static_cast<double>(format.most_cells) * (layers == 0 ? 1 : 0.7);
  add_density(parts.blank, positions, parts.whole, static_cast<std::size_t>(cells),
              {170, 170, 170});
  for (std::size_t k = 0; k < layers; ++k) {
    const panel& layer = parts.layers[k];
    const double own_cells = cells / std::sqrt(layers);
    const auto count = static_cast<double>(layer.vertices.size());
    if (count > own_cells * own_cells) {
      add_density(parts.blank, positions, layer, static_cast<std::size_t>(own_cells),
                  parts.colour_of_layer(k));
      continue;
    }
    const double radius = 0.2 * layer.scale * std::max(longer_side(layer.extent), 1.0) /
                          std::sqrt(std::max(count, 30.0));
    for (const std::uint32_t v : layer.vertices)
      parts.blank.dots.push_back(
          {v, true, layer.place(positions[v]), radius, parts.colour_of_layer(k)});
  }
  if (has_unit_edges) parts.blank.paths.push_back(sample_edges(positions, parts.whole));
  return std::move(parts.blank);
}

}  // namespace detail

std::string to_sketch_svg(std::span<const std::complex<double>> positions,
                          const picture_options& options) {
  return detail::render_svg(detail::sketch_scene(positions, options, detail::svg_medium));
}

std::string to_sketch_tikz(std::span<const std::complex<double>> positions,
                           const picture_options& options) {
  return detail::render_tikz(detail::sketch_scene(positions, options, detail::tikz_medium));
}

}  // namespace udg
