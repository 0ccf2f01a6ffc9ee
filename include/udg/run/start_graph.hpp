#pragma once

#include <optional>
#include <string>
#include <utility>

#include "udg/io/read/point_set.hpp"

namespace udg {

/// An input_graph from which a search begins. This type only adds the conversions that let a job
/// name any kind of points as its start.
struct start_graph : input_graph {
  start_graph(graph points) : start_graph(input_graph{std::move(points)}) {}
  start_graph(const point_set& points) : start_graph(points.as_input()) {}

  /// `within` overrides the graph's tolerance. If the points generate a lattice of their own, it is
  /// called `name`.
  start_graph(input_graph read, std::optional<double> within = {}, std::string name = "custom")
      : input_graph(std::move(read)) {
    if (within) tolerance = within;
    lattice_name = std::move(name);
  }
};

}  // namespace udg
