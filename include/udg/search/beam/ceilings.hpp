#pragma once

// The most that a score gives to a graph with at most so many edges. A step takes candidates by
// falling edge count, and these tell it when no later one can reach the beam.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "udg/backend/launcher.hpp"
#include "udg/search/score.hpp"

namespace udg::detail {

template <class Score>
concept names_its_ceiling = requires(const Score& score) { score.ceiling(std::int32_t{}); };

template <score_policy Score>
struct ceiling_kernel {
  Score score;
  std::int32_t* ceilings;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t item, arena) const {
    const auto edges = static_cast<std::int32_t>(item);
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
  /// Has an entry for each count up to `edges`.
  template <score_policy Score>
  const std::int32_t* up_to(std::size_t edges, const Score& score, launcher& launches) {
    if (edges < size_) return values_.data();
    size_ = std::max(edges + 1, 2 * size_);
    launches.run(size_, ceiling_kernel<Score>{score, values_.reserve(size_)});
    std::vector<std::int32_t> rising = values_.read(0, size_);
    std::partial_sum(rising.begin(), rising.end(), rising.begin(), greatest_of{});
    return values_.assign(rising);
  }

 private:
  buffer<std::int32_t> values_;
  std::size_t size_ = 0;
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail
