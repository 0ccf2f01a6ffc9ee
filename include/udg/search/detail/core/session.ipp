#pragma once

#include "udg/search/detail/core/session.hpp"

#include <algorithm>
#include <exception>
#include <utility>

#include "udg/backend/threads.hpp"
#include "udg/lattice/by_name.hpp"
#include "udg/random.hpp"

namespace udg::detail {

inline std::vector<any_lattice> distinct_lattices(const std::vector<any_lattice>& searched) {
  if (searched.empty()) throw input_error("a search needs a lattice");
  std::vector<any_lattice> lattices;
  for (const any_lattice& lattice : searched) {
    if (std::ranges::count(lattices, lattice) == 0) lattices.push_back(lattice);
    if (lattice.distances() != searched[0].distances())
      throw input_error("the lattices of a search must all count the same distances");
  }
  return lattices;
}

UDG_DETAIL_ONCE session::session(const std::vector<any_lattice>& searched,
                                 const search_options& asked, bool has_fixed_lattice)
    : options(normalized(asked)),
      lattices(distinct_lattices(searched)),
      question{lattices[0].distances(), options.constraint.list(), options.objective.name},
      takes_other_lattices(options.choice == lattice_choice::shortlist && !has_fixed_lattice),
      evaluator(options, stop),
      table(options.classes),
      leaders(sizes_of(options), is_race()),
      rechecker_(options, stop),
      recent_hashes_(1 << 15) {}

UDG_DETAIL_ONCE session::~session() = default;

UDG_DETAIL_ONCE void session::offer_starts() {
  for (const graph& start : options.start) {
    options.constraint.require_of_start(start);
    record counted(start);
    // An evaluation waits for begin(), as a saved search that is loaded first may have done it.
    if (evaluates_on_host(options)) {
      waiting_starts_.push_back(std::move(counted));
    } else {
      offer(std::move(counted));
    }
  }
}

UDG_DETAIL_ONCE void session::offer(record candidate, std::uint64_t hash) {
  const bool answers_question = candidate.answers() == question;
  if (!evaluates_on_host(options))
    return keep(answers_question ? std::move(candidate) : candidate.answering(question), hash);
  if (candidate.vertices() == 0 || candidate.vertices() > options.max_vertices) return;
  if (answers_question) {  // It has been evaluated elsewhere, so this costs no evaluation.
    recheck({&candidate, 1});
    evaluator.remember(index_of(candidate.lattice()), candidate);
    return keep(std::move(candidate), 0);
  }
  graph_trial trial{candidate.expanded(), candidate.edges()};
  assess({&trial, 1});
}

UDG_DETAIL_ONCE void session::assess(std::span<graph_trial> trials) {
  trials = trials.first(std::min<std::uint64_t>(trials.size(), evaluations_left()));
  if (trials.empty() || evaluator.has_stopped) return;
  const any_lattice& lattice = trials[0].points.lattice();
  for (const graph_trial& each : trials) {
    if (each.points.lattice() != lattice)
      throw input_error("graphs that are assessed together must lie on one lattice");
  }
  const std::size_t index = index_of(lattice);
  evaluator.assess(index, trials);
  work.evaluations = evaluator.evaluations;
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
                        {&merit->value, options.objective ? 1U : 0U}});
    if (lattice.units_complete() && !leaders.would_keep(index, points.size(), *merit, table))
      continue;
    const record found = lattice.units_complete() ? record(points, edges) : record(points);
    keep(found.answering(question, merit->value), 0);
  }
}

UDG_DETAIL_ONCE std::uint64_t session::evaluations_left() const {
  if (evaluator.is_full()) return 0;
  return budget_.evaluations ? *budget_.evaluations - (work.evaluations - evaluations_before_)
                             : UINT64_MAX;
}

UDG_DETAIL_ONCE std::size_t session::trials_at_once() const {
  return std::clamp<std::uint64_t>(evaluations_left(), 1, evaluator.batch_size());
}

UDG_DETAIL_ONCE bool session::allows(const graph& g) {
  const auto ask = [&] { return options.constraint.violation(g).empty(); };
  if (!evaluates_on_host(options)) return ask();
  bool is_allowed = false;
  if (!evaluator.has_stopped)
    evaluator.stop_if_throws([&] { is_allowed = evaluator.unless_stopped(ask); });
  return is_allowed;
}

UDG_DETAIL_ONCE void session::recheck(std::span<const record> stored) {
  try {
    rechecker_.require_agreement(stored);
  } catch (const recheck_stopped&) {
    stop.was_made = false;  // The request has ended this call, and must not end the next too.
    throw;
  }
}

UDG_DETAIL_ONCE record_table session::checked_table() const {
  record_table sound = table;
  for (const record& each : unchecked_records()) {
    try {
      check(each);
    } catch (const std::exception&) {
      sound.erase(each.vertices());
    }
  }
  return sound;
}

UDG_DETAIL_ONCE void session::keep(record candidate, std::uint64_t hash) {
  const std::size_t lattice = index_of(candidate.lattice());
  const std::size_t n = candidate.vertices();
  if (!leaders.would_keep(lattice, n, candidate.merit(), table)) return;
  if (has_hidden_violation(candidate)) return;
  if (options.constraint) test_constraint_early(candidate);
  if (n > largest_expanded_record && !candidate.is_compact())
    candidate = candidate.in_compact_form();
  if (is_race()) {
    if (auto moved = sublattices_.move_to_sublattice(lattices, lattice, candidate))
      return keep(record(std::move(*moved), candidate.edges()).answering(question), 0);
  }
  // A tie replaces the leader too, so that restarts wander over the graphs of equal count.
  leaders.keep(lattice, candidate);
  if (!leaders.is_wanted(n)) return;
  if (options.choice == lattice_choice::shortlist && !settle_tie_between_lattices(table, candidate))
    return;
  if (hash != 0) {
    const std::uint64_t key = mix(hash, lattice);
    const bool is_recent = std::exchange(recent_hashes_[key % recent_hashes_.size()], key) == key;
    if (is_recent && table.contains(n)) return;
  }
  if (!table.offer(candidate)) return;
  has_improved_ = true;
  points_added_ += n;
  leaders.drop_trailing(lattices.size(), n, candidate.edges());
}

