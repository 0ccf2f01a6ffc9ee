#pragma once

// The two ways to turn a graph into a scene.

#include <cstddef>
#include <span>

#include "io/pictures/scene.hpp"
#include "udg/error.hpp"
#include "udg/io/pictures/picture.hpp"

namespace udg::detail {

/// Any further layers are only coloured in the whole graph, since their panels would be too small.
inline constexpr std::size_t most_layers_shown = 64;

/// Shows every vertex and every edge.
scene full_scene(std::span<const scene::point> positions, const abstract_graph& g,
                 const picture_options& options, const medium& format);

/// Shows the density of the points, and the edges of two vertices. Those are found as the pairs at
/// distance 1, so they are left out unless `has_unit_edges` says that the edges are just those
/// pairs.
scene sketch_scene(std::span<const scene::point> positions, const picture_options& options,
                   const medium& format, bool has_unit_edges = true);

/// The error for a graph that fails fits_tex().
limit_error too_large_for_tex(std::size_t vertices, std::size_t edges);

}  // namespace udg::detail
