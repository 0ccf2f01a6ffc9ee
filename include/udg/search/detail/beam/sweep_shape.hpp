#pragma once

// The shape of a sweep. The strategy and the estimate of its memory must agree on this.

#include <algorithm>
#include <cstddef>

namespace udg::detail {

/// The width of each beam, unless the options give one.
inline constexpr std::size_t usual_sweep_width = 4;

/// How many sizes a sweep covers on each side of the size at its centre.
inline std::size_t sweep_reach(std::size_t centre) {
  return std::min<std::size_t>(4 + centre / 5, 28);
}

}  // namespace udg::detail
