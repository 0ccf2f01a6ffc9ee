#pragma once

// The numbers that steer annealing along a boundary. They are the same for every lattice and size.

#include <cstddef>
#include <cstdint>

namespace udg::detail::shell_tuning {

// Starts.
inline constexpr std::uint32_t reheat_percent = 50;     // from the leader, and not a new shape
inline constexpr std::uint32_t symmetric_percent = 80;  // of ellipsoids: cooled by whole orbits
inline constexpr std::uint32_t widening_percent = 50;   // a group gets one more generator
inline constexpr std::size_t fewest_orbits = 60;        // of a graph under a widened group
inline constexpr std::uint32_t core_percent = 60;       // of reheated leaders: made symmetric first
inline constexpr std::size_t largest_core = 100'000;    // above it, that takes too long
inline constexpr double farthest_centre = 0.4;          // how far a map may move a leader's mean
inline constexpr std::uint32_t layered_percent = 80;    // a shape of one layer is drawn again
inline constexpr std::uint32_t round_percent = 40;      // a plane of an ellipsoid is not flattened
inline constexpr double flattest = 24;                  // the greatest factor on a plane's squares
inline constexpr std::uint32_t stack_percent = 40;      // a stack of discs, and not an ellipsoid
inline constexpr std::uint32_t cut_percent = 85;        // a plane of a stack holds a small figure
inline constexpr double smallest_figure = 2;            // in points
inline constexpr double largest_figure = 8;
inline constexpr std::uint32_t gear_percent = 50;  // at rank 2: a gear, and not a disc
inline constexpr double highest_tooth = 0.5;       // in units
inline constexpr int teeth_choices = 3;            // from the number of unit chords up
inline constexpr std::uint32_t most_trials = 8;    // shapes drawn, of which the densest is taken
inline constexpr std::uint32_t stack_trial_factor = 3;

// Cooling. A heat is that of noise_tapes. Degrees spread like the root of the number of unit
// vectors, so heats and depths are multiples of that.
inline constexpr double heat_per_root = 2.2;
inline constexpr double depth_per_root = 0.55;
inline constexpr double least_start_heat = 6;
inline constexpr int final_heat = 5;
inline constexpr std::uint8_t settling_heat = 2;
inline constexpr double first_sweeps = 2;  // swaps for each site; doubled with each run up to:
inline constexpr double most_sweeps = 64;
inline constexpr std::uint32_t least_stages = 2;

// Wandering to the neighbouring sizes, at the end.
inline constexpr std::size_t least_reach = 12;
inline constexpr std::size_t most_reach = 2000;
inline constexpr std::uint32_t swaps_per_size = 60;
inline constexpr std::uint32_t hasty_swaps_per_size = 2;  // where no size has a graph yet
inline constexpr std::uint32_t least_wandering_heat = 3;

}  // namespace udg::detail::shell_tuning
