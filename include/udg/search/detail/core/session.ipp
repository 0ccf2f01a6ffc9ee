#pragma once

#include "udg/search/detail/core/session.hpp"

#include <algorithm>
#include <exception>
#include <utility>

#include "udg/backend/threads.hpp"
#include "udg/graph/built_in_constraints.hpp"
#include "udg/random.hpp"

namespace udg::detail {

UDG_DETAIL_ONCE session::session(const std::vector<any_lattice>& searched,
                                 const search_options& options)
    : max_vertices(options.max_vertices),
      seed(options.seed),
      tuning(options.tuning),
      constraint(options.constraint),
      objective(options.objective),
      assesses_all(asks_the_host(options)),
      judge(objective, constraint, [this] { return must_stop(); }),
      table(options.classes),
      leaders(sizes_of(options), options.choice != lattice_choice::in_turn),
      keeps_all_sizes(leaders.sizes().size() == max_vertices),
      rechecker_(options, [this] { return must_stop(); }),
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
  const objective_value* own = candidate.valuation();
  if (!assesses_all)
    return keep(own != nullptr ? candidate.valued({}) : std::move(candidate), hash);
  if (candidate.vertices() == 0 || candidate.vertices() > max_vertices) return;
  const bool has_our_value = own != nullptr ? own->objective == objective.name : !objective;
  if (has_our_value && candidate.constraint() == constraint.name()) {
    recheck({&candidate, 1});
    judge.remember(index_of(candidate.lattice()), candidate);
    return keep(std::move(candidate), 0);
  }
  graph_trial trial{candidate.expanded(), candidate.edges()};
  assess({&trial, 1});
}

UDG_DETAIL_ONCE void session::assess(std::span<graph_trial> trials) {
  trials = trials.first(std::min<std::uint64_t>(trials.size(), evaluations_left()));
  if (trials.empty() || judge.has_stopped) return;
  const any_lattice& lattice = trials[0].points.lattice();
  for (const graph_trial& each : trials) {
    if (each.points.lattice() != lattice)
      throw input_error("graphs that are assessed together must lie on one lattice");
  }
  const std::size_t index = index_of(lattice);
  judge.assess(index, trials);
  work.evaluations = judge.evaluations;
  for (const graph_trial& each : trials) {
    if (each.is_new && each.is_done) sample.add(each);
  }
  for (const auto& [points, edges, is_done, is_new, merit, hash] : trials) {
    if (!is_new || !merit) continue;
    ++work.graphs;
    if (observer.on_kept)
      observer.on_kept({lattice,
                        points.size(),
                        {&hash, 1},
                        points.coordinates(),
                        {&merit->value, objective ? 1U : 0U}});
    if (lattice.units_complete() && !leaders.would_keep(index, points.size(), *merit, table))
      continue;
    const record found = lattice.units_complete() ? record(points, edges) : record(points);
    keep(objective ? found.valued({{objective.name, merit->value}}) : found, 0);
  }
}

UDG_DETAIL_ONCE std::uint64_t session::evaluations_left() const {
  if (judge.is_full()) return 0;
  return budget_.evaluations ? *budget_.evaluations - (work.evaluations - evaluations_before_)
                             : UINT64_MAX;
}

UDG_DETAIL_ONCE std::size_t session::trials_at_once() const {
  return std::clamp<std::uint64_t>(evaluations_left(), 1, judge.batch());
}

UDG_DETAIL_ONCE bool session::allows(const graph& g) {
  if (constraint.has_kernels_()) return constraint.violation(g).empty();
  bool is_allowed = false;
  const auto ask = [&] { return constraint.violation(g).empty(); };
  if (!judge.has_stopped) judge.guarded([&] { is_allowed = judge.undisturbed(ask); });
  return is_allowed;
}

UDG_DETAIL_ONCE void session::recheck(std::span<const record> stored) {
  try {
    rechecker_.require_agreement(stored);
  } catch (const recheck_stopped&) {
    stop_requested = false;  // the request has ended this call
    throw;
  }
}

UDG_DETAIL_ONCE record_table session::checked_table() const {
  record_table sound = table;
  for (const record& each : unchecked()) {
    try {
      check(each);
    } catch (const std::exception&) {
      sound.erase(each.vertices());
    }
  }
  return sound;
}

UDG_DETAIL_ONCE bool session::must_stop() const {
  return stop_requested || (stop_condition && stop_condition());
}

