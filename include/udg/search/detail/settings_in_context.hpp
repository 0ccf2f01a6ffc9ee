#pragma once

#include <concepts>

#include "udg/search/context.hpp"

namespace udg::detail {

/// The settings of a stepper or an annealer, completed with the search's constraint and with a seed
/// that is drawn from the run's random numbers.
template <class Settings>
  requires std::same_as<decltype(Settings::constraint), any_constraint>
Settings settings_in_context(search_context& context, Settings settings) {
  if (settings.constraint) {
    throw input_error(
        "a stepper or an annealer that is made from a context gets the search's constraint, so its "
        "settings must have none");
  }
  settings.constraint = context.constraint();
  settings.seed = context.random().next();
  return settings;
}

}  // namespace udg::detail
