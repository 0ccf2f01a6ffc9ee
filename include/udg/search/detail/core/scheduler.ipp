#pragma once

#include "udg/search/detail/core/scheduler.hpp"

#include <algorithm>

#include "udg/search/detail/core/closing.hpp"

namespace udg::detail {

UDG_DETAIL_ONCE scheduler::scheduler(session& search)
    : contests(contests_of(search)), search_(search) {}

UDG_DETAIL_ONCE record_table scheduler::run(const search_budget& budget,
                                            const strategy_runner& run_strategy) {
  constexpr std::uint64_t most_idle_runs = 100;  // in a row, that evaluate no graph
  search_.begin(budget);
  for (std::uint64_t done = 0, idle = 0; search_.keep_going(); ++done) {
    if (budget.runs && done == *budget.runs) search_.reason = stop_reason::runs;
    if (budget.evaluations && idle == most_idle_runs) search_.reason = stop_reason::exhausted;
    if (search_.reason != stop_reason::none) continue;
    const std::uint64_t evaluations = search_.work.evaluations;
    // The first run of a race gives every entrant a turn, and each later run gives one turn.
    bool is_complete = true;
    do {
      is_complete =
          search_.is_race() ? run_next_entrant(run_strategy) : run_every_lattice(run_strategy);
      ++search_.runs_started;
    } while (is_complete && std::ranges::any_of(contests, has_untried_entrant));
    idle = search_.work.evaluations == evaluations ? idle + 1 : 0;
    if (!is_complete) continue;
    ++search_.work.runs;
    if (search_.observer.on_run) search_.observer.on_run(search_.table, search_.work);
  }

  record_table table = closing(search_).table([&](std::size_t n) {
    for (const contest& each : contests) {
      if (n <= each.band.high) return search_.lattices[each.entrants[0].lattice];
    }
    return search_.lattices[0];
  });
  search_.evaluator.rethrow_failure();
  return table;
}

UDG_DETAIL_ONCE bool scheduler::run_every_lattice(const strategy_runner& run_strategy) {
  const std::vector<std::size_t>& sizes = search_.leaders.sizes();
  const std::uint64_t runs = search_.runs_started;
  const std::uint64_t experience = runs / bands_of(sizes).size();
  for (std::size_t i = 0; i < search_.lattices.size(); ++i) {
    search_context context(search_, {i, {sizes.front(), sizes.back()}, runs, experience});
    if (context.keep_going()) run_strategy(i, context);
    if (context.interrupted()) return false;
  }
  return true;
}

UDG_DETAIL_ONCE bool scheduler::run_next_entrant(const strategy_runner& run_strategy) {
  // Costs are counted in annealing moves. A run has a cost even if its strategy counts no work.
  constexpr std::uint64_t cost_of_a_kept_graph = 30;
  constexpr std::uint64_t cost_of_a_run = 10'000;
  const auto cost = [&] { return search_.work.moves + cost_of_a_kept_graph * search_.work.graphs; };
  contest& here = next_contest(contests);
  entrant& next = next_entrant(search_, here);
  search_context context(search_, {.lattice = next.lattice,
                                   .band = {here.band.low, here.band.high},
                                   .run_number = runs_started_on(next.lattice),
                                   .experience = next.runs,
                                   .has_rivals = here.entrants.size() > 1});
  if (!context.keep_going()) return false;
  const std::uint64_t cost_before = cost();
  run_strategy(next.lattice, context);
  ++next.runs;
  here.cost += cost() - cost_before + cost_of_a_run;
  return !context.interrupted();
}

UDG_DETAIL_ONCE std::uint64_t scheduler::runs_started_on(std::size_t lattice) const {
  if (!search_.is_race()) return search_.runs_started;
  std::uint64_t runs = 0;
  for (const contest& each : contests) {
    for (const entrant& one : each.entrants) runs += one.lattice == lattice ? one.runs : 0;
  }
  return runs;
}

UDG_DETAIL_ONCE std::vector<lattice_standing> scheduler::standings() const {
  const record_table& table = search_.table;
  std::vector<lattice_standing> list;
  for (std::size_t i = 0; i < search_.lattices.size(); ++i) {
    lattice_standing& row =
        list.emplace_back(lattice_standing{search_.lattices[i].name(), runs_started_on(i)});
    search_.leaders.for_each(i, [&](const record& own) {
      const std::size_t n = own.vertices();
      if (!table.contains(n)) return;
      row.tried_from = row.tried_from == 0 ? n : row.tried_from;
      row.tried_to = n;
      if (table.best(n).lattice() == search_.lattices[i]) {
        row.won_from = ++row.wins == 1 ? n : row.won_from;
        row.won_to = n;
      }
      row.share = std::max(row.share, (own.edges() + 1e-9) / (table.edges(n) + 1e-9));
    });
  }
  return list;
}

}  // namespace udg::detail
