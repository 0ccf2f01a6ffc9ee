#pragma once

// The most that a score gives to a graph with so many edges. A step takes candidates by
// falling edge count, and these tell it when no later one can reach the beam.

#include <cstddef>
#include <cstdint>

#include "udg/backend/detail/buffer.hpp"
#include "udg/backend/team.hpp"
#include "udg/search/score.hpp"

namespace udg::detail {

template <class Score>
concept names_its_ceiling = requires(const Score& score) { score.ceiling(std::int32_t{}); };

template <score_policy Score>
struct ceiling_kernel {
  Score score;
  std::size_t first;
  std::int32_t* ceilings;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t item, arena) const {
    const auto edges = static_cast<std::int32_t>(first + item);
    std::int32_t most = INT32_MAX;
    if constexpr (!graph_score<Score>) {
      const auto with_visits = [&](std::int32_t visits) { return score(edges, visits); };
      most = team.reduce(256, std::int32_t{INT32_MIN}, with_visits, greatest_of{});
    } else if constexpr (names_its_ceiling<Score>) {
      most = score.ceiling(edges);
    }
    team.once([&] { ceilings[edges] = most; });
  }
};

/// Raises each of the new ceilings to the one before it.
struct rising_kernel {
  std::size_t first;
  std::size_t end;
  std::int32_t* ceilings;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t, arena) const {
    team.once([&] {
      for (std::size_t edges = greatest<std::size_t>(first, 1); edges < end; ++edges)
        ceilings[edges] = greatest(ceilings[edges], ceilings[edges - 1]);
    });
  }
};

}  // namespace udg::detail
