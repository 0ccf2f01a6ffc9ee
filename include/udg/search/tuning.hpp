#pragma once

// The numbers that steer the strategies. They are the same for every lattice. A later release may
// change the defaults. Heat h is the temperature h / 20, and a percent is a chance.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace udg {

/// A number that grows with n: from `base`, by one for every `step` vertices, up to `most`.
struct size_ramp {
  std::size_t base;
  std::size_t step;
  std::size_t most;

  std::size_t at(std::size_t n) const {
    return std::min(base + n / std::max<std::size_t>(step, 1), most);
  }
};

/// Annealing a whole graph. Small ones do best in short, cool episodes, and large ones in hot
/// cycles.
struct window_tuning {
  std::size_t small_size = 128;      ///< up to here, every episode moves the whole graph
  std::size_t largest_size = 1000;   ///< above it, every episode moves only the boundary
  std::uint32_t share_between = 64;  ///< of n episodes in between, so many move the whole graph

  std::uint32_t small_leader_percent = 40;  ///< an episode starts from the leader
  std::uint32_t large_leader_percent = 60;
  std::uint32_t shape_percent = 50;      ///< a large one starts from a shape, and not a segment sum
  std::uint32_t symmetric_percent = 50;  ///< that shape has a symmetry
  std::size_t shape_trials = 2;

  size_ramp most_cycles{6, 64, 8};  ///< each cycle cools, and then wanders
  std::size_t cooling_swaps_per_vertex = 14;
  size_ramp final_heat{6, 84, 8};
  size_ramp start_heats{3, 28, 11};  ///< cooling starts at one of so many above the final heat

  std::size_t span_percent = 23;  ///< n wanders by this much of itself each way,
  std::size_t least_span = 3;     ///< and by this many more
  size_ramp swaps_per_size{10, 16, 32};
  std::size_t wandering_heat = 5;
  size_ramp wandering_drop{0, 140, 1};  ///< taken from that heat
  size_ramp wandering_heats{1, 84, 3};  ///< it is one of so many from there down

  std::uint32_t small_tie_percent = 30;  ///< a tie replaces the leader, which costs a copy
  std::uint32_t large_tie_percent = 5;
  std::size_t first_run_divisor = 4;       ///< a first run on a wide band has fewer walkers
  std::size_t vertices_per_walker = 5000;  ///< above this n, a run has fewer walkers

  /// Under a constraint an episode has one cycle. It is hotter, and its cooling may double in
  /// length with each run, from so many swaps for each vertex.
  std::size_t constrained_swaps = 8;
  std::uint32_t constrained_doublings = 5;
  std::size_t constrained_heat_factor = 3;  ///< on start_heats
  std::size_t constrained_span = 60;        ///< the most that n wanders each way
};

/// Annealing along the boundary of a large graph.
struct shell_tuning {
  std::uint32_t reheat_percent = 50;     ///< it starts from the leader, and not a new shape
  std::uint32_t core_percent = 60;       ///< that leader is made symmetric first
  std::size_t largest_core = 100'000;    ///< above this n, that takes too long
  double farthest_centre = 0.4;          ///< how far a symmetry may move the leader's mean
  std::uint32_t symmetric_percent = 80;  ///< a new shape is cooled by whole orbits
  std::uint32_t fitting_percent = 33;    ///< a rotation is one that allows exactly n points
  std::uint32_t widening_percent = 50;   ///< a group gets one more generator
  std::size_t fewest_orbits = 60;        ///< that such a group must leave

  std::uint32_t most_trials = 8;       ///< shapes drawn, of which the densest is taken
  std::uint32_t layered_percent = 80;  ///< a shape of one layer is drawn again
  std::uint32_t round_percent = 40;    ///< a plane of an ellipsoid is not flattened
  double flattest = 24;                ///< the greatest factor on a plane's squares
  std::uint32_t stack_percent = 40;    ///< the shape is a stack of discs
  std::uint32_t stack_trial_factor = 3;
  std::uint32_t cut_percent = 85;  ///< a plane of a stack holds a small figure,
  double smallest_figure = 2;      ///< of so many points
  double largest_figure = 8;
  std::uint32_t gear_percent = 50;  ///< at rank 2, the shape is a gear, and not a disc
  double highest_tooth = 0.5;       ///< in units
  std::uint32_t teeth_choices = 3;  ///< from the number of unit chords up

