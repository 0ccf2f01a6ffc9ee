#pragma once

// The points at which annealing changes its ways. The strategy, the annealer and the estimate of
// their memory must agree on these.

#include <cstddef>
#include <cstdint>

namespace udg::detail {

/// A graph of up to this many vertices is small. Every episode on it moves the whole graph.
inline constexpr std::size_t largest_small_graph = 128;

/// Above this size, every episode moves only the boundary, unless there is a constraint.
inline constexpr std::size_t largest_window_graph = 1000;

/// Above this size, a run has fewer walkers than its batch, in inverse proportion to the size.
inline constexpr std::size_t largest_graph_for_whole_batch = 5000;

/// Under a constraint, the longest cooling doubles with each of this many first runs at a size.
inline constexpr std::uint64_t constrained_cooling_doublings = 5;

}  // namespace udg::detail
