#pragma once

#include "udg/search/sizing.hpp"

#include <algorithm>
#include <bit>

#include "udg/search/detail/anneal/thresholds.hpp"
#include "udg/search/detail/beam/expand.hpp"
#include "udg/search/detail/beam/sweep_shape.hpp"
#include "udg/search/detail/memory_plan.hpp"
#include "udg/search/detail/shell/stage.hpp"
#include "udg/search/detail/window/schedule.hpp"

namespace udg {
namespace detail {

/// The bytes that each kind of work needs at its largest size, on the lattice where it needs most.
/// A team needs scratch while it works. A walker's store holds the graphs that the walker saves.
struct memory_needs {
  std::size_t window_scratch = 0;
  std::size_t window_store = 0;
  std::size_t shell_scratch = 0;
  std::size_t shell_store = 0;
  std::size_t parent_scratch = 0;  // A team lists the children of one parent in this.
  std::size_t narrow_beam = 0;

  /// Raises each figure to what this lattice needs.
  void add_lattice(const any_lattice& lattice, const search_options& options,
                   std::size_t largest_beam) {
    lattice_view units{};
    units.unit_count_ = lattice.units().size();
    const std::size_t n = largest_pick(options.max_vertices);
    const auto raise = [](std::size_t& bytes, std::size_t own) { bytes = std::max(bytes, own); };

    random_stream unused(0);
    const episode_plan plan =
        plan_episode(std::min(n, largest_window_graph), options.tuning.window, unused);
    raise(window_scratch,
          anneal_kernel<window_episode>::needs(units, plan).used() + most_fast_bytes);
    raise(window_store, plan.store_bytes());
    if (n > largest_small_graph) {
      raise(shell_scratch, shell_bytes(units, lattice.rank(), n));
      raise(shell_store, most_stored_for(n, options));
    }

    const std::size_t centre = largest_pick(std::min(options.max_vertices, largest_beam));
    beam_view beam{};
    beam.vertices = centre + sweep_reach(centre);
    beam.groups = 1;
    beam.capacity = or_default(options.width, usual_sweep_width);
    beam.state_words = 2 * lattice.symmetries().size();
    raise(narrow_beam, bytes_of(beam));
    arena scratch;
    [[maybe_unused]] const expansion<unit_step> sized(scratch, units, beam.vertices);
    raise(parent_scratch, scratch.used());
  }

  /// The scratch for one shell. This is an estimate, as the cells round a graph depend on its
  /// shape.
  static std::size_t shell_bytes(const lattice_view& units, std::size_t rank, std::size_t n) {
    const auto cells_per_point = static_cast<std::uint32_t>(4 * rank * rank);
    const shell_request request{
        .extent = {static_cast<std::uint32_t>(n / 4), 4 * cells_per_point, 0},
        .most_sites = shell_request::sites_for(n),
        .depth = 0,
        .least_per_side = 0};
    return anneal_kernel<shell_stage>::needs(units, {0, request, {}}).used() + most_fast_bytes;
  }

  /// A bound on what stage_list reserves for one stage.
  static std::size_t most_stored_for(std::size_t n, const search_options& options) {
    const std::size_t spread = options.at.empty() ? n : options.at.back() - options.at.front();
    const std::size_t sizes =
        2 * (std::min(spread, stage_schedule::most_reach) + stage_schedule::least_reach + 1);
    const std::size_t sites = shell_request::sites_for(n);
    return (n + 2 * sites) * sizeof(shell_piece) + sizes * (sites / 8 + cache_line);
  }

  // The next three give how much a search's memory_bytes must grow for each team, each walker or
  // beam of the batch, and each beam alone.
  std::size_t memory_for_a_team() const {
    return with_margin({in_annealing(&memory_plan::window_scratch, window_scratch),
                        in_annealing(&memory_plan::shell_scratch, shell_scratch),
                        in_beams(&memory_plan::beam_scratch, parent_scratch)});
  }
  std::size_t memory_for_a_place_in_the_batch() const {
    return std::max(with_margin({in_annealing(&memory_plan::snapshots, window_store)}),
                    memory_for_a_narrow_beam());
  }
  std::size_t memory_for_a_narrow_beam() const {
    return with_margin({in_beams(&memory_plan::one_beam, narrow_beam)});
  }

