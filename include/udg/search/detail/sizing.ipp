#pragma once

#include "udg/search/sizing.hpp"

#include <algorithm>

#include "udg/search/detail/beam/expand.hpp"
#include "udg/search/detail/memory_plan.hpp"
#include "udg/search/detail/shell/stage.hpp"
#include "udg/search/detail/window/schedule.hpp"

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
    raise(walker_scratch,
          anneal_kernel<window_episode>::needs(units, plan).used() + most_fast_bytes);
    raise(walker_store, plan.store_bytes());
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
    [[maybe_unused]] const expansion<unit_step> sized(scratch, units, beam.vertices);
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
    return anneal_kernel<shell_stage>::needs(units, {0, request, {}}).used() + most_fast_bytes;
  }

  std::size_t memory_for_a_team() const {
    return with_margin({in_annealing(&memory_plan::window_scratch, walker_scratch),
                        in_annealing(&memory_plan::shell_scratch, shell_scratch),
                        in_beams(&memory_plan::beam_scratch, parent_scratch)});
  }
  std::size_t memory_for_a_place_in_the_batch() const {
    return with_margin({in_annealing(&memory_plan::snapshots, walker_store),
                        in_beams(&memory_plan::one_beam, narrow_beam)});
  }

  /// The memory with which `auto` gives so many bytes to a share.
  static std::size_t in_annealing(memory_plan::share share, std::size_t bytes) {
    return memory_plan::whole_for(share, bytes);
  }
  static std::size_t in_beams(memory_plan::share share, std::size_t bytes) {
    return memory_plan::whole_for(&memory_plan::beams_in_auto,
                                  memory_plan::whole_for(share, bytes));
  }
  static std::size_t with_margin(std::initializer_list<std::size_t> needs) {
    return std::max(needs) * 9 / 8;
  }
};

}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

UDG_DETAIL_ONCE search_size size_search(const std::vector<any_lattice>& lattices,
                                        const search_options& options, const machine& host,
                                        sizing_rule rule) {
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
    // Episodes differ in length, so teams need several each to even out. With thousands of teams,
    // some episode is ten times as long as the mean.
    const std::size_t wanted = (host.is_gpu ? 8 : 4) * host.teams;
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

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
