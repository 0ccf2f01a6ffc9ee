#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "udg/search/detail/core/credit.hpp"
#include "udg/search/detail/core/evaluator.hpp"
#include "udg/search/detail/core/leaders.hpp"
#include "udg/search/detail/core/outcome_sample.hpp"
#include "udg/search/detail/core/rechecker.hpp"
#include "udg/search/detail/core/stop_request.hpp"
#include "udg/search/options.hpp"

namespace udg::detail {

/// What all strategies of a search share: the records, the work done and the decision to stop.
/// basic_search owns the session. The scheduler and each search_context call it, and it calls
/// neither of them.
class session {
 public:
  using clock = std::chrono::steady_clock;

  /// A lattice that is named twice counts once. `has_fixed_lattice` says that the type of the
  /// search allows no other lattice.
  session(const std::vector<any_lattice>& searched, const search_options& asked,
          bool has_fixed_lattice);
  ~session();

  bool is_race() const { return options.choice != lattice_choice::in_turn; }

  /// Throws input_error if a start graph breaks the constraint.
  void offer_starts();

  /// If the same nonzero `hash` was offered lately, the table is spared a tie that it already has.
  void offer(record candidate, std::uint64_t hash = 0);

  /// See search_context for these two. Trials beyond the budget are left undone.
  void assess(std::span<graph_trial> trials);
  std::size_t trials_at_once() const;

  /// Whether a graph that no strategy made obeys the constraint.
  bool allows(const graph& g);

  /// See basic_search for these two.
  void recheck(std::span<const record> stored);
  record_table checked_table() const;

  /// Begins a call of basic_search::run().
  void begin(const search_budget& budget);
  bool keep_going();
  std::optional<double> seconds_left() const;

  /// Once the search has stopped, a little time is left to complete the table. A request to stop
  /// leaves no time, unless there would be no record at all.
  void begin_closing();
  bool may_go_on_closing();

  /// Recounts the record and tests the constraint. Throws check_error.
  void check(const record& found) const;
  /// Calls check() for each record of the table that has not been checked yet.
  void check_table();
  /// On some lattices the kernels know only some of the edges. Returns whether the other edges
  /// break the constraint, which is no fault of the strategy.
  bool has_hidden_violation(const record& found) const;

  /// Takes the lattices that a saved search names.
  void replace_lattices(const std::vector<std::string>& names);

  const search_options options;  // normalized()
  std::vector<any_lattice> lattices;
  const udg::question question;  // Every record of the search answers this question.
  /// A search that chose its own lattices also takes graphs on any other built-in lattice.
  const bool takes_other_lattices;
  stop_request stop;
  host_evaluator evaluator;
  outcome_sample sample;
  record_table table;
  leader_board leaders;
  work_done work;
  std::uint64_t runs_started = 0;
  search_observer observer;
  stop_reason reason = stop_reason::none;
  std::chrono::duration<double> time_set_aside{};

 private:
  /// Above this n, records are kept in compact form.
  static constexpr std::size_t largest_expanded_record = 256;

  /// The index of the lattice in `lattices`. Adds the lattice if the search takes others.
  std::size_t index_of(const any_lattice& lattice);

  /// The candidate must answer the search's question.
  void keep(record candidate, std::uint64_t hash);
  void test_constraint_early(const record& candidate);
  std::string violation_in(const record& found) const;
  void require_no_violation(const record& found) const;
  std::vector<record> unchecked_records() const;
  std::uint64_t evaluations_left() const;
  void report_progress(clock::time_point now);

  std::vector<record> waiting_starts_;  // The start graphs that have to be evaluated.
  rechecker rechecker_;
  sublattice_finder sublattices_;
  std::vector<std::uint64_t> recent_hashes_;

  std::multimap<std::size_t, record> checked_;  // by size
  std::size_t points_added_ = 0;       // to the table, since its unchecked points were counted
  std::size_t size_tested_early_ = 0;  // by the latest test_constraint_early()

  // The rest describes the current call of basic_search::run().
  search_budget budget_;
  bool has_improved_ = false;  // since budget_.until was last asked
  clock::time_point started_;
  clock::time_point reported_;
  std::optional<std::chrono::duration<double>> closes_at_;  // counted from started_
  double seconds_before_ = 0;
  std::uint64_t evaluations_before_ = 0;
};

}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/search/detail/core/session.ipp"
#endif