  /// The memory_bytes with which `auto` gives so many bytes to a share of its annealing, or of its
  /// beams.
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

/// Chooses the batch, the memory and the visitation bits of one search.
class search_sizer {
 public:
  search_sizer(const std::vector<any_lattice>& lattices, const search_options& options,
               const machine& host, sizing_rule rule)
      : options_(normalized(options)), host_(host), rule_(rule), lattice_count_(lattices.size()) {
    for (const any_lattice& lattice : lattices)
      needs_.add_lattice(lattice, options_, largest_beam());
  }

  search_size on_host() const {
    const std::size_t most = rule_.keeps_memory
                                 ? options_.memory_bytes
                                 : std::max(options_.memory_bytes, host_.memory_bytes / 4 * 3);
    // Each lattice keeps a few beams between its runs, but all lattices share the scratch.
    constexpr std::size_t beams_kept = 4;
    const std::size_t batch =
        batch_within({wanted_batch(), most / needs_.memory_for_a_place_in_the_batch(),
                      host_.memory_bytes / 4 / (lattice_count_ * beams_kept * needs_.narrow_beam)});
    const std::size_t bits = visitation_bits(batch, most);
    const std::size_t memory = std::min(usual_memory(batch, bits), most);
    return {batch, memory, std::min(teams_with_room(memory), batch), bits};
  }

  /// A GPU commits memory as soon as it is allocated. So all that the lattices keep between their
  /// runs is taken out of the budget first.
  search_size on_gpu() const {
    const std::size_t budget = host_.memory_bytes / 4 * 3;
    const std::size_t most = rule_.keeps_memory ? std::min(options_.memory_bytes, budget) : budget;
    const auto memory_beside = [&](std::size_t batch) {
      return std::min(budget - std::min(kept_bytes(batch, most), budget / 4 * 3), most);
    };
    // On large graphs, a run gets only as many walkers as can each have a warp and memory.
    const auto runnable = [&](std::size_t teams) {
      return needs_.shell_scratch == 0 ? SIZE_MAX : teams * batch_divisor();
    };
    const std::size_t ample =
        batch_within({wanted_batch(), runnable(host_.teams), budget / 4 / kept_for_a_place()});
    const std::size_t batch =
        batch_within({ample, runnable(teams_with_room(memory_beside(ample))),
                      memory_beside(ample) / needs_.memory_for_a_place_in_the_batch()});

    search_size size{batch, memory_beside(batch), 0, visitation_bits(batch, most)};
    const std::size_t usual =
        rule_.keeps_memory ? options_.memory_bytes : usual_memory(batch, size.visitation_bits);
    if (rule_.is_repeatable) size.memory_bytes = std::min(size.memory_bytes, usual);
    size.teams = std::min(teams_with_room(size.memory_bytes),
                          std::max<std::size_t>(batch / batch_divisor(), 1));
    // With less than the usual memory, a launch may fill its store sooner. It then has other
    // walkers than it would on the host, which changes the records.
    const std::size_t place =
        std::max(needs_.memory_for_a_place_in_the_batch(),
                 memory_needs::in_annealing(&memory_plan::snapshots,
                                            rule_.is_repeatable ? needs_.shell_store : 0));
    size.fits = size.memory_bytes >= usual ||
                size.memory_bytes >= std::max(batch * place, needs_.memory_for_a_team());
    return size;
  }

 private:
  std::size_t largest_beam() const {
    return rule_.beams_at_every_size ? SIZE_MAX : largest_beam_in_auto;
  }
  std::size_t smallest_size() const { return options_.at.empty() ? 1 : options_.at.front(); }
  bool has_beams() const { return smallest_size() <= largest_beam(); }
  std::size_t width() const { return or_default(options_.width, usual_sweep_width); }

