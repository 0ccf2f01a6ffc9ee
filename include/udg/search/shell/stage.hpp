#pragma once

// One launch's share of an episode on a large graph: cut a shell, cool it, and let n wander.

#include <cstddef>
#include <cstdint>

#include "udg/search/anneal/picker.hpp"
#include "udg/search/shell/shell.hpp"

namespace udg::detail {

/// Flips the nodes of a shell, and keeps the best state at each count of occupied nodes.
template <kernel_team Team>
class shell_walker {
 public:
  /// `best` has an entry for each size of `saved`.
  UDG_KERNEL shell_walker(const Team& team, const shell& sites, const snapshots& saved,
                          std::int32_t* best, std::uint64_t seed)
      : team_(team),
        picker_(team, sites.degrees, sites.addable, sites.removable, sites.blocks,
                static_cast<std::int32_t>(sites.boundary_degree)),
        degrees_(sites.degrees),
        first_link_(sites.first_link),
        links_(sites.links),
        saved_(saved),
        best_(best),
        random_(seed),
        nodes_(sites.nodes),
        occupied_(sites.occupied),
        edges_(static_cast<std::int32_t>(sites.edges)) {
    save_if_best();
  }

  /// Goes as near to `size` occupied nodes as the shell allows, then swaps a vertex for a site
  /// `swaps` times. Returns the moves made.
  UDG_KERNEL std::uint32_t swap_at(std::int64_t size, std::uint32_t swaps,
                                   const std::uint8_t* noise, std::uint32_t scan_length) {
    // Each side needs a node to pick beside the one that is locked.
    if (nodes_ < 2 * spare_nodes) return 0;
    shell_walker w = *this;  // in registers, where stores to the degrees cannot touch it
    const auto goal = static_cast<std::uint32_t>(
        least<std::int64_t>(greatest<std::int64_t>(size, spare_nodes), nodes_ - spare_nodes));
    const std::uint32_t moves = greatest(goal, occupied_) - least(goal, occupied_);
    w.picker_.set_scan_length(least(scan_length, 12 * picker_.blocks()));
    while (w.occupied_ < goal) w.flip<true>(noise, w.random_.next());
    while (w.occupied_ > goal) w.flip<false>(noise, w.random_.next());
    for (std::uint32_t i = 0; i < swaps; ++i) {
      const std::uint64_t chance = w.random_.next();
      w.flip<true>(noise, chance);
      w.flip<false>(noise, chance >> 32);
    }
    *this = w;
    return moves + 2 * swaps;
  }

  UDG_KERNEL void write_bits(std::uint64_t* bits) const { picker_.write_bits(bits); }

 private:
  static constexpr std::uint32_t spare_nodes = 2;

  template <bool Add>
  UDG_INLINE void flip(const std::uint8_t* noise, std::uint32_t chance) {
    const std::uint32_t node = picker_.template pick<Add>(noise, chance);
    edges_ += Add ? degrees_[node] : -degrees_[node];
    occupied_ = Add ? occupied_ + 1 : occupied_ - 1;
    picker_.template mark<Add>(node);
    team_.for_each(first_link_[node + 1] - first_link_[node],
                   [team = team_, degrees = degrees_, links = links_ + first_link_[node]](
                       std::size_t i) { team.add(degrees + links[i], Add ? 1 : -1); });
    save_if_best();
  }

  UDG_INLINE void save_if_best() const {
    const std::uint32_t slot = occupied_ - saved_.low;
    if (slot > saved_.high - saved_.low || edges_ <= best_[slot]) [[likely]] {
      return;
    }
    team_.once([&] { best_[slot] = edges_; });
    picker_.write_bits(saved_.at(occupied_));
  }

  Team team_;
  site_picker<Team> picker_;
  std::uint8_t* degrees_;
  const std::uint32_t* first_link_;
  const std::uint32_t* links_;
  snapshots saved_;
  std::int32_t* best_;
  random_stream random_;
  std::uint32_t nodes_;
  std::uint32_t occupied_;
  std::int32_t edges_;  // under a group, only its changes have a meaning: those for each map
};

/// What a stage does. Sizes are counted in nodes from the size of the graph that it is given.
struct stage_schedule {
  std::int32_t growth = 0;  // the size to cool at
  std::uint8_t hot = 0;     // see noise_tapes
  std::uint8_t cold = 0;
  std::uint32_t cooling_swaps = 0;
  std::uint32_t settling_swaps = 0;  // with ever longer scans, which end every excitation
  std::uint8_t settling_heat = 0;
  std::uint32_t below = 0;  // how far the size then wanders
  std::uint32_t above = 0;
  std::uint32_t swaps_per_size = 0;
  std::uint8_t wandering_heat = 0;

