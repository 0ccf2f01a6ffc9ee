#pragma once

#include "udg/search/detail/core/scheduler.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "udg/search/detail/core/closing.hpp"

namespace udg::detail {

inline bool has_untried_entrant(const scheduler::contest& each) {
  return std::any_of(each.entrants.begin(), each.entrants.end(),
                     [](const scheduler::entrant& one) { return one.runs == 0; });
}

UDG_DETAIL_ONCE scheduler::scheduler(const session& shared, lattice_choice asked) : choice(asked) {
  if (choice == lattice_choice::in_turn) return;
  for (const size_band& band : bands_of(shared.leaders.sizes())) {
    contests.push_back({band});
    for (std::size_t i = 0; i < shared.lattices.size(); ++i)
      contests.back().entrants.push_back({i});
  }
}

UDG_DETAIL_ONCE std::unique_ptr<scheduler> in_charge(std::unique_ptr<scheduler> made,
                                                     session& shared,
                                                     const search_options& options) {
  shared.rules = made.get();
  for (const graph& start : options.start) {
    shared.constraint.require_of_start(start);
    // A saved search that is about to be loaded may have evaluated it already.
    shared.assesses_all ? shared.unassessed_starts.push_back(record(start))
                        : shared.offer(record(start));
  }
  return made;
}

UDG_DETAIL_ONCE record_table scheduler::run(session& shared, const search_budget& budget,
                                            const player& play) {
  shared.begin(budget);
  for (const record& start : shared.unassessed_starts) {
    if (shared.keep_going()) shared.offer(start);
  }
  constexpr std::uint64_t most_idle_runs = 100;
  for (std::uint64_t done = 0, idle = 0; shared.keep_going(); ++done) {
    if (budget.runs && done == *budget.runs) shared.reason = stop_reason::runs;
    if (budget.evaluations && idle == most_idle_runs) shared.reason = stop_reason::exhausted;
    if (shared.reason != stop_reason::none) continue;
    const std::uint64_t evaluations = shared.work.evaluations;
    // The first run of a race gives every entrant a turn, and each later run gives one.
    bool complete = true;
    do {
      complete =
          contests.empty() ? run_every_lattice(shared, play) : run_next_entrant(shared, play);
      ++shared.runs_started;
    } while (complete && std::any_of(contests.begin(), contests.end(), has_untried_entrant));
    idle = shared.work.evaluations == evaluations ? idle + 1 : 0;
    if (!complete) continue;
    ++shared.work.runs;
    if (shared.observer.on_run) shared.observer.on_run(shared.table, shared.work);
  }

  record_table table = closing(shared).table([&](std::size_t n) {
    for (const contest& each : contests) {
      if (n <= each.band.high) return shared.lattices[each.entrants[0].lattice];
    }
    return shared.lattices[0];
  });
  if (shared.judge.failure) std::rethrow_exception(std::exchange(shared.judge.failure, nullptr));
  return table;
}

UDG_DETAIL_ONCE bool scheduler::run_every_lattice(session& shared, const player& play) const {
  const std::vector<std::size_t>& sizes = shared.leaders.sizes();
  const std::uint64_t runs = shared.runs_started;
  const std::uint64_t experience = runs / bands_of(sizes).size();
  for (std::size_t i = 0; i < shared.lattices.size(); ++i) {
    search_context context(shared, {i, {sizes.front(), sizes.back()}, runs, experience});
    if (context.keep_going()) play(i, context);
    if (context.interrupted()) return false;
  }
  return true;
}

UDG_DETAIL_ONCE bool scheduler::run_next_entrant(session& shared, const player& play) {
  // Keeping a graph in a beam costs about 30 moves. A run costs some even if it counts none.
  const auto cost = [&work = shared.work] { return work.moves + 30 * work.graphs; };
  constexpr std::uint64_t least_cost = 10'000;
  contest& here = next_contest();
  entrant& next = next_entrant(shared, here);
  search_context context(shared, {next.lattice,
                                  {here.band.low, here.band.high},
                                  runs_on(shared, next.lattice),
                                  next.runs,
                                  here.entrants.size() > 1});
  if (!context.keep_going()) return false;
  const std::uint64_t before = cost();
  play(next.lattice, context);
  ++next.runs;
  here.cost += cost() - before + least_cost;
  return !context.interrupted();
}

/// Bands get work by the square root of their number of sizes, once all have tried everyone. Small
/// graphs settle so soon that their band does not wait for that.
UDG_DETAIL_ONCE scheduler::contest& scheduler::next_contest() {
  constexpr std::uint64_t head_start_per_size = 120'000;  // in annealing moves
  contest& first = contests.front();
  if (first.band.high <= largest_cheap_size && first.cost < head_start_per_size * first.band.count)
    return first;
  const auto delay = [](const contest& each) {
    return std::pair(
        !has_untried_entrant(each),
        static_cast<double>(each.cost) / std::sqrt(static_cast<double>(each.band.count)));
  };
  return *std::min_element(contests.begin(), contests.end(),
                           [&](const contest& a, const contest& b) { return delay(a) < delay(b); });
}

/// Those that were started.
UDG_DETAIL_ONCE std::uint64_t scheduler::runs_on(const session& shared, std::size_t lattice) const {
  std::uint64_t runs = contests.empty() ? shared.runs_started : 0;
  for (const contest& each : contests) {
    for (const entrant& one : each.entrants) runs += one.lattice == lattice ? one.runs : 0;
  }
  return runs;
}

UDG_DETAIL_ONCE std::vector<lattice_standing> scheduler::standings(const session& shared) const {
  std::vector<lattice_standing> list;
  for (std::size_t i = 0; i < shared.lattices.size(); ++i) {
    lattice_standing& row =
        list.emplace_back(lattice_standing{shared.lattices[i].name(), runs_on(shared, i)});
    shared.leaders.for_each(i, 1, shared.max_vertices, [&](const record& own) {
      const std::size_t n = own.vertices();
      if (!shared.table.contains(n)) return;
      row.tried_from = row.tried_from == 0 ? n : row.tried_from;
      row.tried_to = n;
      if (shared.table.best(n).lattice() == shared.lattices[i]) {
        row.won_from = ++row.wins == 1 ? n : row.won_from;
        row.won_to = n;
      }
      row.share = std::max(row.share, (own.edges() + 1e-9) / (shared.table.edges(n) + 1e-9));
    });
  }
  return list;
}

}  // namespace udg::detail
