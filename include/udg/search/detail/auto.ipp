#pragma once

#include "udg/search/auto.hpp"

#include <algorithm>
#include <optional>

namespace udg::inline UDG_DETAIL_BACKEND {

UDG_DETAIL_ONCE auto_strategy::auto_strategy(const any_lattice& lattice,
                                             const search_options& options)
    : annealing_(lattice, for_annealing(options)),
      beams_(lattice, for_beams(lattice, options)),
      tuning_(options.tuning.mix) {
  if (detail::asks_the_host(options)) climb_.emplace(lattice, options);
}

UDG_DETAIL_ONCE auto_strategy::~auto_strategy() = default;

UDG_DETAIL_ONCE void auto_strategy::run(search_context& context) {
  if (climb_) return climb_->run(context);
  const work_done& work = context.work();
  const std::uint64_t moves = work.moves;
  annealing_.run(context);
  if (context.band().first > tuning_.largest_beam) return;
  credit_ += static_cast<std::int64_t>(credit_for(work.moves - moves, context));
  while (credit_ >= tuning_.credit_for_a_sweep && context.keep_going()) {
    const std::uint64_t graphs = work.graphs;
    const std::size_t n = sweep(context);
    credit_ -=
        static_cast<std::int64_t>((work.graphs - graphs + 1) * tuning_.credit_per_graph.at(n));
  }
}

UDG_DETAIL_ONCE std::size_t auto_strategy::sweep(search_context& context) {
  const std::optional<std::size_t> tied =
      hunts_classes(context) && context.random().percent(tuning_.tie_percent)
          ? context.pick_tied_size(tuning_.largest_beam)
          : std::nullopt;
  if (!tied) return beams_.sweep_band(context, tuning_.largest_beam);
  const std::size_t reach = std::min(tuning_.tie_reach, context.tuning().sweep.reach.at(*tied));
  beams_.sweep_round(context, *tied, reach, start_kinds::ties_and_sums);
  return *tied;
}

UDG_DETAIL_ONCE bool auto_strategy::hunts_classes(const search_context& context) const {
  return context.counts_classes_at(context.max_vertices()) &&
         context.run_number() >= tuning_.runs_before_classes;
}

UDG_DETAIL_ONCE std::uint64_t auto_strategy::credit_for(std::uint64_t moves,
                                                        const search_context& context) const {
  if (context.constraint()) return moves / tuning_.moves_per_credit_above;
  if (hunts_classes(context)) return moves * tuning_.credits_per_move_for_classes;
  return moves / (context.band().second > tuning_.largest_beam ? tuning_.moves_per_credit_above
                                                               : tuning_.moves_per_credit);
}

UDG_DETAIL_ONCE search_options auto_strategy::for_annealing(search_options options) {
  if (detail::asks_the_host(options)) return {};
  options.memory_bytes = detail::memory_plan{options.memory_bytes}.annealing_in_auto;
  return options;
}

UDG_DETAIL_ONCE search_options auto_strategy::for_beams(const any_lattice& lattice,
                                                        search_options options) {
  if (detail::asks_the_host(options)) return {};
  options.batch = batch_for(lattice, options);
  const std::size_t largest = options.tuning.mix.largest_beam;
  options.memory_bytes = detail::memory_plan{options.memory_bytes}.beams_in_auto;
  options.max_vertices = std::min(options.max_vertices, largest);
  std::erase_if(options.start, [&](const graph& g) { return g.size() > largest; });
  return options;
}

}  // namespace udg::inline UDG_DETAIL_BACKEND
