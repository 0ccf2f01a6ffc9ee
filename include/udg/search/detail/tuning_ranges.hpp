#pragma once

// The ranges outside which a tuning option would make a search hang, or a count overflow.

#include <cstddef>
#include <string_view>

#include "udg/limits.hpp"
#include "udg/search/tuning.hpp"

namespace udg::detail {

inline void require_tuning_between(std::size_t value, std::size_t low, std::size_t high,
                                   std::string_view name) {
  if (value < low || value > high)
    throw input_error("tuning.{} is {}, and must be from {} to {}", name, value, low, high);
}

inline void validate(const search_tuning& tuning) {
  require_tuning_between(tuning.window.cooling_swaps_per_vertex, 0, 100'000,
                         "window.cooling_swaps_per_vertex");
  require_tuning_between(tuning.shell.most_cooling_swaps_per_site, 1, 100'000,
                         "shell.most_cooling_swaps_per_site");
  require_tuning_between(tuning.paper.smallest_parent, 1, limits::beam_vertices,
                         "paper.smallest_parent");
}

}  // namespace udg::detail