  /// Degrees spread like the root of the number of unit vectors, so these two multiply that.
  double heat_per_root = 2.2;
  double depth_per_root = 0.55;
  double heat_spread = 0.4;  ///< the start heat varies by this share each way
  std::uint32_t least_start_heat = 6;
  std::uint32_t final_heat = 5;
  std::uint32_t settling_heat = 2;
  double first_sweeps = 2;      ///< swaps for each site; doubled with each run,
  double most_sweeps = 64;      ///< up to this,
  double shortest_share = 0.2;  ///< and cut at random, down to this share
  std::uint32_t least_stages = 2;

  std::size_t least_reach = 12;  ///< how far n wanders at the end
  std::size_t most_reach = 2000;
  std::uint32_t swaps_per_size = 60;
  std::uint32_t hasty_swaps_per_size = 2;  ///< where no size has a graph yet
  std::uint32_t least_wandering_heat = 3;
  std::uint32_t wandering_heats = 3;
};

struct sweep_tuning {
  std::size_t candidates_per_parent = 8;  ///< see step_settings
  size_ramp reach{4, 5, 28};              ///< of a band, on each side of its centre
  std::size_t steps_up = 8;
  std::size_t steps_down = 4;
  std::uint32_t leader_percent = 55;  ///< a beam starts from a leader, and not a segment sum
};

struct paper_tuning {
  std::size_t smallest_parent = 5;
  std::size_t deepest_recursion = 1000;
  /// Whether kept graphs are put in canonical form. That turns them, and so lets an operation that
  /// prefers some directions reach others. By default it is done for a built_in_operation only.
  std::optional<bool> canonizes{};
  /// Under a constraint, backtracking ends after so many steps without a better count.
  std::size_t patience = 100;
};

/// How `auto` divides its work. Beams earn one credit for every so many annealing moves.
struct auto_tuning {
  std::size_t largest_beam = 400;  ///< above this n, beams add nothing to annealing
  std::uint32_t moves_per_credit = 4;
  std::uint32_t moves_per_credit_above = 32;  ///< with larger sizes too, or under a constraint
  std::uint32_t credits_per_move_for_classes = 2;
  std::uint64_t runs_before_classes = 32;  ///< by then the edge counts have settled
  std::uint32_t tie_percent = 85;  ///< a sweep then stays near a size at which many graphs tie,
  std::size_t tie_reach = 8;       ///< within so many vertices
  std::int64_t credit_for_a_sweep = 500'000;
  size_ramp credit_per_graph{8, 5, SIZE_MAX};
};

/// Which sizes pick_sizes() favours. Effort falls like 1/n, since a larger graph costs more.
struct effort_tuning {
  std::size_t level_up_to = 128;       ///< but smaller sizes get about the same
  std::uint64_t head_start = 120'000;  ///< in a race, each gets so many moves before the rest
  std::uint32_t new_size_factor = 8;
  std::uint32_t trailing_below_percent = 99;  ///< of the record, on another lattice
  std::uint32_t trailing_divisor = 16;
  std::uint32_t overshoot_percent = 10;  ///< past the largest size, to reach it from above too
  std::uint32_t stray_percent = 50;      ///< with a list of sizes: work at a size nearby,
  std::uint32_t stray_divisor = 12;      ///< within n over this
};

struct search_tuning {
  window_tuning window{};
  shell_tuning shell{};
  sweep_tuning sweep{};
  paper_tuning paper{};
  auto_tuning mix{};
  effort_tuning effort{};
};

}  // namespace udg
