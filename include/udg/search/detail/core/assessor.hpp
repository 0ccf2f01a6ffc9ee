#pragma once

// Asks a search's constraint and objective about graphs on the host, and about none of them twice.

#include <algorithm>
#include <bit>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <map>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "udg/backend/threads.hpp"
#include "udg/search/detail/core/congruence.hpp"
#include "udg/search/objective.hpp"
#include "udg/search/state.hpp"

namespace udg::detail {

class assessor {
 public:
  assessor(graph_objective objective, any_constraint constraint)
      : objective_(std::move(objective)), constraint_(std::move(constraint)) {}

  /// So many take about a twentieth of a second, and keep every thread busy.
  std::size_t batch() const {
    return objective_ ? std::max(batch_, objective_.value ? thread_count() : objective_.least_batch)
                      : 1;
  }

  /// Of one lattice, which has this place in the search. Returns each one's hash.
  std::vector<std::uint64_t> assess(std::size_t lattice, std::span<graph_trial> trials) {
    const auto start = std::chrono::steady_clock::now();
    std::vector<std::uint64_t> prints;
    std::vector<std::size_t> asked;
    guarded([&] {
      for (graph_trial& each : trials) {
        const std::uint64_t print = prints.emplace_back(print_of(lattice, each.points));
        if (values_.contains(print)) continue;
        const bool is_allowed = allows(lattice, each.points);
        values_[print] = is_allowed ? 0 : dropped;
        each.is_new = true;
        if (!objective_) ++evaluations;
        if (objective_ && is_allowed) asked.push_back(prints.size() - 1);
      }
    });
    evaluate(trials, prints, asked);
    for (std::size_t i = 0; i < prints.size(); ++i) {
      const auto known = values_.find(prints[i]);
      trials[i].is_done = known != values_.end();
      if (trials[i].is_done && known->second != dropped)
        trials[i].merit = {trials[i].edges, known->second};
    }
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    if (took.count() > 0.1) batch_ = asked.size() / 2;
    if (took.count() < 0.05)
      batch_ = std::min<std::size_t>(std::max(batch_, 2 * asked.size()), 4096);
    return prints;
  }

  /// A graph whose value is known from elsewhere.
  void remember(std::size_t lattice, const record& found) {
    values_.try_emplace(print_of(lattice, found.expanded()), found.merit().value);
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
      if (!failure) failure = std::current_exception();
    }
  }

  void save(state_writer& out) const {
    out.write(evaluations);
    out.write(values_.size());
    for (const auto& [print, value] : values_) {
      out.write(print);
      out.write_real(value);
    }
  }

  void load(state_reader& in) {
    evaluations = in.read();
    for (std::uint64_t left = in.read(); left > 0; --left) {
      const std::uint64_t print = in.read();
      values_[print] = in.read_real();
    }
  }

  bool is_full() const { return values_.size() >= limits::assessed_graphs; }

  std::uint64_t evaluations = 0;  // of the objective; without one, of the constraint
  bool has_stopped = false;
  std::exception_ptr failure;

 private:
  static constexpr double dropped = -HUGE_VAL;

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
  void evaluate(std::span<const graph_trial> trials, std::span<const std::uint64_t> prints,
                std::span<const std::size_t> asked) {
    std::vector<std::optional<double>> found(asked.size());
    if (!asked.empty() && !has_stopped) guarded([&] { call_objective(trials, asked, found); });
    for (std::size_t i = 0; i < asked.size(); ++i) {
      if (found[i] && *found[i] < HUGE_VAL) {
        values_[prints[asked[i]]] = *found[i];
        ++evaluations;
        continue;
      }
      values_.erase(prints[asked[i]]);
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
        found[i] = blaming("objective", objective_.name, g, [&] { return objective_.value(g); });
      });
    }
    std::vector<graph> graphs;
    for (const std::size_t i : asked) graphs.push_back(trials[i].points);
    blaming("objective", objective_.name, graphs[0], [&] { objective_.values(graphs, found); });
  }

  graph_objective objective_;
  any_constraint constraint_;
  std::map<std::size_t, tools> tools_;                // by lattice
  std::unordered_map<std::uint64_t, double> values_;  // by hash
  std::size_t batch_ = 1;
};

}  // namespace udg::detail
