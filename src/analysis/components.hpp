#pragma once

// What the embedding of graphs and the embedding of drawings share.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "udg/analysis/embedding.hpp"

namespace udg::detail {

/// The vertices of each connected component, in breadth-first order from its lowest vertex.
inline std::vector<std::vector<std::uint32_t>> components(
    const std::vector<std::vector<std::uint32_t>>& neighbours) {
  std::vector<std::vector<std::uint32_t>> parts;
  std::vector<bool> seen(neighbours.size());
  for (std::uint32_t root = 0; root < neighbours.size(); ++root) {
    if (seen[root]) continue;
    seen[root] = true;
    std::vector<std::uint32_t>& part = parts.emplace_back(1, root);
    for (std::size_t i = 0; i < part.size(); ++i) {
      for (const std::uint32_t next : neighbours[part[i]]) {
        if (!seen[next]) part.push_back(next);
        seen[next] = true;
      }
    }
  }
  return parts;
}

/// The result of a search that found nothing. Even an exhaustive search proves nothing if the
/// lattice lists only some of its unit vectors.
inline embedding not_embedded(const any_lattice& lattice, bool exhaustive) {
  return {exhaustive && lattice.units_complete() ? embedding_status::none
                                                 : embedding_status::undecided};
}

}  // namespace udg::detail
