#pragma once

// How a bound on the memory is shared between the program, the records and the strategies.

#include <algorithm>
#include <cstddef>
#include <vector>

#include "run/engine.hpp"
#include "run/settings.hpp"

namespace udg::detail {

/// The memory of the program itself, and of the records with room for the copies that saving makes.
inline std::size_t reserved_bytes(const search_settings& settings, const search_options& options) {
  const std::vector<any_lattice>& lattices = settings.lattices;
  constexpr std::size_t largest_plain = 256;  // larger graphs are kept as runs
  const std::size_t rank = std::ranges::max(lattices, {}, &any_lattice::rank).rank();
  std::size_t bytes = (std::size_t{32} << 20) + (settings.database ? std::size_t{64} << 20 : 0) +
                      options.max_vertices * (48 + 8 * rank);
  const std::size_t copies = options.choice == lattice_choice::in_turn ? lattices.size() : 2;
  for (const std::size_t n : sizes_of(options)) {
    const std::size_t classes = n <= options.classes.max_vertices ? options.classes.cap : 0;
    bytes += n * rank * (n <= largest_plain ? 6 * copies + 8 : copies + 1) / (n <= 1000 ? 1 : 4);
    bytes += n * rank * classes * 4;
  }
  return bytes;
}

/// The memory that the strategy of each lattice may use. Beams keep their memory between runs,
/// while annealing a large graph gives it back.
inline std::size_t strategy_bytes(const search_settings& settings, const search_options& options,
                                  const strategy_row& strategy) {
  const std::size_t lattices = settings.lattices.size();
  if (settings.memory_bytes == 0) {
    if (settings.choice == lattice_choice::in_turn) return options.memory_bytes / lattices;
    return options.memory_bytes / strategy.memory_divisor;
  }
  const std::size_t reserved = reserved_bytes(settings, options);
  if (const std::size_t needed = reserved + (std::size_t{8} << 20);
      needed > settings.memory_bytes) {
    throw limit_error(
        "the program with its records needs {} MiB, over its limit of {} MiB; lower the number of "
        "vertices or of classes, or allow more memory",
        (needed >> 20) + 1, settings.memory_bytes >> 20);
  }
  return (settings.memory_bytes - reserved) / lattices;
}

}  // namespace udg::detail
