#pragma once

#include <algorithm>
#include <cstddef>

#include "udg/search/detail/window/episode.hpp"
#include "udg/search/tuning.hpp"

namespace udg::detail {

/// Draws what one walker will do at size n.
inline episode_plan plan_episode(std::size_t n, const window_tuning& tuning,
                                 random_stream& random) {
  episode_plan plan{};
  plan.seed = random.next();
  plan.vertices = n;
  plan.span = n * tuning.span_percent / 100 + tuning.least_span;
  plan.cycles = 1 + random.below(tuning.most_cycles.at(n));
  plan.cooling_swaps = tuning.cooling_swaps_per_vertex * n;
  plan.swaps_per_size = tuning.swaps_per_size.at(n);
  plan.final_heat = tuning.final_heat.at(n);
  plan.start_heat = plan.final_heat + 1 + random.below(tuning.start_heats.at(n));
  const std::size_t drop = tuning.wandering_drop.at(n) + random.below(tuning.wandering_heats.at(n));
  plan.wandering_heat = tuning.wandering_heat - std::min(drop, tuning.wandering_heat);
  return plan;
}

/// `wanted` counts the sizes near n that the search was asked for.
inline episode_plan plan_guarded_episode(std::size_t n, std::uint64_t experience,
                                         std::size_t wanted, const window_tuning& tuning,
                                         random_stream& random) {
  episode_plan plan = plan_episode(n, tuning, random);
  const auto doublings = std::min<std::uint64_t>(experience, tuning.constrained_doublings);
  plan.cycles = 1;
  plan.span = std::min<std::size_t>(plan.span, wanted / 2 + 2 * tuning.least_span);
  plan.cooling_swaps = tuning.constrained_swaps * n << random.below(doublings + 1);
  plan.start_heat = std::min<std::size_t>(
      plan.final_heat + 1 + random.below(tuning.constrained_heat_factor * tuning.start_heats.at(n)),
      noise_tapes::heats - 1);
  return plan;
}

/// About the swaps that it takes.
inline std::size_t cost_of(const episode_plan& plan) {
  return std::size_t{plan.cycles} * (plan.cooling_swaps + 3 * plan.span * plan.swaps_per_size);
}

}  // namespace udg::detail
