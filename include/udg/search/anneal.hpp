#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "udg/search/batch_annealer.hpp"
#include "udg/search/detail/anneal/thresholds.hpp"
#include "udg/search/detail/growing_batch.hpp"
#include "udg/search/search.hpp"
#include "udg/search/sizing.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// Simulated annealing. A run gives each walker of a batch one episode, at sizes spread over the
/// run's band.
/// The first walkers take the start graphs.
class anneal_strategy {
 public:
  anneal_strategy(const any_lattice& lattice, const search_options& options)
      : annealer_(lattice, anneal_settings_for(options)),
        starts_(options.start),
        batch_(detail::batch_for(options)),
        largest_(detail::largest_pick(options.max_vertices)) {
    for (const graph& start : starts_) largest_ = std::max(largest_, start.size());
    if (!lattice.units_complete()) {
      require_at_most(options.max_vertices, limits::beam_vertices,
                      "on a lattice with infinitely many unit vectors, the number of vertices");
    }
    annealer_.require_room_for(largest_);
  }

  void run(search_context& context) {
    batch_.run(context, [&](std::size_t batch) {
      run_at(context, context.pick_sizes(walkers_for(context, batch)));
    });
  }

  /// Plays one episode at each of these sizes, for a driver that chooses the sizes itself. A start
  /// graph that has not been used yet takes the place of a size.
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

  /// Version 1 of the saved state does not say how many start graphs were used. That number then
  /// follows from the number of runs, since the first runs used them.
  void load(state_reader& in) {
    counts_starts_by_runs_ = in.version() == 1;
    if (!counts_starts_by_runs_) starts_taken_ = in.read(starts_.size());
  }

 private:
  /// A run has fewer walkers than its batch where each walker takes long, so that runs stay short.
  static std::size_t walkers_for(const search_context& context, std::size_t batch) {
    const auto [low, high] = context.band();
    std::size_t affordable = batch * detail::largest_graph_for_whole_batch / high;
    // In the first run on a wide band of large sizes, every walker brings back graphs at hundreds
    // of sizes. In a race, the first run is mostly spent on lattices that will soon be dropped.
    const bool is_costly_first_run = context.experience() == 0 &&
                                     (low > detail::largest_small_graph || context.has_rivals()) &&
                                     context.sizes_between(low, high).size() > batch;
    const bool is_early_constrained_run =
        context.constraint() && context.experience() < detail::constrained_cooling_doublings;
    if (is_costly_first_run || is_early_constrained_run)
      affordable = std::min(affordable, batch / 4);
    // A batch sized for a large machine has at least four walkers for each team, so a quarter of it
    // still keeps every team busy.
    const std::size_t fewest = batch > detail::usual_batch ? batch / 4 : (batch + 7) / 8;
    return std::clamp(affordable, fewest, batch);
  }

  batch_annealer<> annealer_;
  std::vector<graph> starts_;
  std::size_t starts_taken_ = 0;
  bool counts_starts_by_runs_ = false;
  detail::growing_batch batch_;
  std::size_t largest_;  // No episode starts at a greater size.
};

template <lattice_policy Lattice>
using anneal_search = basic_search<Lattice, anneal_strategy>;

}  // namespace udg::inline UDG_DETAIL_BACKEND
