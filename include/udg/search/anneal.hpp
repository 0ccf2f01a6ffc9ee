#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "udg/search/batch_annealer.hpp"
#include "udg/search/detail/growing_batch.hpp"
#include "udg/search/search.hpp"
#include "udg/search/sizing.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// A run gives each of a batch of walkers one episode, at sizes spread over the whole range.
/// The first walkers take the start graphs.
class anneal_strategy {
 public:
  anneal_strategy(const any_lattice& lattice, const search_options& options)
      : annealer_(lattice, {.memory_bytes = options.memory_bytes,
                            .window = options.tuning.window,
                            .shell = options.tuning.shell,
                            .constraint = options.constraint}),
        starts_(options.start),
        batch_(batch_for(lattice, options)),
        largest_(largest_pick(options.max_vertices, options.tuning.effort)) {
    for (const graph& start : starts_) largest_ = std::max(largest_, start.size());
    if (!lattice.units_complete()) {
      require_at_most(options.max_vertices, limits::beam_vertices,
                      "on a lattice with infinitely many unit vectors, the number of vertices");
    }
    annealer_.require_room_for(largest_);
  }

  void run(search_context& context) {
    batch_.play(context, [&](std::size_t batch) {
      run_at(context, context.pick_sizes(walkers_for(context, batch)));
    });
  }

  /// One episode at each of these sizes, for a driver that wants to choose them.
  void run_at(search_context& context, const std::vector<std::size_t>& sizes) {
    if (std::any_of(sizes.begin(), sizes.end(),
                    [&](std::size_t n) { return n == 0 || n > largest_; }))
      throw input_error("annealing works at sizes from 1 to {}", largest_);
    if (std::exchange(counts_starts_by_runs_, false))
      starts_taken_ = std::min(context.run_number() * sizes.size(), starts_.size());
    const std::size_t taken = std::min(sizes.size(), starts_.size() - starts_taken_);
    const auto first = starts_.begin() + std::exchange(starts_taken_, starts_taken_ + taken);
    annealer_.explore_from(context, std::vector<graph>(first, first + taken));
    annealer_.explore_at(context, std::vector<std::size_t>(sizes.begin() + taken, sizes.end()));
  }

  void save(state_writer& out) const { out.write(starts_taken_); }

  /// Version 1 of the state has nothing here. It took the starts in its first runs.
  void load(state_reader& in) {
    counts_starts_by_runs_ = in.version_ == 1;
    if (!counts_starts_by_runs_) starts_taken_ = in.read(starts_.size());
  }

 private:
  /// Fewer walkers go where each takes long, so that a run stays short.
  static std::size_t walkers_for(const search_context& context, std::size_t batch) {
    const window_tuning& tuning = context.tuning().window;
    const auto [low, high] = context.band();
    std::size_t affordable = batch * tuning.vertices_per_walker / high;
    // On new ground, every walker brings back graphs at hundreds of sizes. And a race
    // soon drops most of its entrants.
    if (context.experience() == 0 && (low > tuning.small_size || context.has_rivals_()) &&
        context.sizes_between(low, high).size() > batch)
      affordable = std::min(affordable, batch / tuning.first_run_divisor);
    if (context.constraint() && context.experience() < tuning.constrained_doublings)
      affordable = std::min(affordable, batch / tuning.first_run_divisor);
    // A batch sized for a large machine has at least four walkers for each team.
    const std::size_t fewest = batch > usual_batch ? batch / 4 : (batch + 7) / 8;
    return std::clamp(affordable, fewest, batch);
  }

  batch_annealer<> annealer_;
  std::vector<graph> starts_;
  std::size_t starts_taken_ = 0;
  bool counts_starts_by_runs_ = false;
  detail::growing_batch batch_;
  std::size_t largest_;
};

template <lattice_policy Lattice>
using anneal_search = basic_search<Lattice, anneal_strategy>;

}  // namespace udg::inline UDG_DETAIL_BACKEND
