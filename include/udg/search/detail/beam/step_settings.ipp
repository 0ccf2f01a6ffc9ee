#pragma once

#include "udg/search/step_settings.hpp"

#include <algorithm>
#include <bit>

#include "udg/search/detail/memory_plan.hpp"

namespace udg {

UDG_DETAIL_ONCE step_settings step_settings_for(const search_options& options,
                                                const step_settings& defaults) {
  // The default visitation table shrinks to fit a small memory.
  const std::size_t affordable = detail::memory_plan{options.memory_bytes}.usual_visitation;
  const std::size_t affordable_bits = std::max<std::size_t>(std::bit_width(affordable), 2) - 1;
  const std::size_t default_bits = std::min(defaults.visitation_bits, affordable_bits);
  return {.width = detail::or_default(options.width, defaults.width),
          .width_at = options.width_at,
          .keep_ties = options.keep_ties,
          .groups = defaults.groups,
          .candidates_per_parent = defaults.candidates_per_parent,
          .visitation_bits = detail::or_default(options.visitation_bits, default_bits),
          .memory_bytes = options.memory_bytes,
          .seed = options.seed,
          .constraint = options.constraint};
}

}  // namespace udg
