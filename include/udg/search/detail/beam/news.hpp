#pragma once

// Finds the few graphs of a beam that the host should see, so that it need not read the beam.

#include <cstddef>
#include <cstdint>

#include "udg/random.hpp"
#include "udg/search/detail/beam/storage.hpp"

namespace udg::detail {

/// Puts the fresh graphs with so many edges into pigeonholes by their hashes. Each hole keeps the
/// first, as the complement of its slot.
struct find_news_kernel {
  beam_view beam;
  std::int32_t edges;
  bool unvisited_only;
  std::uint64_t* holes;
  std::uint32_t hole_count;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t item, arena) const {
    const item_block block(item, beam.slots());
    team.for_each(block.size, [&](std::size_t k) {
      const std::size_t slot = block.first + k;
      if (!beam.holds(slot)) return;
      const beam_entry& entry = beam.entries[slot];
      if (entry.fresh && entry.edges == edges && (!unvisited_only || entry.visits == 0))
        atomic_max(holes + mix(entry.hash) % hole_count, ~slot);
    });
  }
};

/// Writes how many graphs the holes give, up to `most`, and then each one's hash and points.
struct fetch_news_kernel {
  beam_view beam;
  const std::uint64_t* holes;
  std::uint32_t hole_count;
  std::uint32_t most;
  std::uint64_t* out;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t, arena scratch) const {
    auto* slots = scratch.take<std::uint64_t>(hole_count);
    const std::uint32_t found = team.compact(
        hole_count, [&](std::size_t i) { return holes[i] != 0; },
        [&](std::size_t i, std::size_t k) { slots[k] = ~holes[i]; });
    const std::uint32_t count = least(found, most);
    team.once([&] { out[0] = count; });
    for (std::size_t i = 0; i < count; ++i) {
      std::uint64_t* row = out + 1 + i * (beam.vertices + 1);
      team.once([&] { row[0] = beam.entries[slots[i]].hash; });
      team_copy(team, row + 1, beam.points(slots[i]), beam.vertices);
    }
  }
};

}  // namespace udg::detail
