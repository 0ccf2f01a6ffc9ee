#pragma once

// The host counts its bytes as a GPU would, so it can stand in for a card, with a thread for each
// warp.

#include "run/thread_scope.hpp"
#include "udg/udg.hpp"

namespace udg::test {

inline constexpr machine h100{132 * 16, std::size_t{80} << 30, true};
inline constexpr machine small_card{36 * 16, std::size_t{8} << 30, true};

inline machine scaled_down(const machine& card, std::size_t times) {
  return {card.teams / times, card.memory_bytes / times, true};
}

/// As the program sizes a search that names no lattice, under a budget in time.
inline search_options sized_for(const machine& card, search_options options) {
  const search_size size = size_search(lattices_for(options), options, card);
  options.batch = size.batch;
  options.memory_bytes = size.memory_bytes;
  options.visitation_bits = size.visitation_bits;
  return options;
}

}  // namespace udg::test
