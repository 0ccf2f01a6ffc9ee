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
  shell_facts memo{};

  template <kernel_team Team>
  UDG_DETAIL_OUTLINED bool prepare(Team team, slice& left) {
    return sites.build(team, memory_.input<packed_run>(plan_.runs), plan_.run_count,
                       memory_.stored<shell_piece>(plan_.pieces), memo, left);
  }

  template <kernel_team Team>
  UDG_DETAIL_OUTLINED walker_state begin(Team team) {
    team_fill(team, saved().to_beat, plan_.schedule.sizes(), -1);
    return walker_state::at_start(sites, memo.occupied, static_cast<std::int32_t>(memo.edges),
                                  static_cast<std::int32_t>(memo.boundary_degree), plan_.seed);
  }

  UDG_KERNEL void resume(const shell_facts& before) {
    memo = before;
    sites.resize(memo.nodes);
  }

  UDG_KERNEL shell_links links() const { return sites.links(); }

  /// Unsigned arithmetic lets the lowest size lie below zero.
  UDG_KERNEL snapshots saved() const {
    return {static_cast<std::uint32_t>(cooling_size() - plan_.schedule.below),
            plan_.schedule.sizes(), sites.blocks, memory_.stored<std::uint64_t>(plan_.bits),
            memory_.stored<std::int32_t>(plan_.best)};
  }

  UDG_KERNEL std::uint32_t legs() const { return plan_.schedule.legs(sites.blocks); }

  /// It goes as near to the schedule's size as the shell allows.
  template <kernel_team Team>
  UDG_KERNEL anneal_leg leg(Team, std::uint32_t number, const walker_state& state) const {
    constexpr std::int64_t spare = 2;
    if (memo.nodes < 2 * spare) return {state.occupied, 0, 0, 0};
    anneal_leg next = plan_.schedule.leg(number, sites.blocks, (plan_.seed & 1) != 0);
    next.size =
        least(greatest(cooling_size() + next.size, spare), std::int64_t{memo.nodes} - spare);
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
  UDG_KERNEL std::int64_t cooling_size() const {
    return std::int64_t{memo.occupied} + plan_.schedule.growth;
  }

  const anneal_memory& memory_;
  stage_plan plan_;
};

}  // namespace udg::detail
