#pragma once

#include "udg/search/step_settings.hpp"

#include <algorithm>
#include <bit>

#include "udg/search/detail/memory_plan.hpp"

namespace udg {

UDG_DETAIL_ONCE step_settings step_settings_for(const search_options& options, step_settings own) {
  const std::size_t affordable = detail::memory_plan{options.memory_bytes}.usual_visitation;
  const std::size_t affordable_bits = std::max<std::size_t>(std::bit_width(affordable), 2) - 1;
  own.width = detail::or_default(options.width, own.width);
  own.width_at = options.width_at;
  own.keep_ties = options.keep_ties;
  own.visitation_bits =
      detail::or_default(options.visitation_bits, std::min(own.visitation_bits, affordable_bits));
  own.memory_bytes = options.memory_bytes;
  own.seed = options.seed;
  own.constraint = options.constraint;
  return own;
}

}  // namespace udg
