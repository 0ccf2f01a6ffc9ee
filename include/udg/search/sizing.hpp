#pragma once

// The batch and the memory of a search, chosen together for a machine.

#include <algorithm>
#include <cstddef>
#include <vector>

#include "udg/backend/detail/launcher.hpp"
#include "udg/ops/steps.hpp"
#include "udg/search/context.hpp"
#include "udg/search/detail/anneal/schedule.hpp"
#include "udg/search/detail/beam/expand.hpp"
#include "udg/search/detail/shell/stage.hpp"
#include "udg/search/machine.hpp"

namespace udg {
namespace detail {

/// The bytes that the hungriest of some lattices needs, at the largest size of each kind of work.
struct appetite {
  std::size_t walker_scratch = 0;
  std::size_t walker_store = 0;
  std::size_t shell_scratch = 0;
  std::size_t parent_scratch = 0;
  std::size_t narrow_beam = 0;

  void cover(const any_lattice& lattice, const search_options& options, std::size_t largest_beam) {
    const search_tuning& tuning = options.tuning;
    lattice_view units{};
    units.unit_count_ = lattice.units().size();
    const std::size_t n = largest_pick(options.max_vertices, tuning.effort);
    const auto raise = [](std::size_t& bytes, std::size_t own) { bytes = std::max(bytes, own); };

    random_stream unused(0);
    const episode_plan plan =
        plan_episode(std::min(n, tuning.window.largest_size), tuning.window, unused);
    raise(walker_scratch, episode_kernel::needs(units, plan).used() + most_fast_bytes);
    raise(walker_store, 8 * plan.store_words());
    if (n > tuning.window.small_size) raise(shell_scratch, shell_bytes(units, lattice.rank(), n));

    const std::size_t centre =
        largest_pick(std::min(options.max_vertices, largest_beam), tuning.effort);
    beam_view beam{};
    beam.vertices = centre + tuning.sweep.reach.at(centre);
    beam.groups = 1;
    beam.capacity = or_default(options.width, 4);
    beam.state_words = 2 * lattice.symmetries().size();
    raise(narrow_beam, bytes_of(beam));
    arena scratch;
    [[maybe_unused]] const expand_kernel<unit_step>::workspace sized(scratch, units, beam.vertices);
    raise(parent_scratch, scratch.used());
  }

  /// An estimate, as the cells round a graph depend on its shape.
  static std::size_t shell_bytes(const lattice_view& units, std::size_t rank, std::size_t n) {
    const auto cells_per_point = static_cast<std::uint32_t>(4 * rank * rank);
    const shell_request request{
        .extent = {static_cast<std::uint32_t>(n / 4), 4 * cells_per_point, 0},
        .most_sites = shell_request::sites_for(n),
        .depth = 0,
        .least_per_side = 0};
    return stage_kernel::needs(units, request).used() + most_fast_bytes;
  }

  /// These are the shares of a strategy's memory that `auto` gives to each, turned round.
  std::size_t memory_for_a_team() const {
    return std::max({2 * walker_scratch, shell_scratch, 8 * parent_scratch}) * 9 / 8;
  }
  std::size_t memory_for_a_place_in_the_batch() const {
    return std::max(4 * walker_store, 8 * narrow_beam) * 9 / 8;
  }
};

}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

inline machine this_machine() {
  return {team_count(), device_memory_bytes(), backend_name == "cuda"};
}

}  // namespace UDG_DETAIL_BACKEND

/// Sizes `auto`, `anneal` or `sweep` to fill a machine. A batch in the options is kept. Their
/// memory is kept if `rule` says so, and is otherwise the least that is given.
inline search_size size_search(const std::vector<any_lattice>& lattices,
                               const search_options& options, const machine& host,
                               sizing_rule rule = {}) {
  const search_options asked = detail::normalized(options);
  detail::appetite needs;
  for (const any_lattice& lattice : lattices)
    needs.cover(lattice, asked,
                rule.beams_at_every_size ? SIZE_MAX : asked.tuning.mix.largest_beam);
  const std::size_t most_memory = rule.keeps_memory
                                      ? asked.memory_bytes
                                      : std::max(asked.memory_bytes, host.memory_bytes / 4 * 3);

  search_size size{asked.batch, asked.memory_bytes, 0};
  if (size.batch == 0) {
    // Threads need several walkers each to even out. A GPU's warps already take turns.
    const std::size_t wanted = host.is_gpu ? host.teams : 4 * host.teams;
    // Each lattice keeps a few beams between its runs, while they all share the scratch.
    constexpr std::size_t beams_kept = 4;
    const std::size_t kept = lattices.size() * beams_kept * needs.narrow_beam;
    size.batch = std::min({std::max(wanted, usual_batch), limits::batch,
                           most_memory / needs.memory_for_a_place_in_the_batch(),
                           host.memory_bytes / 4 / kept});
    size.batch = std::max<std::size_t>(size.batch, 1);
  }
  // The memory follows the batch and not the teams, so that results do not depend on those.
  // No place gets more than the whole of the least memory, so that an absurd width is refused.
  const std::size_t each =
      std::max(needs.memory_for_a_team(),
               std::min(needs.memory_for_a_place_in_the_batch(), asked.memory_bytes));
  size.memory_bytes = std::clamp(size.batch * each, asked.memory_bytes, most_memory);
  size.teams = std::clamp<std::size_t>(size.memory_bytes / needs.memory_for_a_team(), 1,
                                       std::min(host.teams, size.batch));
  return size;
}

inline namespace UDG_DETAIL_BACKEND {

/// The options' batch, or else the default. On the host that is the same for any number of threads,
/// so that results are. A GPU gets as many as fill it within the options' memory.
inline std::size_t batch_for([[maybe_unused]] const any_lattice& lattice,
                             const search_options& options) {
  if (options.batch != 0) return options.batch;
#ifdef UDG_DETAIL_CUDA
  return size_search({lattice}, options, this_machine(),
                     {.keeps_memory = true,
                      .beams_at_every_size = options.max_vertices <= limits::beam_vertices})
      .batch;
#else
  return usual_batch;
#endif
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
