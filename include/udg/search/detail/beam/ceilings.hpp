#pragma once

// The most that a score gives to a graph with at most so many edges. A step takes candidates by
// falling edge count, and these tell it when no later one can reach the beam.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "udg/backend/detail/launcher.hpp"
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

inline namespace UDG_DETAIL_BACKEND {

class ceiling_table {
 public:
  /// Has an entry for each count up to `edges`. The score is asked about no larger one.
  template <score_policy Score>
  const std::int32_t* up_to(std::size_t edges, const Score& score, launcher& launches) {
    const std::size_t known = rising_.size();
    if (edges < known) return values_.data();
    const std::size_t count = edges + 1 - known;
    launches.run(count, ceiling_kernel<Score>{score, known, values_.reserve(edges + 1)});
    for (const std::int32_t value : values_.read(known, count))
      rising_.push_back(rising_.empty() ? value : std::max(value, rising_.back()));
    return values_.assign(rising_);
  }

 private:
  std::vector<std::int32_t> rising_;
  buffer<std::int32_t> values_;
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail
