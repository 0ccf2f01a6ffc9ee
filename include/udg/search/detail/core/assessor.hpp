#pragma once

// Asks a search's constraint and objective about graphs on the host, and about none of them twice.

#include <algorithm>
#include <bit>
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
#include "udg/search/objective.hpp"
#include "udg/search/state.hpp"

namespace udg::detail {

/// The value of a graph that the constraint or the objective rules out.
inline constexpr double dropped_value = -HUGE_VAL;

class assessor {
 public:
  assessor(graph_objective objective, any_constraint constraint, std::function<bool()> must_stop)
      : objective_(std::move(objective)),
        constraint_(std::move(constraint)),
        must_stop_(std::move(must_stop)) {}

  /// So many take about a twentieth of a second, and keep every thread busy.
  std::size_t batch() const {
    return objective_ ? std::max(batch_, objective_.value ? thread_count() : objective_.least_batch)
                      : 1;
  }

  /// Of one lattice, which has this place in the search.
  void assess(std::size_t lattice, std::span<graph_trial> trials) {
    const auto start = std::chrono::steady_clock::now();
    std::vector<std::size_t> numbers;
    std::vector<std::size_t> asked;
    guarded([&] {
      for (graph_trial& each : trials) each.hash = print_of(lattice, each.points);
      for (graph_trial& each : trials) {
        const std::size_t number = numbers.emplace_back(number_of(each.hash));
        if (values_[number] != unknown) continue;
        const bool is_allowed = undisturbed([&] { return allows(lattice, each.points); });
        values_[number] = is_allowed ? 0 : dropped_value;
        each.is_new = true;
        if (!objective_) ++evaluations;
        if (objective_ && is_allowed) asked.push_back(numbers.size() - 1);
      }
    });
    evaluate(trials, numbers, asked);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      const double value = values_[numbers[i]];
      trials[i].is_done = value != unknown;
      if (trials[i].is_done && value != dropped_value) trials[i].merit = {trials[i].edges, value};
    }
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    if (took.count() > 0.1) batch_ = asked.size() / 2;
    if (took.count() < 0.05)
      batch_ = std::min<std::size_t>(std::max(batch_, 2 * asked.size()), 4096);
  }

  /// A graph whose value is known from elsewhere.
  void remember(std::size_t lattice, const record& found) {
    const std::size_t number = number_of(print_of(lattice, found.expanded()));
    if (values_[number] == unknown) values_[number] = found.merit().value;
  }

  /// Runs the user's code. What it throws stops the search.
  template <std::invocable Call>
  void guarded(const Call& call) {
    try {
      call();
    } catch (const stop_search&) {
      has_stopped = true;
    } catch (const std::exception&) {
      has_stopped = true;
      if (!failure && !must_stop_()) failure = std::current_exception();
    }
  }

  /// Ctrl-C also reaches a solver that the user's code runs, which may then answer anything. So an
  /// answer that arrives after a request to stop is dropped.
  template <std::invocable Call>
  auto undisturbed(const Call& call) const -> std::invoke_result_t<const Call&> {
    if (must_stop_()) throw stop_search{};
    const auto answer = call();
    if (must_stop_()) throw stop_search{};
    return answer;
  }

  void save(state_writer& out) const {
    out.write(evaluations);
    out.write(values_.size() - std::ranges::count(values_, unknown));
    for (std::size_t i = 0; i < values_.size(); ++i) {
      if (values_[i] == unknown) continue;
      out.write(numbers_[i]);
      out.write_real(values_[i]);
    }
  }

  void load(state_reader& in) {
    evaluations = in.read();
    for (std::uint64_t left = in.read(); left > 0; --left) {
      const std::size_t number = number_of(in.read());
      values_[number] = in.read_real();
    }
  }

  void forget() {
    evaluations = 0;
    numbers_ = {};
    values_.clear();
  }

  bool is_full() const { return values_.size() >= limits::assessed_graphs; }

  std::uint64_t evaluations = 0;  // of the objective; without one, of the constraint
  bool has_stopped = false;
  std::exception_ptr failure;

 private:
  static constexpr double unknown = HUGE_VAL;

  struct tools {
    congruence_hash hash;
    std::function<bool(const graph&)> allows;
  };

  tools& tools_for(std::size_t index, const any_lattice& lattice) {
    if (!tools_.contains(index))
      tools_.emplace(index, tools{congruence_hash(lattice),
                                  constraint_ ? constraint_.model_->judge_on(lattice) : nullptr});
    return tools_.at(index);
  }

  std::uint64_t print_of(std::size_t lattice, const graph& g) {
    return tools_for(lattice, g.lattice()).hash(g) + mix(lattice);
  }

  std::size_t number_of(std::uint64_t print) {
    const auto [number, is_new] = numbers_.insert(print);
    if (is_new) values_.push_back(unknown);
    return number;
  }

  template <std::invocable Call>
  static auto blaming(const char* part, const std::string& name, const graph& g, const Call& call) {
    try {
      return call();
    } catch (const std::exception& cause) {
      std::throw_with_nested(evaluation_error("the {} {} failed on a graph of {} points: {}", part,
                                              quote_input(name), g.size(), cause.what()));
    }
  }

  bool allows(std::size_t lattice, const graph& g) {
    return !constraint_ || blaming("constraint", constraint_.model_->name, g, [&] {
      try {
        return tools_for(lattice, g.lattice()).allows(g);
      } catch (const limit_error&) {
        if (!constraint_.model_->has_kernels) throw;
        return false;  // it is beyond the range of the constraint's points
      }
    });
  }

  /// A graph that gets no value is forgotten, so that a resumed search asks again.
  void evaluate(std::span<const graph_trial> trials, std::span<const std::size_t> numbers,
                std::span<const std::size_t> asked) {
    std::vector<std::optional<double>> found(asked.size());
    if (!asked.empty() && !has_stopped) guarded([&] { call_objective(trials, asked, found); });
    if (!asked.empty() && !objective_.value && must_stop_()) {
      has_stopped = true;
      found.assign(asked.size(), std::nullopt);  // any value of the batch may have come too late
    }
    for (std::size_t i = 0; i < asked.size(); ++i) {
      if (found[i] && *found[i] < HUGE_VAL) {
        values_[numbers[asked[i]]] = *found[i];
        ++evaluations;
        continue;
      }
      values_[numbers[asked[i]]] = unknown;
      if (found[i] || !has_stopped)
        guarded([&] {
          throw evaluation_error(
              "the objective {} gave {} for a graph of {} points", quote_input(objective_.name),
              found[i] ? fmt::format("{}", *found[i]) : "no value", trials[asked[i]].points.size());
        });
    }
  }

  void call_objective(std::span<const graph_trial> trials, std::span<const std::size_t> asked,
                      std::span<std::optional<double>> found) const {
    if (objective_.value) {
      return for_each_on_host(asked.size(), [&](std::size_t i) {
        const graph& g = trials[asked[i]].points;
        found[i] = blaming("objective", objective_.name, g,
                           [&] { return undisturbed([&] { return objective_.value(g); }); });
      });
    }
    if (must_stop_()) throw stop_search{};
    std::vector<graph> graphs;
    for (const std::size_t i : asked) graphs.push_back(trials[i].points);
    blaming("objective", objective_.name, graphs[0], [&] { objective_.values(graphs, found); });
  }

  graph_objective objective_;
  any_constraint constraint_;
  std::function<bool()> must_stop_;
  std::map<std::size_t, tools> tools_;  // by lattice
  hash_index numbers_;
  std::vector<double> values_;  // by number
  std::size_t batch_ = 1;
};

}  // namespace udg::detail
