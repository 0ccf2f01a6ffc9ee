#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "udg/backend/threads.hpp"
#include "udg/search/detail/core/congruence.hpp"
#include "udg/search/detail/core/hash_index.hpp"
#include "udg/search/detail/core/stop_request.hpp"
#include "udg/search/options.hpp"
#include "udg/search/state.hpp"

namespace udg::detail {

/// The value of a graph that the constraint or the objective rules out.
inline constexpr double dropped_value = -HUGE_VAL;

/// Asks the constraint and the objective of a search about graphs, on the host. It caches their
/// answers by hash, so that they are never asked about two congruent graphs.
class host_evaluator {
 public:
  /// Both arguments must outlive the evaluator.
  host_evaluator(const search_options& options, const stop_request& stop)
      : objective_(options.objective), constraint_(options.constraint), stop_(stop) {}

  /// This many trials take about a twentieth of a second, and keep every thread busy.
  std::size_t batch_size() const {
    if (!objective_) return 1;
    return std::max(batch_size_, objective_.value ? thread_count() : objective_.least_batch);
  }

  /// Fills in the results of the trials. All their graphs lie on the lattice that has this index.
  void assess(std::size_t lattice, std::span<graph_trial> trials) {
    const auto start = std::chrono::steady_clock::now();
    std::vector<std::size_t> slots;    // of each trial, in values_
    std::vector<std::size_t> pending;  // the trials that the objective has to evaluate
    stop_if_throws([&] {
      for (graph_trial& each : trials) each.hash = hash_of(lattice, each.points);
      for (graph_trial& each : trials) {
        const std::size_t slot = slots.emplace_back(slot_of(each.hash));
        if (values_[slot] != unknown) continue;
        const bool is_allowed = unless_stopped([&] { return allows(lattice, each.points); });
        values_[slot] = is_allowed ? 0 : dropped_value;
        each.is_new = true;
        if (!objective_) ++evaluations;
        if (objective_ && is_allowed) pending.push_back(slots.size() - 1);
      }
    });
    if (!pending.empty()) evaluate(trials, slots, pending);
    for (std::size_t i = 0; i < slots.size(); ++i) {
      const double value = values_[slots[i]];
      trials[i].is_done = value != unknown;
      if (trials[i].is_done && value != dropped_value) trials[i].merit = {trials[i].edges, value};
    }
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    if (took.count() > 0.1) batch_size_ = pending.size() / 2;
    if (took.count() < 0.05)
      batch_size_ = std::min<std::size_t>(std::max(batch_size_, 2 * pending.size()), 4096);
  }

  /// Caches the value of a record that was evaluated elsewhere.
  void remember(std::size_t lattice, const record& found) {
    const std::size_t slot = slot_of(hash_of(lattice, found.expanded()));
    if (values_[slot] == unknown) values_[slot] = found.merit().value;
  }

  /// Runs the user's code. An exception stops the search, and is kept for rethrow_failure().
  template <std::invocable Call>
  void stop_if_throws(const Call& call) {
    try {
      call();
    } catch (const stop_search&) {
      has_stopped = true;
    } catch (const std::exception&) {
      has_stopped = true;
      if (!failure_ && !stop_.is_pending()) failure_ = std::current_exception();
    }
  }

