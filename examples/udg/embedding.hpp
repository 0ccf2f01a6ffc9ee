#pragma once

#include <cstdint>
#include <variant>

#include "udg/analysis/embed_drawing.hpp"
#include "udg/analysis/embed_graph.hpp"
#include "udg/io/read/check.hpp"

namespace udg::program {

/// A graph with coordinates keeps its shape. One without them may take any.
inline embedding embed_input(const input_graph& input, const checked_graph& checked,
                             const any_lattice& lattice,
                             std::uint64_t budget = default_embedding_budget) {
  if (std::holds_alternative<abstract_graph>(input.content))
    return embed(checked.edges, lattice, budget);
  const auto* points = std::get_if<udg::graph>(&input.content);
  if (points != nullptr && points->lattice() == lattice)
    return {embedding_status::found, udg::graph(lattice, points->points())};
  const std::vector<std::complex<double>> positions = positions_of(input);
  return embed(positions, checked.edges, lattice,
               checked.numerical ? checked.numerical->tolerance : tolerance_for(positions, 0),
               budget);
}

}  // namespace udg::program
