#pragma once

// The first kernel of a beam step. It counts the edges of every candidate, and lists each parent's
// best.

#include <cstddef>
#include <cstdint>

#include "udg/ops/operation.hpp"
#include "udg/search/detail/beam/site_grid.hpp"
#include "udg/search/detail/beam/storage.hpp"

namespace udg::detail {

enum class direction : std::uint8_t { up, down };

/// The candidates of the parents in every `stride`-th place of every group, from `first` on.
struct shortlists {
  static constexpr std::uint32_t full_flag = 1U << 31;
  beam_view from;
  direction way;
  std::uint32_t first;
  std::uint32_t parents;
  std::uint32_t length;   // the most candidates listed for a parent, by falling key
  std::uint32_t* counts;  // with full_flag if more candidates might follow
  candidate* candidates;
  const std::int32_t* ceilings;  // of the score, by edges
  std::uint64_t floor = 0;       // no lower key is listed
  std::uint32_t stride = 1;

  UDG_KERNEL std::size_t lists() const { return std::size_t{from.groups} * parents; }
  UDG_KERNEL std::size_t parent_slot(std::size_t group, std::uint32_t list) const {
    return from.slot(group, first + list * stride);
  }
  /// A parent with fewer edges than the first has fewer candidates that can reach the beam.
  UDG_KERNEL std::uint32_t length_for(std::size_t group, std::int32_t edges) const {
    if (floor != 0) return length;
    const std::int32_t most = from.entries[from.slot(group, 0)].edges;
    const std::int32_t deficit = ceilings[edges] < ceilings[most] ? most - edges : 0;
    return greatest(length >> least(greatest(deficit, 0), 8), least(length, 8U));
  }
  UDG_KERNEL std::uint32_t count_of(std::size_t list) const { return counts[list] & ~full_flag; }
  UDG_KERNEL candidate* of_group(std::size_t group) const {
    return candidates + group * parents * length;
  }
};

/// Calls take(cell, value) for the nonzero cells, the greatest values first, and equal ones in
/// order from a random place. It stops when take() says so, or at a value that is_wanted()
/// declines.
template <kernel_team Team, std::predicate<std::uint32_t> IsWanted,
          std::predicate<std::uint32_t, std::uint32_t> Take>
UDG_INLINE void take_greatest(const Team& team, const std::uint8_t* cells, std::uint32_t blocks,
                              std::uint32_t* busy_blocks, random_stream& random, IsWanted is_wanted,
                              Take take) {
  std::uint32_t value = team.reduce(
      blocks * 64, std::uint8_t{0}, [=](std::size_t i) { return cells[i]; }, greatest_of{});
  const std::uint64_t chance = random.next();
  while (value > 0 && is_wanted(value)) {
    // Few blocks hold the top values. List them without a branch, and then look only there.
    // The list decides the order of equal values, so it must not depend on what is wanted.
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

template <child_operation Operation>
struct expand_kernel {
  static constexpr bool is_hot = whole_frontier<Operation>;

  Operation operation;
  lattice_view lattice;
  shortlists lists;
  std::uint64_t seed;
  fault_view faults;

  struct workspace {
    site_grid grid;
    proposals<Operation> sparse;
    std::uint8_t* cells;
    std::uint32_t* busy_blocks;

    UDG_KERNEL workspace(arena& scratch, const expand_kernel& kernel)
        : workspace(scratch, kernel.lattice, kernel.lists.from.vertices) {}

    UDG_KERNEL workspace(arena& scratch, const lattice_view& lattice, std::uint32_t n)
        : grid(scratch, n, lattice.unit_count()),
          sparse(scratch, lattice, n),
          cells(scratch.take<std::uint8_t>(2 * site_table::neighbourhood(n, lattice) + 2048)),
          busy_blocks(scratch.take<std::uint32_t>(
              site_grid::largest_volume(n, lattice.unit_count()) / 64 + 1)) {}
  };

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t list, arena scratch) const {
    const std::uint32_t group = static_cast<std::uint32_t>(list) / lists.parents;
    const std::uint32_t place = list - group * lists.parents;
    std::uint32_t count = 0;
    if (lists.first + place * lists.stride < lists.from.sizes[group]) {
      workspace space(scratch, *this);
      count = expand(team, space, group, lists.parent_slot(group, place),
                     lists.candidates + list * lists.length);
    }
    team.once([&] { lists.counts[list] = count; });
  }

  template <kernel_team Team>
  UDG_INLINE std::uint32_t expand(const Team& team, workspace& space, std::uint32_t group,
                                  std::size_t slot, candidate* out) const {
    const graph_view g = lists.from[slot];
    const beam_entry parent = lists.from.entries[slot];
    random_stream random(mix(seed + group, parent.hash));
    const std::uint32_t wanted = lists.length_for(group, parent.edges);

    // A cell's value, plus `offset`, is the change in edges.
    const auto list_best = [&](const std::uint8_t* cells, std::uint32_t blocks, int offset,
                               auto move_at) {
      std::int32_t last_ceiling = 0;
      std::uint32_t turn = 0;
      std::uint32_t count = 0;
      const auto edges_at = [&](std::uint32_t value) {
        return parent.edges + static_cast<int>(value) + offset;
      };
      const auto can_reach_floor = [&](std::uint32_t value) {
        return edges_at(value) >= 0 &&
               priority::with_score(UINT32_MAX, lists.ceilings[edges_at(value)]) >= lists.floor;
      };
      const auto take = [&](std::uint32_t cell, std::uint32_t value) {
        const std::int32_t ceiling = lists.ceilings[edges_at(value)];
        if (ceiling != last_ceiling) turn = 0;
        last_ceiling = ceiling;
        const beam_entry entry{.key = priority::make(ceiling, turn++, random.next()),
                               .edges = edges_at(value),
                               .fresh = true};
        if (entry.key < lists.floor) return false;
        team.once([&] { out[count] = {entry, move_at(cell)}; });
        return ++count < wanted;
      };
      take_greatest(team, cells, blocks, space.busy_blocks, random, can_reach_floor, take);
      return count == wanted ? count | shortlists::full_flag : count;
    };
    std::uint8_t* cells = space.cells;
    const auto fill_cells = [&](std::uint32_t count, auto value_at) {
      team_fill(team, cells + count / 64 * 64, 64, std::uint8_t{0});
      team.for_each(count, [=](std::size_t i) { cells[i] = value_at(i); });
      return (count + 63) / 64;
    };

    if (lists.way == direction::down) {
      constexpr int top = limits::unit_vectors + 1;
      const std::uint8_t* degrees = lists.from.degrees(slot);
      return list_best(cells, fill_cells(g.size(), [=](std::size_t v) { return top - degrees[v]; }),
                       -top, [](std::uint32_t v) { return std::uint64_t{v}; });
    }
    if constexpr (whole_frontier<Operation>) {
      if (space.grid.load(team, lattice, g)) {
        return list_best(space.grid.cells(), space.grid.blocks(), 0, [&](std::uint32_t cell) {
          return space.grid.point(lattice.packing_, cell);
        });
      }
    }
    proposals<Operation>& sparse = space.sparse;
    sparse.load(team, operation, lattice, g, faults);
    return list_best(cells,
                     fill_cells(sparse.size(), [&](std::size_t i) { return sparse.degree(i) + 1; }),
                     -1, [&](std::uint32_t i) { return sparse.point(i); });
  }
};

}  // namespace udg::detail
