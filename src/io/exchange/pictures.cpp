#include "io/exchange/pictures.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "io/pictures/conjugates.hpp"
#include "io/pictures/layout.hpp"
#include "io/read/exact_plane.hpp"
#include "udg/analysis/embed_plane.hpp"
#include "udg/io/read/analyze.hpp"

namespace udg::detail {
namespace {

/// The points as exact numbers, moved so that the first is 0.
exact_basis exact_differences(const plane_points& plane) {
  try {
    if (plane.expressions.empty()) throw inexact_number("these are rounded");
    const exact_points<rational> exact = exact_points_of<rational>(plane);
    exact_basis differences{{}, exact.unit_squared};
    for (const algebraic& z : exact.numbers) differences.elements.push_back(z - exact.numbers[0]);
    return differences;
  } catch (const inexact_number& cause) {
    throw input_error(
        "the conjugate view needs exact coordinates, but {}; udg embed can look for some",
        cause.what());
  }
}

complex_list chosen_embedding(const export_request& request, std::vector<complex_list> all) {
  if (all.empty()) {
    throw input_error(
        "these points have no conjugate view: every other embedding of their field only turns or "
        "reflects them, as on any lattice of rank 2, or puts them on one line");
  }
  const std::size_t chosen = request.options.embedding;
  if (chosen < 1 || chosen > all.size())
    throw input_error("the embedding must be from 1 to {}, not {}", all.size(), chosen);
  if (all.size() > 1) {
    request.remark(fmt::format("Drawing number {} of {} other embeddings; --embedding chooses.",
                               chosen, all.size()));
  }
  return std::move(all[chosen - 1]);
}

complex_list conjugate_positions(const export_request& request) {
  if (const plane_points* plane = request.plane())
    return chosen_embedding(request, other_embeddings(exact_differences(*plane)));
  const graph& points = lattice_points(request.input);
  const complex_list basis = chosen_embedding(request, other_embeddings(points.lattice()));
  complex_list positions(points.size());
  for (std::size_t v = 0; v < points.size(); ++v) {
    const lattice_vector reduced = points[v] * points.lattice().internals().change.to_reduced;
    for (std::size_t i = 0; i < basis.size(); ++i)
      positions[v] += static_cast<double>(reduced[i]) * basis[i];
  }
  return positions;
}

/// Is empty if the graph is a single layer, which the plain view already shows.
std::vector<std::size_t> layers_to_draw(const export_request& request,
                                        const checked_graph& checked) {
  const std::optional<layer_decomposition> layers = find_layers(request.input, checked);
  if (!layers) {
    throw input_error(
        "the layers view needs points on a lattice, and none was found; udg embed can look "
        "further");
  }
  request.remark(to_string(*layers) + '.');
  if (layers->sizes.size() > most_layers_shown)
    request.remark(
        fmt::format("Only the {} largest layers stand beside the graph.", most_layers_shown));
  if (layers->sizes.size() == 1) return {};
  return {layers->layer_of.begin(), layers->layer_of.end()};
}

std::string usual_picture_title(const input_graph& input, std::size_t edges) {
  const auto* points = std::get_if<graph>(&input.content);
  return fmt::format("{} points, {} {}{}", vertices_of(input), edges,
                     distances_of(input).empty() ? "unit distances" : "edges",
                     points != nullptr ? ", on " + points->lattice().name() : "");
}

/// Draws the edges of `only`, or else all the edges that the points have.
scene scene_of_points(const export_request& request, const medium& format,
                      const abstract_graph* only) {
  const write_options& options = request.options;
  if (options.embedding != 1 && options.view != picture_view::conjugate)
    throw input_error("only the conjugate view has a choice of embedding");
  const complex_list positions = options.view == picture_view::conjugate
                                     ? conjugate_positions(request)
                                     : positions_of(request.input);
  const std::size_t edges = only != nullptr ? only->edges.size() : request.count();
  picture_options picture = options.picture;
  if (picture.title.empty()) picture.title = usual_picture_title(request.input, edges);
  // A sketch of the other views needs no list of the edges, which can take a gigabyte.
  std::optional<checked_graph> checked;
  if (options.view == picture_view::layers)
    picture.layers =
        layers_to_draw(request, checked.emplace(check(request.input, options.tolerance)));
  const bool exceeds_tex =
      format.render == render_tikz && !fits_tex(positions.size(), edges, picture);
  if (positions.size() + edges <= options.most_shapes && !exceeds_tex) {
    if (!checked) checked = check(request.input, options.tolerance);
    return full_scene(positions, only != nullptr ? *only : checked->edges, picture, format);
  }
  if (options.most_shapes == SIZE_MAX) throw too_large_for_tex(positions.size(), edges);
  const char* const remedy = exceeds_tex ? "--full draws it whole as PDF, but TeX lacks the memory"
                                         : "--full draws it whole";
  if (picture.edge_width || picture.edge_opacity || picture.vertex_size ||
      !picture.labels.empty() || !picture.vertex_colours.empty())
    throw input_error("a graph with {} edges is drawn as a density, which takes no style; {}",
                      edges, remedy);
  request.remark(fmt::format("Drawing the density of a graph with {} edges; {}.", edges, remedy));
  return sketch_scene(positions, picture, format,
                      only == nullptr && distances_of(request.input).empty());
}

}  // namespace

scene scene_for(const export_request& request, const medium& format) {
  if (!std::holds_alternative<abstract_graph>(request.input.content))
    return scene_of_points(request, format, nullptr);
  const abstract_graph g = request.edges();
  const plane_embedding answer = embed(g, {.labels = request.input.labels});
  if (answer.verdict == embedding_verdict::no)
    throw check_error("this is no unit-distance graph: {}", answer.reason);
  if (answer.verdict == embedding_verdict::undecided)
    throw check_error("no drawing of this graph was found: {}", answer.reason);
  request.remark(fmt::format("Drawing an embedding of the graph; {}.", answer.reason));
  const input_graph placed =
      answer.points ? input_graph{*answer.points} : input_graph{plane_points{answer.plane}};
  return scene_of_points({placed, request.options}, format, &g);
}

}  // namespace udg::detail
