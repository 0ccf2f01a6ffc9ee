#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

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
step_settings step_settings_for(const search_options& options, step_settings own);

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/beam/step_settings.ipp"
#endif
