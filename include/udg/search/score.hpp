#pragma once

#include <concepts>
#include <cstdint>
#include <type_traits>

#include "udg/kernel.hpp"

namespace udg {

/// Ranks a graph by its edges and by how often it has been kept. A score above the edge count is
/// cut to it: that lets selection stop without hashing most candidates.
/// Models: visitation_penalty and no_penalty.
template <class Score>
concept score_policy = std::is_trivially_copyable_v<Score> &&
                       requires(const Score& score, std::int32_t edges, std::int32_t visits) {
                         { score(edges, visits) } -> std::same_as<std::int32_t>;
                       };

/// The paper's diversity: each earlier visit costs `weight` edges.
struct visitation_penalty {
  std::int32_t weight = 1;

  UDG_KERNEL std::int32_t operator()(std::int32_t edges, std::int32_t visits) const {
    return edges - weight * visits;
  }
};

struct no_penalty {
  UDG_KERNEL std::int32_t operator()(std::int32_t edges, std::int32_t /*visits*/) const {
    return edges;
  }
};

}  // namespace udg
