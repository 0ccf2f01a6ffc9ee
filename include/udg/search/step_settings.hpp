#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "udg/search/options.hpp"

namespace udg {

/// The settings of a beam_stepper.
struct step_settings {
  /// The number of graphs that each group keeps.
  std::size_t width = 100;
  /// If this is set, it gives the width at each n, and `width` is not used.
  std::function<std::size_t(std::size_t)> width_at{};
  /// The paper's rule: a step also keeps every graph whose score ties with the last one kept.
  bool keep_ties = false;
  /// The number of independent beams to which start() deals its graphs.
  std::size_t groups = 1;
  /// If this is not 0, a parent offers only this many candidates, those with the most edges. With
  /// 0, and in a step up under a constraint, it offers all, and the step keeps exactly the best.
  std::size_t candidates_per_parent = 0;
  /// The visitation table has 2 to this power entries, of one byte each.
  std::size_t visitation_bits = 24;
  /// The memory of the stepper, including its beams and its visitation table.
  std::size_t memory_bytes = std::size_t{1} << 29;
  /// The seed of the random choice among graphs with equal scores.
  std::uint64_t seed = 1;
  any_constraint constraint{};
};

/// The settings for the stepper of a strategy that was made with these options. `defaults` gives
/// the members that search_options lacks, and the width and the visitation bits where the options
/// have 0.
step_settings step_settings_for(const search_options& options, const step_settings& defaults);

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/beam/step_settings.ipp"
#endif
