#pragma once

#include "udg/search/auto.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace udg {
namespace detail::inline UDG_DETAIL_BACKEND {

inline search_options annealing_options_in_auto(search_options options) {
  options.memory_bytes = memory_plan{options.memory_bytes}.annealing_in_auto;
  return options;
}

inline search_options beam_options_in_auto(search_options options) {
  options.memory_bytes = memory_plan{options.memory_bytes}.beams_in_auto;
  options.max_vertices = std::min(options.max_vertices, largest_beam_in_auto);
  std::erase_if(options.start, [](const graph& g) { return g.size() > largest_beam_in_auto; });
  return options;
}

/// Whether the beams should now look for more of the graphs that tie, instead of better graphs.
inline bool is_collecting_classes(const search_context& context) {
  constexpr std::uint64_t runs_until_edge_counts_settle = 32;
  return context.counts_classes_at(context.max_vertices()) &&
         context.run_number() >= runs_until_edge_counts_settle;
}

/// The credit that the beams get for so many annealing moves. They get the most while they collect
/// classes, and the least under a constraint or where some sizes are too large for them.
/// The usual rate gives the beams about a fifth of the work.
inline std::uint64_t credit_for_moves(std::uint64_t moves, const search_context& context) {
  constexpr std::uint64_t credits_per_move_for_classes = 2;
  constexpr std::uint64_t usual_moves_per_credit = 4;
  constexpr std::uint64_t most_moves_per_credit = 32;
  if (context.constraint()) return moves / most_moves_per_credit;
  if (is_collecting_classes(context)) return moves * credits_per_move_for_classes;
  return moves / (context.band().second > largest_beam_in_auto ? most_moves_per_credit
                                                               : usual_moves_per_credit);
}

/// The credit that a beam spends on each graph of n points that it keeps.
inline std::uint64_t credit_per_graph(std::size_t n) { return 8 + n / 5; }

UDG_DETAIL_ONCE annealing_with_beams::annealing_with_beams(const any_lattice& lattice,
                                                           const search_options& options)
    : annealing_(lattice, annealing_options_in_auto(options)),
      beams_(lattice, beam_options_in_auto(options)) {}

UDG_DETAIL_ONCE void annealing_with_beams::run(search_context& context) {
  constexpr std::int64_t credit_to_begin_a_sweep = 500'000;
  const work_done& work = context.work();
  const std::uint64_t moves_before = work.moves;
  annealing_.run(context);
  if (context.band().first > largest_beam_in_auto) return;
  credit_ += static_cast<std::int64_t>(credit_for_moves(work.moves - moves_before, context));
  while (credit_ >= credit_to_begin_a_sweep && context.keep_going()) {
    const std::uint64_t graphs_before = work.graphs;
    const std::size_t n = sweep(context);
    credit_ -= static_cast<std::int64_t>((work.graphs - graphs_before + 1) * credit_per_graph(n));
  }
}

UDG_DETAIL_ONCE std::size_t annealing_with_beams::sweep(search_context& context) {
  // Where many classes are known, more are likely to be missing. So most sweeps that collect
  // classes stay near such a size.
  constexpr std::uint32_t near_ties_percent = 85;
  const std::optional<std::size_t> tied =
      is_collecting_classes(context) && context.random().percent(near_ties_percent)
          ? context.pick_tied_size(largest_beam_in_auto)
          : std::nullopt;
  if (!tied) return beams_.sweep_band(context, largest_beam_in_auto);
  // This band is never wider than those of sweep_band(), for which the beams have room.
  const std::size_t reach = std::min<std::size_t>(4 + *tied / 5, 8);
  beams_.sweep_round(context, *tied, reach, start_kinds::ties_and_sums);
  return *tied;
}

UDG_DETAIL_ONCE void annealing_with_beams::save(state_writer& out) const {
  out.write_signed(credit_);
  annealing_.save(out);
  beams_.save(out);
}

UDG_DETAIL_ONCE void annealing_with_beams::load(state_reader& in) {
  credit_ = in.read_signed();
  annealing_.load(in);
  beams_.load(in);
}

}  // namespace detail::inline UDG_DETAIL_BACKEND

inline namespace UDG_DETAIL_BACKEND {

UDG_DETAIL_ONCE auto_strategy::auto_strategy(const any_lattice& lattice,
                                             const search_options& options)
    : chosen_(detail::evaluates_on_host(options)
                  ? choice(std::in_place_type<climb_strategy>, lattice, options)
                  : choice(std::in_place_type<detail::annealing_with_beams>, lattice, options)) {}

UDG_DETAIL_ONCE void auto_strategy::run(search_context& context) {
  std::visit([&](auto& strategy) { strategy.run(context); }, chosen_);
}

UDG_DETAIL_ONCE void auto_strategy::save(state_writer& out) const {
  std::visit([&](const auto& strategy) { strategy.save(out); }, chosen_);
}

UDG_DETAIL_ONCE void auto_strategy::load(state_reader& in) {
  std::visit([&](auto& strategy) { strategy.load(in); }, chosen_);
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
