#pragma once

// Counts the edges of every candidate of a parent, and lists the best.

#include <cstddef>
#include <cstdint>

#include "udg/ops/operation.hpp"
#include "udg/search/detail/beam/selection.hpp"
#include "udg/search/detail/beam/site_grid.hpp"

namespace udg::detail {

/// Calls take(cell, value) for the cells from `least_value` up, the greatest values first, and
/// equal ones in order from a random place. It stops when take() says so.
template <kernel_team Team, std::predicate<std::uint32_t, std::uint32_t> Take>
UDG_INLINE void take_greatest(const Team& team, const std::uint8_t* cells, std::uint32_t blocks,
                              std::uint32_t least_value, std::uint32_t* busy_blocks,
                              std::uint64_t chance, Take take) {
  std::uint32_t value = team.reduce(
      blocks * 64, std::uint8_t{0}, [=](std::size_t i) { return cells[i]; }, greatest_of{});
  while (value >= least_value) {
    // Few blocks hold the top values. List them without a branch, and then look only there.
    const std::uint32_t last = value > 2 ? value - 1 : value;
    std::uint32_t busy = 0;
    for (std::uint32_t block = 0; block < blocks; ++block) {
      team.once([&] { busy_blocks[busy] = block; });
      busy += team.at_least(cells + 64 * block, last) != 0;
    }
    for (; value >= last; --value) {
      std::uint32_t at = (chance >> 32) * busy >> 32;
      for (std::uint32_t i = 0; i < busy; ++i, at = at + 1 == busy ? 0 : at + 1) {
        const std::uint32_t base = 64 * busy_blocks[at];
        std::uint64_t mask =
            team.at_least(cells + base, value) & ~team.at_least(cells + base, value + 1);
        while (mask != 0) {
          const std::uint32_t bit = next_bit(mask, chance % 64);
          mask ^= 1ULL << bit;
          if (!take(base + bit, value)) return;
        }
      }
    }
  }
}

/// The frontier, and as many points again as an operation may propose off it.
UDG_INLINE std::uint32_t most_children(const lattice_view& lattice, std::uint32_t vertices) {
  return 2 * site_table::neighbourhood(vertices, lattice) + 1024;
}

/// The candidates after the first `skipped`: those that reach the bar, and `spare` more.
struct stretch {
  std::uint32_t skipped;
  std::uint64_t bar;
  std::uint32_t spare;
};

/// A team's memory for one parent at a time.
template <child_operation Operation>
class expansion {
 public:
  UDG_KERNEL expansion(arena& scratch, const lattice_view& lattice, std::uint32_t n)
      : grid_(scratch, n, lattice.unit_count()),
        sparse_(scratch, lattice, n),
        cells_(scratch.take<std::uint8_t>(most_children(lattice, n) + 128)),
        busy_blocks_(scratch.take<std::uint32_t>(
            site_grid::largest_volume(n, lattice.unit_count()) / 64 + 1)) {}

  /// A parent's candidates come in the same order, with the same keys, whatever the stretch.
  template <kernel_team Team>
  UDG_INLINE list_state fill_list(const Team& team, const Operation& operation, const selection& s,
                                  std::uint32_t group, std::uint32_t place, stretch wanted) {
    const std::size_t slot = s.from.slot(group, place);
    const beam_entry parent = s.from.entries[slot];
    const counted_moves moves = count_edges(team, operation, s, slot);
    candidate* list = s.list(group, place);
    list_state state{.beyond = 0, .skipped = wanted.skipped};
    random_stream random(mix(s.seed + group, parent.hash));
    std::int32_t last_ceiling = 0;
    std::uint32_t turn = 0;
    std::uint32_t passed = 0;
    const auto take = [&](std::uint32_t cell, std::uint32_t value) {
      const std::uint32_t edges = parent.edges + value + moves.offset;
      const std::int32_t ceiling = s.ceilings[edges];
      if (ceiling != last_ceiling) turn = 0;
      last_ceiling = ceiling;
      const std::uint64_t key = priority::make(ceiling, turn++, random.next());
      if (passed++ < wanted.skipped) return true;
      if (state.count == s.length || (key < wanted.bar && wanted.spare-- == 0)) {
        state.beyond = key;
        return false;
      }
      team.once([&] { list[state.count] = {key, 0, cell, true, place, edges, 0}; });
      ++state.count;
      return passed < s.most_offered;
    };
    take_greatest(team, moves.cells, moves.blocks, moves.least_value, busy_blocks_, random.next(),
                  take);
    if (s.way == direction::down) return state;
    team.for_each(state.count, [&](std::size_t i) {
      list[i].move = moves.cells == cells_ ? sparse_.point(list[i].move)
                                           : grid_.point(s.lattice.packing_, list[i].move);
    });
    return state;
  }

 private:
  /// A byte for each move, in blocks of 64. Its value plus `offset` is the change in edges.
  struct counted_moves {
    const std::uint8_t* cells;
    std::uint32_t blocks;
    std::int32_t offset;
    std::uint32_t least_value = 1;
  };

  template <kernel_team Team>
  UDG_INLINE counted_moves count_edges(const Team& team, const Operation& operation,
                                       const selection& s, std::size_t slot) {
    const graph_view g = s.from[slot];
    if (s.way == direction::down) {
      constexpr std::int32_t top = limits::unit_vectors + 1;
      const auto loss = [degrees = s.from.degrees(slot)](std::size_t v) {
        return top - degrees[v];
      };
      return {cells_, fill_cells(team, g.size(), loss), -top, top - s.lattice.unit_count()};
    }
    if constexpr (whole_frontier<Operation>) {
      if (grid_.load(team, s.lattice, g)) return {grid_.cells(), grid_.blocks(), 0};
    }
    return {cells_, count_in_table(plain(team), operation, s, g), -1};
  }

  template <kernel_team Team>
  UDG_DETAIL_OUTLINED std::uint32_t count_in_table(Team team, const Operation& operation,
                                                   const selection& s, graph_view g) {
    sparse_.load(team, operation, s.lattice, g, s.faults);
    return fill_cells(team, sparse_.size(),
                      [found = sparse_](std::size_t i) { return found.degree(i) + 1; });
  }

  /// Returns the blocks.
  template <kernel_team Team, std::invocable<std::size_t> ValueAt>
  UDG_INLINE std::uint32_t fill_cells(const Team& team, std::uint32_t count,
                                      ValueAt value_at) const {
    team_fill(team, cells_ + count / 64 * 64, 64, std::uint8_t{0});
    team.for_each(count, [=, cells = cells_](std::size_t i) { cells[i] = value_at(i); });
    return (count + 63) / 64;
  }

  site_grid grid_;
  proposals<Operation> sparse_;
  std::uint8_t* cells_;
  std::uint32_t* busy_blocks_;
};

}  // namespace udg::detail
