#pragma once

#include <cstddef>
#include <cstdint>

#include "udg/search/options.hpp"

namespace udg {

/// The settings of a batch_annealer.
struct anneal_settings {
  /// The seed of anneal(). The calls that take a context draw from the context's random numbers.
  std::uint64_t seed = 1;
  std::size_t memory_bytes = std::size_t{1} << 29;
  window_tuning window{};
  shell_tuning shell{};
  any_constraint constraint{};
};

/// The settings for the annealer of a strategy that was made with these options.
inline anneal_settings anneal_settings_for(const search_options& options) {
  return {.seed = options.seed,
          .memory_bytes = options.memory_bytes,
          .window = options.tuning.window,
          .shell = options.tuning.shell,
          .constraint = options.constraint};
}

}  // namespace udg