  /// Episodes differ in length, so each team needs several to even out the work. A GPU needs more,
  /// since among thousands of episodes one is ten times as long as the mean.
  std::size_t wanted_batch() const {
    return std::clamp((host_.is_gpu ? 8 : 4) * host_.teams, usual_batch, limits::batch);
  }

  /// The batch that the options give, or else the least of the bounds.
  std::size_t batch_within(std::initializer_list<std::size_t> bounds) const {
    return or_default(options_.batch, std::max<std::size_t>(std::min(bounds), 1));
  }

  /// On very large graphs, a run of anneal_strategy has at most its batch divided by this many
  /// walkers.
  std::size_t batch_divisor() const {
    if (has_beams()) return 1;
    return std::clamp<std::size_t>(smallest_size() / largest_graph_for_whole_batch, 1, 4);
  }

  std::size_t teams_with_room(std::size_t memory) const {
    return std::clamp<std::size_t>(memory / needs_.memory_for_a_team(), 1, host_.teams);
  }

  /// A visitation table is cleared once it has had a visit for every second entry. With these bits
  /// it lasts for the 512 steps of a long sweep, if the memory allows. Returns 0 where the usual
  /// bits do.
  std::size_t bits_for_batch(std::size_t batch, std::size_t memory) const {
    constexpr std::size_t most_bits = 26;
    const std::size_t entries = std::min(2 * 512 * batch * width() - 1, memory / 64);
    const std::size_t bits = std::min<std::size_t>(std::bit_width(entries), most_bits);
    return has_beams() && bits > usual_sweep_bits ? bits : 0;
  }

  std::size_t visitation_bits(std::size_t batch, std::size_t memory) const {
    return or_default(options_.visitation_bits,
                      rule_.is_repeatable ? 0 : bits_for_batch(batch, memory));
  }

  /// The memory follows the batch and not the teams, so that results do not depend on the teams. No
  /// place in the batch gets more than the options' whole memory, so that an absurd width is
  /// refused.
  std::size_t usual_memory(std::size_t batch, std::size_t bits) const {
    const auto for_all = [&](std::size_t each) {
      return batch * std::min(each, options_.memory_bytes);
    };
    std::size_t memory = std::max({options_.memory_bytes, batch * needs_.memory_for_a_team(),
                                   for_all(needs_.memory_for_a_place_in_the_batch())});
    // A table that grew with the batch must not crowd out the beams.
    if (bits > usual_sweep_bits && bits <= bits_for_batch(batch, SIZE_MAX))
      memory =
          std::max(memory, for_all(needs_.memory_for_a_narrow_beam()) + (std::size_t{2} << bits));
    return memory;
  }

  /// The bytes kept for one place in the batch. Between its runs a lattice keeps its walkers'
  /// plans, a few beams, and their lists of candidates. Each figure allows for a buffer's room to
  /// spare.
  std::size_t kept_for_a_place() const {
    constexpr std::size_t plan = 2 * sizeof(stage_plan);
    constexpr std::size_t beams = 8;
    constexpr std::size_t lists = 64 * 4 * sizeof(candidate);
    return lattice_count_ *
           (plan + (has_beams() ? beams * needs_.narrow_beam + lists * width() : 0));
  }

  /// The bytes that all the lattices keep between their runs.
  std::size_t kept_bytes(std::size_t batch, std::size_t memory) const {
    constexpr std::size_t small_tables = std::size_t{4} << 20;
    const std::size_t bits =
        std::min<std::size_t>(or_default(visitation_bits(batch, memory), usual_sweep_bits), 40);
    return lattice_count_ * (small_tables + (std::size_t{1} << bits)) + batch * kept_for_a_place();
  }

  search_options options_;
  machine host_;
  sizing_rule rule_;
  std::size_t lattice_count_;
  memory_needs needs_;
};

}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

UDG_DETAIL_ONCE search_size size_search(const std::vector<any_lattice>& lattices,
                                        const search_options& options, const machine& host,
                                        sizing_rule rule) {
  const detail::search_sizer sizer(lattices, options, host, rule);
  return host.is_gpu ? sizer.on_gpu() : sizer.on_host();
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
