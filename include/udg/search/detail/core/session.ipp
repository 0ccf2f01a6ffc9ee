#pragma once

#include "udg/search/detail/core/session.hpp"

#include <algorithm>
#include <utility>

#include "udg/random.hpp"

namespace udg::detail {

UDG_DETAIL_ONCE session::session(const std::vector<any_lattice>& searched,
                                 const search_options& options)
    : max_vertices(options.max_vertices),
      seed(options.seed),
      tuning(options.tuning),
      constraint(options.constraint),
      table(options.classes),
      leaders(sizes_of(options), options.choice != lattice_choice::in_turn),
      keeps_all_sizes(leaders.sizes().size() == max_vertices),
      recent_(1 << 15) {
  if (searched.empty()) throw input_error("a search needs a lattice");
  for (const any_lattice& lattice : searched) {
    if (std::count(lattices.begin(), lattices.end(), lattice) == 0) lattices.push_back(lattice);
    if (lattice.distances() != searched[0].distances())
      throw input_error("the lattices of a search must all count the same distances");
  }
}

UDG_DETAIL_ONCE session::~session() = default;

UDG_DETAIL_ONCE void session::offer(record candidate, std::uint64_t hash) {
  constexpr std::size_t largest_plain_record = 256;
  const std::size_t lattice = index_of(candidate.lattice());
  const std::size_t n = candidate.vertices();
  if (!leaders.would_keep(lattice, n, candidate.merit(), table)) return;
  if (n > largest_plain_record && !candidate.is_compact())
    candidate = record(candidate.compact(), candidate.edges());
  if (std::optional<graph> flat = rules->transferred(*this, lattice, candidate)) {
    offer(record(std::move(*flat), candidate.edges()));
    return;
  }
  if (candidate.constraint() != constraint.name()) candidate = candidate.under(constraint.name());
  // A tie takes over too, so that restarts wander over the graphs of equal count.
  leaders.keep(lattice, candidate);
  if (!leaders.is_wanted(n) || !rules->lets_in(table, candidate)) return;
  if (hash != 0) {
    const std::uint64_t print = mix(hash, lattice);
    if (std::exchange(recent_[print % recent_.size()], print) == print && table.contains(n)) return;
  }
  if (!table.offer(candidate)) return;
  improved_ = true;
  leaders.drop_outrun(lattices.size(), n, candidate.edges());
}

UDG_DETAIL_ONCE void session::begin(const search_budget& budget) {
  budget_ = budget;
  reason = stop_reason::none;
  improved_ = true;
  started_ = reported_ = clock::now();
  seconds_before_ = work.seconds;
}

UDG_DETAIL_ONCE bool session::keep_going() {
  const clock::time_point now = clock::now();
  const std::chrono::duration<double> elapsed = now - started_;
  work.seconds = seconds_before_ + elapsed.count();
  if (observer.on_progress && now - reported_ >= std::chrono::milliseconds(100)) {
    reported_ = now;
    observer.on_progress(table, work);
  }
  if (reason != stop_reason::none) return false;
  if (std::exchange(improved_, false) && budget_.until && budget_.until(table)) {
    reason = stop_reason::until;
  } else if (stop_requested.exchange(false)) {
    reason = stop_reason::requested;
  } else if (budget_.time && elapsed >= *budget_.time - time_set_aside) {
    reason = stop_reason::time;
  }
  return reason == stop_reason::none;
}

UDG_DETAIL_ONCE std::size_t session::index_of(const any_lattice& lattice) {
  for (std::size_t i = 0; i < lattices.size(); ++i) {
    if (lattices[i] == lattice) return i;
  }
  if (!rules->admits(lattice))
    throw input_error("a graph lies on lattice {}, which is not being searched", lattice.name());
  lattices.push_back(lattice);
  return lattices.size() - 1;
}

}  // namespace udg::detail
