#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "udg/io/pictures/picture.hpp"

namespace udg {

/// What a picture shows.
enum class picture_view : std::uint8_t {
  plain,      ///< the graph as it lies in the plane
  layers,     ///< the graph with a colour for each layer, and beside it each layer alone
  conjugate,  ///< the graph under another embedding of its number field
};

/// Reads the value of the option --view.
picture_view picture_view_named(const std::string& name);

/// How to_format() and write_format() write a graph.
struct write_options {
  /// A name that format_named() returns.
  std::string format = "jsonl";
  /// Writes x and y in floating point, instead of lattice coordinates.
  bool plane = false;
  /// How far from 1 the length of an edge may be, if the points are not exact. By default the
  /// input's own tolerance applies, or else one that suits the digits of the coordinates.
  std::optional<double> tolerance{};
  /// The style of a picture. The default title gives the numbers of points and edges.
  picture_options picture{};
  /// A graph with more points plus edges than this is drawn as a sketch of its density. So is a
  /// TikZ picture that fails fits_tex(). SIZE_MAX always asks for the whole graph.
  std::size_t most_shapes = 250'000;
  /// Is called with each warning or remark for the user.
  std::function<void(const std::string&)> remark{};
  /// The number of colours, for the format cnf.
  std::size_t colours = 0;
  /// For the format cnf: fixes the colours of a clique, as to_colouring_cnf() explains.
  bool break_symmetry = false;
  /// The views other than `plain` need exact points.
  picture_view view = picture_view::plain;
  /// For the conjugate view: which of the field's other embeddings to draw, counted from 1.
  std::size_t embedding = 1;
};

}  // namespace udg