/// A few of the first records, of doubling sizes, are tested at once, and also after a translation.
/// So a faulty strategy, or a constraint that depends on the origin, does not waste a long search.
UDG_DETAIL_ONCE void session::test_constraint_early(const record& candidate) {
  const std::size_t n = candidate.vertices();
  if (n <= 2 * size_tested_early_ || size_tested_early_ >= largest_expanded_record) return;
  require_no_violation(candidate);
  options.constraint.model_->require_translation_invariance(candidate.expanded());
  size_tested_early_ = n;
}

UDG_DETAIL_ONCE void session::begin(const search_budget& budget) {
  if (budget.evaluations && !evaluates_on_host(options))
    throw input_error("a budget in evaluations needs an objective, or a constraint on the host");
  budget_ = budget;
  evaluations_before_ = work.evaluations;
  evaluator.has_stopped = false;
  reason = stop_reason::none;
  has_improved_ = true;
  started_ = reported_ = clock::now();
  seconds_before_ = work.seconds;
  for (const record& start : waiting_starts_) {
    if (keep_going()) offer(start);
  }
}

UDG_DETAIL_ONCE bool session::keep_going() {
  const clock::time_point now = clock::now();
  const std::chrono::duration<double> elapsed = now - started_;
  work.seconds = seconds_before_ + elapsed.count();
  report_progress(now);
  // Checking a constraint is slow, so the unchecked records must not pile up for the end.
  constexpr std::size_t most_unchecked_points = 1 << 19;
  if (options.constraint && points_added_ > most_unchecked_points / 2) {
    std::size_t unchecked_points = 0;
    for (const record& each : unchecked_records()) unchecked_points += each.vertices();
    if (unchecked_points > most_unchecked_points) check_table();
    points_added_ = 0;
  }
  if (reason != stop_reason::none) return false;
  if (std::exchange(has_improved_, false) && budget_.until && budget_.until(table)) {
    reason = stop_reason::until;
  } else if (stop.was_made.exchange(false) || evaluator.has_stopped || stop.condition_holds()) {
    reason = stop_reason::requested;
  } else if (evaluates_on_host(options) && evaluations_left() == 0) {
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

UDG_DETAIL_ONCE void session::report_progress(clock::time_point now) {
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
  report_progress(clock::now());
  if (stop.was_made.exchange(false) && reason != stop_reason::requested) {
    reason = stop_reason::requested;
    begin_closing();
    return table.sizes().empty();
  }
  return true;
}

UDG_DETAIL_ONCE void session::check(const record& found) const {
  found.certify();
  require_no_violation(found);
}

/// A graph_constraint is not asked here, since it has already tested the graph, in assess().
UDG_DETAIL_ONCE std::string session::violation_in(const record& found) const {
  return options.constraint.runs_in_kernels() ? options.constraint.violation(found.expanded()) : "";
}

UDG_DETAIL_ONCE void session::require_no_violation(const record& found) const {
  const std::string wrong = violation_in(found);
  if (wrong.empty()) return;
  const bool is_built_in = question.constraint.own_names().empty();
  throw check_error(
      "the graph of {} points breaks the constraint: {}. {}. A stepper or an annealer obeys it "
      "only "
      "if it is made from the context, or has context.constraint() in its settings",
      found.vertices(), wrong,
      is_built_in ? "A strategy must offer only graphs that obey the constraint"
                  : "Either the constraint does not survive a translation and the removal of a "
                    "vertex, as it must, or the strategy did not obey the constraint");
}

UDG_DETAIL_ONCE bool session::has_hidden_violation(const record& found) const {
  return !found.lattice().units_complete() && !violation_in(found).empty();
}

UDG_DETAIL_ONCE std::vector<record> session::unchecked_records() const {
  std::vector<record> list = table.all();
  std::erase_if(list, [&](const record& each) {
    const auto [first, end] = checked_.equal_range(each.vertices());
    return std::any_of(first, end,
                       [&](const auto& known) { return known.second.shares_points_with(each); });
  });
  return list;
}

UDG_DETAIL_ONCE void session::check_table() {
  const std::vector<record> list = unchecked_records();
  for_each_on_host(list.size(), [&](std::size_t i) { check(list[i]); });
  if (!options.constraint) return;  // A record itself remembers that it has been recounted.
  checked_.clear();
  for (const record& each : table.all()) checked_.emplace(each.vertices(), each);
}

UDG_DETAIL_ONCE std::size_t session::index_of(const any_lattice& lattice) {
  for (std::size_t i = 0; i < lattices.size(); ++i) {
    if (lattices[i] == lattice) return i;
  }
  if (!takes_other_lattices || lattice.definition())
    throw input_error("a graph lies on lattice {}, which is not being searched", lattice.name());
  lattices.push_back(lattice);
  return lattices.size() - 1;
}

UDG_DETAIL_ONCE void session::replace_lattices(const std::vector<std::string>& names) {
  lattices.clear();
  for (const std::string& name : names) lattices.push_back(lattice_by_name(name));
  sublattices_ = {};
}

}  // namespace udg::detail
