#pragma once

// One launch's share of an episode on a large graph: cut a shell, cool it, and let n wander.

#include <cstddef>
#include <cstdint>

#include "udg/backend/detail/slices.hpp"
#include "udg/search/detail/shell/schedule.hpp"
#include "udg/search/detail/shell/shell.hpp"

namespace udg::detail {

/// Flips the nodes of a shell, and keeps the best state at each count of occupied nodes.
template <kernel_team Team>
class shell_walker {
 public:
  /// `best` has an entry for each size of `saved`.
  UDG_KERNEL shell_walker(const Team& team, const shell& sites, const snapshots& saved,
                          std::int32_t* best, const walker_state& state)
      : team_(team),
        picker_(team, sites, state),
        degrees_(sites.degrees),
        link_ranges_(sites.link_ranges),
        links_(sites.links),
        saved_(saved),
        best_(best),
        random_(state.random),
        nodes_(sites.nodes),
        occupied_(state.occupied),
        edges_(state.edges) {
    save_if_best();
  }

  /// Goes as near to `size` occupied nodes as the shell allows, then swaps a vertex for a site
  /// `swaps` times. Returns the moves made.
  UDG_INLINE std::uint32_t swap_at(std::int64_t size, std::uint32_t swaps,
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

  UDG_KERNEL walker_state state() const { return picker_.state(random_, occupied_, edges_); }
  UDG_KERNEL void write_bits(std::uint64_t* bits) const { picker_.write_bits(bits); }

 private:
  static constexpr std::uint32_t spare_nodes = 2;

  template <bool Add>
  UDG_INLINE void flip(const std::uint8_t* noise, std::uint32_t chance) {
    const std::uint32_t node = picker_.template pick<Add>(noise, chance);
    edges_ += Add ? degrees_[node] : -degrees_[node];
    occupied_ = Add ? occupied_ + 1 : occupied_ - 1;
    picker_.template mark<Add>(node);
    const link_range own = link_ranges_[node];
    team_.for_each(own.count, [team = team_, degrees = degrees_, links = links_ + own.first](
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
  const link_range* link_ranges_;
  const std::uint32_t* links_;
  snapshots saved_;
  std::int32_t* best_;
  random_stream random_;
  std::uint32_t nodes_;
  std::uint32_t occupied_;
  std::int32_t edges_;  // under a group, only its changes have a meaning: those for each map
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
  std::uint32_t words;  // of each snapshot; 0 if the stage was cut short
};

struct stage_progress {
  walker_state walker;
  stage_result result;
  std::int64_t size;  // to cool at
  std::uint32_t leg = 0;
  std::uint32_t swaps = 0;  // made in that leg
};

struct stage_kernel {
  lattice_view lattice;
  noise_tapes noise;
  const stage_plan* plans;
  const packed_run* runs;
  const packed_map* maps;
  shell_piece* pieces;
  std::int32_t* best;  // −1 at a size that was not reached
  std::uint64_t* words;
  stage_result* results;

  static arena needs(const lattice_view& lattice, const shell_request& request) {
    arena scratch;
    scratch.take<stage_progress>(1);
    [[maybe_unused]] const shell sized(scratch, lattice, request);
    return scratch;
  }

  template <kernel_team Team>
  UDG_INLINE bool operator()(const Team& team, std::size_t index, arena scratch,
                             slice& left) const {
    const stage_plan plan = plans[index];
    const stage_schedule& schedule = plan.schedule;
    auto* paused = scratch.take<stage_progress>(1);
    shell sites(scratch, lattice, plan.request, maps + plan.first_map);
    stage_progress at = left.resumes ? *paused : begin(team, sites, plan);
    if (!left.resumes) left.moves -= sites.vertices;
    sites.resize(at.result.nodes);

    // Unsigned arithmetic lets the lowest size lie below zero.
    const auto lowest = static_cast<std::uint32_t>(at.size - schedule.below);
    const snapshots saved{lowest, lowest + schedule.sizes() - 1, sites.blocks,
                          words + plan.first_word};
    shell_walker<Team> walker(team, sites, saved, best + plan.first_best, at.walker);

    while (at.leg < schedule.legs(sites.blocks)) {
      if (left.moves <= 0) {
        at.walker = walker.state();
        team.once([&] { *paused = at; });
        return false;
      }
      const stage_leg leg = schedule.leg(at.leg, sites.blocks, (plan.seed & 1) != 0);
      const std::uint32_t swaps = least<std::int64_t>(leg.swaps - at.swaps, left.moves / 2 + 1);
      const std::uint32_t moves =
          walker.swap_at(at.size + leg.offset, swaps, noise.at(leg.heat), leg.scan);
      at.result.moves += moves;
      // Long scans take longer.
      left.moves -= std::int64_t{moves} * (1 + least(leg.scan, 12 * sites.blocks) / 512);
      at.swaps = at.swaps + swaps == leg.swaps ? 0 : at.swaps + swaps;
      at.leg += at.swaps == 0;
    }
    walker.write_bits(saved.at(saved.high + 1));
    team.once([&] { results[index] = at.result; });
    return true;
  }

  template <kernel_team Team>
  UDG_KERNEL stage_progress begin(const Team& team, shell& sites, const stage_plan& plan) const {
    sites.build(team, runs + plan.first_run, plan.runs);
    const std::uint32_t listed = sites.write_pieces(team, pieces + plan.first_piece);
    team_fill(team, best + plan.first_best, plan.schedule.sizes(), -1);
    return {walker_state::at_start(sites, sites.occupied, static_cast<std::int32_t>(sites.edges),
                                   static_cast<std::int32_t>(sites.boundary_degree), plan.seed),
            {0, listed, sites.nodes, sites.blocks},
            std::int64_t{sites.occupied} + plan.schedule.growth};
  }
};

}  // namespace udg::detail
