#pragma once

// Rescales points whose edges have another length than 1.

#include <optional>
#include <string>

#include "udg/graph/popular_distance.hpp"
#include "udg/io/read/check.hpp"
#include "udg/lattice/moser.hpp"

namespace udg {

/// The distance that occurs most often among some points.
struct popular_unit {
  popular_distance distance;
  std::string length;  ///< an expression for with_unit(), exact if the points are
};

/// Returns nothing if no two points differ. Throws input_error for a graph without coordinates.
std::optional<popular_unit> most_popular_unit(const input_graph& input);

/// Rescales the points so that `length` becomes 1. `length` is an expression such as "sqrt(5)", or
/// "auto" for the most popular distance. Exact points stay exact, unless the length is a rounded
/// decimal.
input_graph with_unit(const input_graph& input, std::string length);

}  // namespace udg
