#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "udg/graph/abstract_graph.hpp"
#include "udg/graph/graph.hpp"

namespace udg {

enum class embedding_status : std::uint8_t {
  found,
  none,      ///< the search was exhaustive
  undecided  ///< the budget ran out
};

struct embedding {
  embedding_status status = embedding_status::none;
  std::optional<graph> points{};  ///< if found; vertex for vertex
};

inline constexpr std::uint64_t default_embedding_budget = 200'000'000;

namespace detail {

/// The vertices of each component, in breadth-first order from its first.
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

/// An exhaustive search proves nothing where some unit vectors are not listed.
inline embedding not_embedded(const any_lattice& lattice, bool exhaustive) {
  return {exhaustive && lattice.units_complete() ? embedding_status::none
                                                 : embedding_status::undecided};
}

}  // namespace detail
}  // namespace udg
