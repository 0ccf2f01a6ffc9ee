#pragma once

// One launch's share of an episode on a large graph: cut a shell, cool it, and let n wander.

#include <cstddef>
#include <cstdint>

#include "udg/search/detail/anneal/kernel.hpp"
#include "udg/search/detail/shell/schedule.hpp"
#include "udg/search/detail/shell/shell.hpp"

namespace udg::detail {

struct stage_plan {
  std::uint64_t seed;
  shell_request request;
  stage_schedule schedule;
  std::uint32_t run_count = 0;
  std::size_t runs = 0;  // among the inputs
  std::size_t maps = 0;
  std::size_t pieces = 0;  // in the store
  std::size_t best = 0;    // −1 at a size that was not reached
  std::size_t bits = 0;    // the snapshots, and then the last state
};

struct stage_result {
  std::uint64_t moves;
  std::uint32_t pieces;
  std::uint32_t words;  // of each snapshot; 0 if the stage was cut short
};

/// Its tallies are a stage_result.
class shell_stage {
 public:
  using plan_type = stage_plan;

  UDG_KERNEL shell_stage(arena& scratch, const anneal_memory& memory, const stage_plan& plan,
                         std::uint32_t)
      : sites(scratch, memory.lattice, plan.request, memory.input<packed_map>(plan.maps)),
        memory_(memory),
        plan_(plan) {}

  shell sites;
  struct memo_type {
    std::uint32_t nodes;
    std::uint32_t pieces;
    std::int64_t size;  // to cool at
  } memo{};

  template <kernel_team Team>
  UDG_DETAIL_OUTLINED walker_state begin(Team team, slice& left) {
    sites.build(team, memory_.input<packed_run>(plan_.runs), plan_.run_count);
    memo = {sites.nodes, sites.write_pieces(team, memory_.stored<shell_piece>(plan_.pieces)),
            std::int64_t{sites.occupied} + plan_.schedule.growth};
    team_fill(team, saved().to_beat, plan_.schedule.sizes(), -1);
    left.moves -= sites.vertices;
    return walker_state::at_start(sites, sites.occupied, static_cast<std::int32_t>(sites.edges),
                                  static_cast<std::int32_t>(sites.boundary_degree), plan_.seed);
  }

  UDG_KERNEL void resume(const memo_type& before) {
    memo = before;
    sites.resize(memo.nodes);
  }

  /// Unsigned arithmetic lets the lowest size lie below zero.
  UDG_KERNEL shell_links links() const { return sites.links(); }
  UDG_KERNEL snapshots saved() const {
    return {static_cast<std::uint32_t>(memo.size - plan_.schedule.below), plan_.schedule.sizes(),
            sites.blocks, memory_.stored<std::uint64_t>(plan_.bits),
            memory_.stored<std::int32_t>(plan_.best)};
  }

  UDG_KERNEL std::uint32_t legs() const { return plan_.schedule.legs(sites.blocks); }

  /// It goes as near to the schedule's size as the shell allows.
  template <kernel_team Team>
  UDG_KERNEL anneal_leg leg(Team, std::uint32_t number, const walker_state& state) const {
    constexpr std::int64_t spare = 2;
    if (sites.nodes < 2 * spare) return {state.occupied, 0, 0, 0};
    anneal_leg next = plan_.schedule.leg(number, sites.blocks, (plan_.seed & 1) != 0);
    next.size = least(greatest(memo.size + next.size, spare), sites.nodes - spare);
    return next;
  }

  template <kernel_team Team>
  UDG_DETAIL_OUTLINED void finish(Team team, std::size_t index, walker_state state,
                                  std::uint64_t moves) const {
    sites.write_occupied(team, state.last_added, saved().at(saved().low + saved().sizes));
    team.once([&] {
      reinterpret_cast<stage_result*>(memory_.tallies)[index] = {moves, memo.pieces, sites.blocks};
    });
  }

 private:
  const anneal_memory& memory_;
  stage_plan plan_;
};

}  // namespace udg::detail
