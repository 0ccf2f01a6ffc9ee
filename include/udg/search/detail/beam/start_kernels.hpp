#pragma once

// This kernel makes a graph for each narrow beam to start from.

#include <cstddef>
#include <cstdint>

#include "udg/search/detail/beam/storage.hpp"
#include "udg/search/detail/growing_sum.hpp"

namespace udg::detail {

struct make_starts_kernel {
  /// A sum stops growing once this many of its segments would have made it too large.
  static constexpr int most_misses = 16;
  /// Where a beam could start from either a leader or a sum, it takes the leader with this chance.
  static constexpr std::uint32_t leader_percent = 55;

  lattice_view lattice;
  std::uint32_t low;
  start_rows leaders;  // There is a row for each size from `low`, empty if it has no leader.
  bool makes_sums;
  std::uint64_t seed;
  start_rows out;
  std::uint64_t* counts;  // The kernel counts the starts of each size from `low` here.

  struct workspace {
    site_table table;

    UDG_KERNEL workspace(arena& scratch, const make_starts_kernel& kernel)
        : table(scratch, 2 * kernel.out.high) {}
  };

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena scratch) const {
    random_stream random(mix(seed, i));
    const graph_view start = choose(team, workspace(scratch, *this), random);
    team_copy(team, out.points + i * out.high, start.points, start.size());
    team.once([&] {
      out.sizes[i] = start.size();
      atomic_add(counts + start.size() - low, 1);
    });
  }

  template <kernel_team Team>
  UDG_KERNEL graph_view choose(const Team& team, const workspace& space,
                               random_stream& random) const {
    std::uint32_t n = 0;
    do {
      n = low + random.below(out.high - low + 1);
    } while (!makes_sums && leaders[n - low].size() == 0);
    const graph_view leader = leaders[n - low];
    if (leader.size() != 0 && (!makes_sums || random.percent(leader_percent))) return leader;

    growing_sum sum(team, lattice, space.table, 2 * out.high);
    for (int misses = 0; misses < most_misses && sum.size() < n;) {
      const packed_point step = sum.random_step(random);
      if (sum.size_with(team, step) <= out.high) {
        sum.add(team, step, sum.size());
      } else {
        ++misses;
      }
    }
    if (sum.size() >= low) return sum.points();
    if (leader.size() != 0) return leader;
    // Each new point is one unit from an earlier point, so the first n points are connected.
    while (sum.size() < n) sum.add(team, sum.random_step(random), sum.size());
    return {sum.points().points, n};
  }
};

}  // namespace udg::detail
