#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "udg/search/detail/core/assessor.hpp"
#include "udg/search/detail/core/leaders.hpp"
#include "udg/search/detail/core/outcome_sample.hpp"
#include "udg/search/detail/core/rechecker.hpp"
#include "udg/search/options.hpp"

namespace udg::detail {

class session;

/// Says which lattice gets the credit for a graph. This one gives it to the graph's own.
class referee {
 public:
  virtual ~referee() = default;

  /// Whether the search takes graphs on a lattice that it was not given.
  virtual bool admits(const any_lattice&) const { return false; }
  /// The same graph on a lattice that deserves it more.
  virtual std::optional<graph> transferred(const session&, std::size_t, const record&) {
    return {};
  }
  /// Whether the table is offered it. It may make room for it there.
  virtual bool lets_in(record_table&, const record&) const { return true; }
};

/// What all strategies of a search share: the records, the work done and the decision to stop.
class session {
 public:
  using clock = std::chrono::steady_clock;

  /// The options must be normalized(). A lattice that is named twice counts once.
  session(const std::vector<any_lattice>& searched, const search_options& options);
  ~session();

  /// A nonzero `hash` that was seen lately spares the table a tie that it already knows.
  void offer(record candidate, std::uint64_t hash = 0);

  /// See search_context. Those beyond the budget are left undone.
  void assess(std::span<graph_trial> trials);
  std::size_t trials_at_once() const;

  /// Whether a graph that no strategy made obeys the constraint.
  bool allows(const graph& g);

  /// See basic_search.
  void recheck(std::span<const record> stored);
  record_table checked_table() const;

  void begin(const search_budget& budget);
  bool keep_going();
  std::optional<double> seconds_left() const;

  /// Once the search has stopped, a little time is left to complete the table. A request to stop
  /// leaves none, unless there would be no record at all.
  void begin_closing();
  bool may_go_on_closing();

  /// Both throw check_error. The second checks those of the table that it has not yet.
  void check(const record& found) const;
  void audit();
  /// Where the kernels know only some of a lattice's edges, the others may break the constraint.
  bool has_hidden_fault(const record& found) const;

  std::vector<any_lattice> lattices;
  std::size_t max_vertices;
  std::uint64_t seed;
  search_tuning tuning;
  any_constraint constraint;
  graph_objective objective;
  bool assesses_all;
  assessor judge;
  outcome_sample sample;
  std::vector<record> unassessed_starts;
  record_table table;
  leader_board leaders;
  bool keeps_all_sizes;
  referee* rules = nullptr;
  work_done work;
  std::uint64_t runs_started = 0;
  search_observer observer;
  stop_reason reason = stop_reason::none;
  std::chrono::duration<double> time_set_aside{};
  std::atomic<bool> stop_requested = false;
  std::function<bool()> stop_condition;
  bool has_unconstrained_move = false;  // for the message, should a graph break the constraint

 private:
  std::size_t index_of(const any_lattice& lattice);

  bool must_stop() const;
  void require_obedient(const record& found) const;
  void keep(record candidate, std::uint64_t hash);
  std::uint64_t evaluations_left() const;
  void report(clock::time_point now);
  std::vector<record> unchecked() const;

  rechecker rechecker_;
  std::multimap<std::size_t, record> checked_;  // by size
  std::size_t points_taken_ = 0;                // since the backlog was last measured
  std::size_t probed_ = 0;                      // the size of the latest graph
  std::vector<std::uint64_t> recent_;
  search_budget budget_;
  bool improved_ = false;
  clock::time_point started_;
  clock::time_point reported_;
  std::optional<std::chrono::duration<double>> closes_at_;
  double seconds_before_ = 0;
  std::uint64_t evaluations_before_ = 0;
};

}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/search/detail/core/session.ipp"
#endif