  UDG_KERNEL std::uint32_t sizes() const { return below + above + 1; }
};

struct stage_plan {
  std::uint64_t seed;
  shell_request request;
  stage_schedule schedule;
  std::size_t first_run;
  std::uint32_t runs;
  std::size_t first_map;
  std::size_t first_piece;
  std::size_t first_best;
  std::size_t first_word;  // of the snapshots, which the last state follows

  UDG_KERNEL std::size_t most_pieces() const { return runs + 2 * std::size_t{request.most_sites}; }
  UDG_KERNEL std::size_t words() const {
    return std::size_t{schedule.sizes() + 1} * request.most_blocks();
  }
};

struct stage_result {
  std::uint64_t moves;
  std::uint32_t pieces;
  std::uint32_t nodes;
  std::uint32_t words;  // of each snapshot
};

struct stage_kernel {
  static constexpr std::uint32_t usual_scan = 96;  // in sixteenths of a block

  lattice_view lattice;
  noise_tapes noise;
  const stage_plan* plans;
  const packed_run* runs;
  const packed_map* maps;
  shell_piece* pieces;
  std::int32_t* best;  // −1 at a size that was not reached
  std::uint64_t* words;
  stage_result* results;

  static std::size_t scratch_bytes(const lattice_view& lattice, const shell_request& request) {
    arena scratch;
    [[maybe_unused]] const shell sized(scratch, lattice, request);
    return scratch.used();
  }

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t index, arena scratch) const {
    const stage_plan plan = plans[index];
    const stage_schedule& schedule = plan.schedule;
    shell sites(scratch, lattice, plan.request, maps + plan.first_map);
    sites.build(team, runs + plan.first_run, plan.runs);
    const std::uint32_t listed =
        team.once([&] { return sites.write_pieces(pieces + plan.first_piece); });

    // Unsigned arithmetic lets the lowest size lie below zero.
    const std::int64_t size = std::int64_t{sites.occupied} + schedule.growth;
    const auto lowest = static_cast<std::uint32_t>(size - schedule.below);
    const snapshots saved{lowest, lowest + schedule.sizes() - 1, sites.blocks,
                          words + plan.first_word};
    team_fill(team, best + plan.first_best, schedule.sizes(), -1);
    shell_walker<Team> walker(team, sites, saved, best + plan.first_best, plan.seed);

    std::uint64_t moves = cool(walker, size, schedule);
    moves += settle(walker, size, schedule, sites.blocks);
    moves += wander(walker, size, schedule, (plan.seed & 1) != 0);
    walker.write_bits(saved.at(saved.high + 1));
    team.once([&] { results[index] = {moves, listed, sites.nodes, sites.blocks}; });
  }

  template <kernel_team Team>
  UDG_KERNEL std::uint64_t cool(shell_walker<Team>& walker, std::int64_t size,
                                const stage_schedule& schedule) const {
    const std::uint32_t steps = schedule.hot - schedule.cold + 1;
    std::uint64_t moves = 0;
    for (std::uint32_t step = 0; step < steps; ++step) {
      moves += walker.swap_at(size, schedule.cooling_swaps / steps, noise.at(schedule.hot - step),
                              usual_scan);
    }
    return moves;
  }

  /// A walker must move, so it leaves about one defect for each scan's length of sites.
  template <kernel_team Team>
  UDG_KERNEL std::uint64_t settle(shell_walker<Team>& walker, std::int64_t size,
                                  const stage_schedule& schedule, std::uint32_t blocks) const {
    std::uint32_t swaps = schedule.settling_swaps;
    std::uint64_t moves = 0;
    for (std::uint32_t scan = usual_scan; swaps > 0 && scan < 24 * blocks + 2 * usual_scan;
         scan *= 2) {
      moves += walker.swap_at(size, swaps, noise.at(schedule.settling_heat), scan);
      swaps = greatest(swaps / 2, least(swaps, 256U));
    }
    return moves;
  }

  /// To one end of the range, to the other, and back to the middle.
  template <kernel_team Team>
  UDG_KERNEL std::uint64_t wander(shell_walker<Team>& walker, std::int64_t size,
                                  const stage_schedule& schedule, bool up_first) const {
    constexpr std::uint32_t scan = 1024;
    const std::int64_t ends[] = {size - schedule.below, size + schedule.above};
    const std::int64_t stops[] = {ends[up_first ? 1 : 0], ends[up_first ? 0 : 1], size};
    std::uint64_t moves = 0;
    for (const std::int64_t stop : stops) {
      while (size != stop) {
        size += size < stop ? 1 : -1;
        moves +=
            walker.swap_at(size, schedule.swaps_per_size, noise.at(schedule.wandering_heat), scan);
      }
    }
    return moves;
  }
};

}  // namespace udg::detail
