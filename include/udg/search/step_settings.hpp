#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>

#include "udg/search/detail/memory_plan.hpp"
#include "udg/search/options.hpp"

namespace udg {

struct step_settings {
  std::size_t width = 100;                             ///< graphs that each group keeps
  std::function<std::size_t(std::size_t)> width_at{};  ///< the width at each n, instead of `width`
  bool keep_ties = false;  ///< the paper's rule: keep all that tie with the last
  std::size_t groups = 1;  ///< independent beams that start() deals its graphs to
  /// If not 0, a parent offers only this many candidates, those with the most edges. Otherwise a
  /// step keeps exactly the best.
  std::size_t candidates_per_parent = 0;
  std::size_t visitation_bits = 24;
  std::size_t memory_bytes = std::size_t{1} << 29;  ///< with the visitation table
  std::uint64_t seed = 1;                           ///< breaks ties
  any_constraint constraint{};  ///< under one, a parent offers all its candidates
};

/// A strategy's own settings, with those that the options of a search give.
inline step_settings step_settings_for(const search_options& options, step_settings own) {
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
