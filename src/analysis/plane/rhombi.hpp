#pragma once

// In a drawing with distinct points, every 4-cycle is a rhombus.

#include <array>
#include <concepts>
#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/plane/obstacle.hpp"
#include "udg/graph/abstract_graph.hpp"

namespace udg::detail {

/// Calls visit(side, opposite) with two sides of each 4-cycle, which must be equal vectors. Stops
/// at two vertices with three common neighbours, and returns that obstacle.
template <std::invocable<edge, edge> Visit>
std::optional<obstacle> for_each_rhombus(const std::vector<std::vector<std::uint32_t>>& neighbours,
                                         Visit visit) {
  struct common_neighbours {
    std::uint32_t with = UINT32_MAX;
    std::uint32_t count = 0;
    std::array<std::uint32_t, 2> known{};
  };
  std::vector<common_neighbours> all(neighbours.size());
  for (std::uint32_t a = 0; a < neighbours.size(); ++a) {
    for (const std::uint32_t b : neighbours[a]) {
      for (const std::uint32_t c : neighbours[b]) {
        if (c <= a) continue;
        common_neighbours& own = all[c];
        if (own.with != a) own = {a};
        const std::uint32_t d = own.known[0];
        if (own.count == 2) {
          return obstacle{
              "vertices {} and {} would both be at distance 1 from {}, {} and {}, but two circles "
              "meet at most twice",
              {a, c, d, own.known[1], b}};
        }
        own.known[own.count++] = b;
        // Each 4-cycle is met from both of its diagonals, and is taken from its lowest vertex.
        if (own.count == 2 && a < b && a < d) visit(edge{a, b}, edge{d, c});
      }
    }
  }
  return std::nullopt;
}

}  // namespace udg::detail