UDG_DETAIL_ONCE void session::keep(record candidate, std::uint64_t hash) {
  constexpr std::size_t largest_plain_record = 256;
  const std::size_t lattice = index_of(candidate.lattice());
  const std::size_t n = candidate.vertices();
  if (!leaders.would_keep(lattice, n, candidate.merit(), table)) return;
  if (has_hidden_fault(candidate)) return;
  if (constraint && n > 2 * probed_ && probed_ < largest_plain_record) {
    require_obedient(candidate);
    constraint.model_->probe(candidate.expanded());
    probed_ = n;
  }
  if (n > largest_plain_record && !candidate.is_compact()) candidate = candidate.in_compact_form();
  if (std::optional<graph> flat = rules->transferred(*this, lattice, candidate)) {
    keep(record(std::move(*flat), candidate.edges()), 0);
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
  points_taken_ += n;
  leaders.drop_outrun(lattices.size(), n, candidate.edges());
}

UDG_DETAIL_ONCE void session::begin(const search_budget& budget) {
  if (budget.evaluations && !assesses_all)
    throw input_error("a budget in evaluations needs an objective, or a constraint on the host");
  budget_ = budget;
  evaluations_before_ = work.evaluations;
  judge.has_stopped = false;
  reason = stop_reason::none;
  improved_ = true;
  started_ = reported_ = clock::now();
  seconds_before_ = work.seconds;
}

UDG_DETAIL_ONCE bool session::keep_going() {
  const clock::time_point now = clock::now();
  const std::chrono::duration<double> elapsed = now - started_;
  work.seconds = seconds_before_ + elapsed.count();
  report(now);
  // Checking a constraint is slow, and must not pile up for the end.
  constexpr std::size_t most_unchecked_points = 1 << 19;
  if (constraint && points_taken_ > most_unchecked_points / 2) {
    std::size_t backlog = 0;
    for (const record& each : unchecked()) backlog += each.vertices();
    if (backlog > most_unchecked_points) audit();
    points_taken_ = 0;
  }
  if (reason != stop_reason::none) return false;
  if (std::exchange(improved_, false) && budget_.until && budget_.until(table)) {
    reason = stop_reason::until;
  } else if (stop_requested.exchange(false) || judge.has_stopped ||
             (stop_condition && stop_condition())) {
    reason = stop_reason::requested;
  } else if (assesses_all && evaluations_left() == 0) {
    reason = stop_reason::evaluations;
  } else if (budget_.time && elapsed >= *budget_.time - time_set_aside) {
    reason = stop_reason::time;
  }
  return reason == stop_reason::none;
}

UDG_DETAIL_ONCE std::optional<double> session::seconds_left() const {
  if (!budget_.time || budget_.runs) return std::nullopt;
  return (*budget_.time - time_set_aside - (clock::now() - started_)) / std::chrono::seconds(1);
}

UDG_DETAIL_ONCE void session::report(clock::time_point now) {
  if (!observer.on_progress || now - reported_ < std::chrono::milliseconds(100)) return;
  reported_ = now;
  observer.on_progress(table, work);
}

UDG_DETAIL_ONCE void session::begin_closing() {
  using seconds = std::chrono::duration<double>;
  closes_at_.reset();
  if (budget_.time)
    closes_at_ =
        std::max<seconds>(*budget_.time + seconds(1.5), clock::now() - started_ + seconds(0.2));
  if (reason == stop_reason::requested)
    closes_at_ = clock::now() - started_ + seconds(table.sizes().empty() ? 0.2 : -1);
}

UDG_DETAIL_ONCE bool session::may_go_on_closing() {
  if (closes_at_ && clock::now() - started_ >= *closes_at_) return false;
  report(clock::now());
  if (stop_requested.exchange(false) && reason != stop_reason::requested) {
    reason = stop_reason::requested;
    begin_closing();
    return table.sizes().empty();
  }
  return true;
}

UDG_DETAIL_ONCE void session::check(const record& found) const {
  found.certify();
  require_obedient(found);
}

UDG_DETAIL_ONCE void session::require_obedient(const record& found) const {
  // A host constraint has already tested this graph, in assess().
  const std::string wrong = constraint.has_kernels_() ? constraint.violation(found.expanded()) : "";
  if (wrong.empty()) return;
  const char* cause =
      has_unconstrained_move
          ? "The strategy has a stepper or an annealer without the constraint. Give "
            "context.constraint() to its settings"
      : built_in_constraints::named(constraint.name()).others.empty()
          ? "A strategy must offer only graphs that obey it"
          : "Either the strategy did not ask the constraint, or the constraint does not survive a "
            "translation and the removal of a vertex, as it must";
  throw check_error("the graph of {} points breaks the constraint: {}. {}", found.vertices(), wrong,
                    cause);
}

UDG_DETAIL_ONCE bool session::has_hidden_fault(const record& found) const {
  return constraint.has_kernels_() && !found.lattice().units_complete() &&
         !constraint.violation(found.expanded()).empty();
}

UDG_DETAIL_ONCE std::vector<record> session::unchecked() const {
  std::vector<record> list = table.all();
  std::erase_if(list, [&](const record& each) {
    const auto [first, end] = checked_.equal_range(each.vertices());
    return std::any_of(first, end,
                       [&](const auto& known) { return known.second.shares_points_with(each); });
  });
  return list;
}

UDG_DETAIL_ONCE void session::audit() {
  const std::vector<record> list = unchecked();
  for_each_on_host(list.size(), [&](std::size_t i) { check(list[i]); });
  if (!constraint) return;  // a record remembers its recount
  checked_.clear();
  for (const record& each : table.all()) checked_.emplace(each.vertices(), each);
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
