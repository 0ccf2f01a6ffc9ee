#pragma once

// How long and how hot an episode on a whole graph is. Small graphs do best in short, cool
// episodes, and large ones in several hot cycles. Heat h is the temperature h / 20.

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "udg/search/detail/anneal/thresholds.hpp"
#include "udg/search/detail/window/episode.hpp"
#include "udg/search/tuning.hpp"

namespace udg::detail {

/// The size of a walker's graph wanders by at least this much each way.
inline constexpr std::size_t least_wandering_span = 3;

/// Cooling starts at one of this many heats above the final heat.
inline std::size_t start_heat_choices(std::size_t n) {
  return std::min<std::size_t>(3 + n / 28, 11);
}

/// The heat at which the size wanders after cooling. Larger graphs wander colder.
inline std::size_t draw_wandering_heat(std::size_t n, random_stream& random) {
  const std::size_t hottest = n < 140 ? 5 : 4;
  const std::size_t choices = std::min<std::size_t>(1 + n / 84, 3);
  return hottest - random.below(choices);
}

/// Draws what one walker will do at size n. Each cycle cools, and then lets the size wander.
/// Cooling starts at a temperature from 0.35 to 0.95, and ends at one from 0.3 to 0.4.
inline episode_plan plan_episode(std::size_t n, const window_tuning& tuning,
                                 random_stream& random) {
  constexpr std::size_t span_percent = 23;  // The size wanders by this share of n each way.
  const std::size_t most_cycles = std::min<std::size_t>(6 + n / 64, 8);
  episode_plan plan{};
  plan.seed = random.next();
  plan.vertices = n;
  plan.span = n * span_percent / 100 + least_wandering_span;
  plan.cycles = 1 + random.below(most_cycles);
  plan.cooling_swaps = tuning.cooling_swaps_per_vertex * n;
  plan.swaps_per_size = std::min<std::size_t>(10 + n / 16, 32);
  plan.final_heat = std::min<std::size_t>(6 + n / 84, 8);
  plan.start_heat = plan.final_heat + 1 + random.below(start_heat_choices(n));
  plan.wandering_heat = draw_wandering_heat(n, random);
  return plan;
}

/// Under a constraint an episode has one cycle, which is hotter, and may be longer in later runs.
/// `experience` is that of the context. `wanted_sizes` counts the sizes near n that the search was
/// asked for, since wandering to other sizes gains nothing.
inline episode_plan plan_constrained_episode(std::size_t n, std::uint64_t experience,
                                             std::size_t wanted_sizes, random_stream& random) {
  constexpr std::size_t least_swaps_per_vertex = 8;
  constexpr std::size_t heat_factor = 3;  // The range of start heats is this many times as wide.
  episode_plan plan = plan_episode(n, {}, random);
  const std::uint64_t doublings = std::min(experience, constrained_cooling_doublings);
  plan.cycles = 1;
  plan.span = std::min<std::size_t>(plan.span, wanted_sizes / 2 + 2 * least_wandering_span);
  plan.cooling_swaps = least_swaps_per_vertex * n << random.below(doublings + 1);
  plan.start_heat =
      std::min<std::size_t>(plan.final_heat + 1 + random.below(heat_factor * start_heat_choices(n)),
                            noise_tapes::heats - 1);
  return plan;
}

/// About how many swaps the episode makes.
inline std::size_t estimated_swaps(const episode_plan& plan) {
  return std::size_t{plan.cycles} * (plan.cooling_swaps + 3 * plan.span * plan.swaps_per_size);
}

}  // namespace udg::detail
