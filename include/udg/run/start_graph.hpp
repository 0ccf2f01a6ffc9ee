#pragma once

#include <optional>
#include <string>
#include <utility>

#include "udg/io/read/point_set.hpp"

namespace udg {

/// A graph to begin from: on a lattice, or as any file gave it.
struct start_graph {
  start_graph(graph points) : input{std::move(points)} {}
  start_graph(const point_set& points) : start_graph(points.as_input()) {}
  start_graph(input_graph read, std::optional<double> within = {}, std::string name = "custom")
      : input(std::move(read)), tolerance(within), lattice_name(std::move(name)) {}

  input_graph input;
  std::optional<double> tolerance{};  ///< for a numerical count
  std::string lattice_name{};         ///< if its points generate a lattice of their own
};

}  // namespace udg
