#pragma once

// The ranges outside which a tuning number would make a search hang or leave its memory.

#include <cstddef>
#include <string_view>

#include "udg/limits.hpp"
#include "udg/search/tuning.hpp"

namespace udg::detail {

[[gnu::noinline]] inline void require_between(double value, double low, double high,
                                              std::string_view name) {
  if (!(value >= low && value <= high))
    throw input_error("tuning.{} is {}, and must be from {} to {}", name, value, low, high);
}

[[gnu::noinline]] inline void require_between(const size_ramp& ramp, double low, double high,
                                              std::string_view name) {
  for (const std::size_t n : {std::size_t{0}, limits::search_vertices})
    require_between(static_cast<double>(ramp.at(n)), low, high, name);
}

inline void validate(const window_tuning& window) {
  require_between(window.small_size, 64, limits::beam_vertices, "window.small_size");
  require_between(window.largest_size, window.small_size, limits::beam_vertices,
                  "window.largest_size");
  require_between(window.first_run_divisor, 1, 1e9, "window.first_run_divisor");
  require_between(window.shape_trials, 1, 1000, "window.shape_trials");
  require_between(window.most_cycles, 1, 1000, "window.most_cycles");
  require_between(window.cooling_swaps_per_vertex, 0, 100'000, "window.cooling_swaps_per_vertex");
  require_between(window.final_heat, 0, 31, "window.final_heat");
  require_between(window.start_heats, 1, 32, "window.start_heats");
  require_between(window.constrained_swaps, 0, 300, "window.constrained_swaps");
  require_between(window.constrained_doublings, 0, 10, "window.constrained_doublings");
  require_between(window.constrained_heat_factor, 1, 32, "window.constrained_heat_factor");
  require_between(window.span_percent, 0, 100, "window.span_percent");
  require_between(window.least_span, 0, 100, "window.least_span");
  require_between(window.swaps_per_size, 0, 100'000, "window.swaps_per_size");
  require_between(window.wandering_heat, 0, 63, "window.wandering_heat");
  require_between(window.wandering_drop, 0, 63, "window.wandering_drop");
  require_between(window.wandering_heats, 1, 64, "window.wandering_heats");
}

inline void validate(const shell_tuning& shell) {
  require_between(shell.farthest_centre, 0, 0.5, "shell.farthest_centre");
  require_between(shell.widening_percent, 0, 95, "shell.widening_percent");
  require_between(shell.fewest_orbits, 4, 1e6, "shell.fewest_orbits");
  require_between(shell.most_trials, 1, 1000, "shell.most_trials");
  require_between(shell.flattest, 1, 1000, "shell.flattest");
  require_between(shell.stack_trial_factor, 1, 1000, "shell.stack_trial_factor");
  require_between(shell.smallest_figure, 1, 1000, "shell.smallest_figure");
  require_between(shell.largest_figure, shell.smallest_figure, 1000, "shell.largest_figure");
  require_between(shell.highest_tooth, 0, 10, "shell.highest_tooth");
  require_between(shell.teeth_choices, 0, 1000, "shell.teeth_choices");
  require_between(shell.heat_per_root, 0, 63, "shell.heat_per_root");
  require_between(shell.depth_per_root, 0, 4, "shell.depth_per_root");
  require_between(shell.heat_spread, 0, 1, "shell.heat_spread");
  require_between(shell.least_start_heat, 0, 63, "shell.least_start_heat");
  require_between(shell.final_heat, 0, shell.least_start_heat, "shell.final_heat");
  require_between(shell.settling_heat, 0, 63, "shell.settling_heat");
  require_between(shell.first_sweeps, 0.01, 1e5, "shell.first_sweeps");
  require_between(shell.most_sweeps, 0.01, 1e5, "shell.most_sweeps");
  require_between(shell.shortest_share, 0.001, 1, "shell.shortest_share");
  require_between(shell.least_stages, 1, 1000, "shell.least_stages");
  require_between(shell.least_reach, 0, 10'000, "shell.least_reach");
  require_between(shell.most_reach, 0, 10'000, "shell.most_reach");
  require_between(shell.least_wandering_heat, 0, 31, "shell.least_wandering_heat");
  require_between(shell.wandering_heats, 1, 32, "shell.wandering_heats");
}

inline void validate(const search_tuning& tuning) {
  validate(tuning.window);
  validate(tuning.shell);
  require_between(tuning.sweep.reach, 0, 1000, "sweep.reach");
  require_between(tuning.sweep.steps_up, 1, 1000, "sweep.steps_up");
  require_between(tuning.sweep.steps_down, 0, tuning.sweep.steps_up - 1, "sweep.steps_down");
  require_between(tuning.paper.smallest_parent, 1, limits::beam_vertices, "paper.smallest_parent");
  require_between(tuning.paper.deepest_recursion, 0, 5000, "paper.deepest_recursion");
  require_between(tuning.mix.largest_beam, 1, limits::beam_vertices, "mix.largest_beam");
  require_between(tuning.mix.moves_per_credit, 1, 1e9, "mix.moves_per_credit");
  require_between(tuning.mix.moves_per_credit_above, 1, 1e9, "mix.moves_per_credit_above");
  require_between(tuning.mix.credits_per_move_for_classes, 0, 1000,
                  "mix.credits_per_move_for_classes");
  require_between(tuning.mix.credit_per_graph, 1, 1e9, "mix.credit_per_graph");
  require_between(tuning.effort.new_size_factor, 1, 1000, "effort.new_size_factor");
  require_between(tuning.effort.trailing_divisor, 1, 1e9, "effort.trailing_divisor");
  require_between(tuning.effort.overshoot_percent, 0, 100, "effort.overshoot_percent");
  require_between(tuning.effort.stray_divisor, 2, 1e9, "effort.stray_divisor");
}

}  // namespace udg::detail