  void rethrow_failure() {
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

  /// Returns call(), or throws stop_search if a request to stop comes before the answer. Ctrl-C
  /// also reaches a solver that the user's code runs, and that solver may then answer anything.
  template <std::invocable Call>
  auto unless_stopped(const Call& call) const -> std::invoke_result_t<const Call&> {
    if (stop_.is_pending()) throw stop_search{};
    const auto answer = call();
    if (stop_.is_pending()) throw stop_search{};
    return answer;
  }

  void save(state_writer& out) const {
    out.write(evaluations);
    out.write(values_.size() - std::ranges::count(values_, unknown));
    for (std::size_t i = 0; i < values_.size(); ++i) {
      if (values_[i] == unknown) continue;
      out.write(hashes_[i]);
      out.write_real(values_[i]);
    }
  }

  void load(state_reader& in) {
    evaluations = in.read();
    for (std::uint64_t left = in.read(); left > 0; --left) {
      const std::size_t slot = slot_of(in.read());
      values_[slot] = in.read_real();
    }
  }

  void clear() {
    evaluations = 0;
    hashes_ = {};
    values_.clear();
  }

  bool is_full() const { return values_.size() >= limits::assessed_graphs; }

  std::uint64_t evaluations = 0;  // of the objective, or of the constraint if there is no objective
  bool has_stopped = false;       // by an exception, or by a request to stop

 private:
  static constexpr double unknown = HUGE_VAL;

  struct lattice_tools {
    congruence_hash hash;
    std::function<bool(const graph&)> allows;
  };

  lattice_tools& tools_for(std::size_t index, const any_lattice& lattice) {
    if (!tools_.contains(index))
      tools_.emplace(
          index, lattice_tools{congruence_hash(lattice),
                               constraint_ ? constraint_.model_->predicate_on(lattice) : nullptr});
    return tools_.at(index);
  }

  std::uint64_t hash_of(std::size_t lattice, const graph& g) {
    return tools_for(lattice, g.lattice()).hash(g) + mix(lattice);
  }

  /// The place in values_ of the graph with this hash. A new graph's value is `unknown`.
  std::size_t slot_of(std::uint64_t hash) {
    const auto [slot, is_new] = hashes_.insert(hash);
    if (is_new) values_.push_back(unknown);
    return slot;
  }

  /// Returns call(), and nests its exception in an evaluation_error that says what failed.
  template <std::invocable Call>
  static auto explaining_failure(const char* part, const std::string& name, const graph& g,
                                 const Call& call) {
    try {
      return call();
    } catch (const std::exception& cause) {
      std::throw_with_nested(evaluation_error("the {} {} failed on a graph of {} points: {}", part,
                                              quote_input(name), g.size(), cause.what()));
    }
  }

  bool allows(std::size_t lattice, const graph& g) {
    return !constraint_ || explaining_failure("constraint", constraint_.model_->name, g, [&] {
      try {
        return tools_for(lattice, g.lattice()).allows(g);
      } catch (const limit_error&) {
        if (!constraint_.runs_in_kernels()) throw;
        return false;  // The graph is beyond the range of the packed points that kernels use.
      }
    });
  }

  /// Caches the objective's values of the pending trials. A graph that gets no value stays unknown,
  /// so that a resumed search asks about it again.
  void evaluate(std::span<const graph_trial> trials, std::span<const std::size_t> slots,
                std::span<const std::size_t> pending) {
    std::vector<std::optional<double>> found(pending.size());
    if (!has_stopped) stop_if_throws([&] { call_objective(trials, pending, found); });
    if (!objective_.value && stop_.is_pending()) {
      has_stopped = true;
      found.assign(pending.size(), std::nullopt);  // Any value of the batch may have come too late.
    }
    for (std::size_t i = 0; i < pending.size(); ++i) {
      if (found[i] && *found[i] < HUGE_VAL) {
        values_[slots[pending[i]]] = *found[i];
        ++evaluations;
        continue;
      }
      values_[slots[pending[i]]] = unknown;
      if (found[i] || !has_stopped)
        stop_if_throws([&] {
          throw evaluation_error("the objective {} gave {} for a graph of {} points",
                                 quote_input(objective_.name),
                                 found[i] ? fmt::format("{}", *found[i]) : "no value",
                                 trials[pending[i]].points.size());
        });
    }
  }

  void call_objective(std::span<const graph_trial> trials, std::span<const std::size_t> pending,
                      std::span<std::optional<double>> found) const {
    if (objective_.value) {
      return for_each_on_host(pending.size(), [&](std::size_t i) {
        const graph& g = trials[pending[i]].points;
        found[i] = explaining_failure("objective", objective_.name, g, [&] {
          return unless_stopped([&] { return objective_.value(g); });
        });
      });
    }
    if (stop_.is_pending()) throw stop_search{};
    std::vector<graph> graphs;
    for (const std::size_t i : pending) graphs.push_back(trials[i].points);
    explaining_failure("objective", objective_.name, graphs[0],
                       [&] { objective_.values(graphs, found); });
  }

  const graph_objective& objective_;
  const any_constraint& constraint_;
  const stop_request& stop_;
  std::map<std::size_t, lattice_tools> tools_;  // by the index of a lattice
  hash_index hashes_;
  std::vector<double> values_;  // in the order of hashes_
  std::size_t batch_size_ = 1;
  std::exception_ptr failure_;
};

}  // namespace udg::detail
