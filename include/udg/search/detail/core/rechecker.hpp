#pragma once

// Stored results name their constraint and their objective, but a name does not say what a function
// does. So the functions are asked again, before a search believes what was stored.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <exception>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "udg/backend/detail/instalments.hpp"
#include "udg/graph/built_in_constraints.hpp"
#include "udg/search/detail/core/assessor.hpp"
#include "udg/search/options.hpp"

namespace udg::detail {

/// A request to stop came before all stored results had been checked.
class recheck_stopped : public error {
 public:
  using error::error;
};

class rechecker {
 public:
  rechecker(const search_options& options, const std::function<bool()>& must_stop)
      : constraint_(options.constraint),
        objective_name_(options.objective.name),
        asks_the_host_(asks_the_host(options)),
        must_stop_(must_stop),
        fresh_(options.objective, options.constraint, must_stop) {}

  /// Throws input_error unless the question gives each graph the value that it was stored with.
  /// The built-in constraints are what their names say, and a file's reader tests them.
  void require_agreement(std::span<const record> stored) {
    if (asks_the_host_) {
      while (!stored.empty()) stored = stored.subspan(evaluate_some(stored));
    } else if (!built_in_constraints::named(constraint_.name()).others.empty()) {
      test_kernel_constraint(stored);
    }
  }

 private:
  void test_kernel_constraint(std::span<const record> stored) const {
    const auto test = [&](std::size_t i) {
      if (!constraint_.violation(stored[i].expanded()).empty()) refuse(stored[i], dropped_value);
    };
    if (for_each_while(stored.size(), std::not_fn(must_stop_), test) < stored.size()) stop();
  }

  /// Evaluates a batch of the first graphs, and returns their number.
  std::size_t evaluate_some(std::span<const record> stored) {
    const any_lattice& lattice = stored[0].lattice();
    std::vector<graph_trial> trials;
    for (const record& each : stored.first(std::min(stored.size(), fresh_.batch()))) {
      if (each.lattice() != lattice) break;
      trials.push_back({each.expanded(), each.edges()});
    }
    if (std::ranges::count(lattices_, lattice) == 0) lattices_.push_back(lattice);
    fresh_.has_stopped = false;
    fresh_.assess(std::ranges::find(lattices_, lattice) - lattices_.begin(), trials);
    if (fresh_.failure) std::rethrow_exception(std::exchange(fresh_.failure, nullptr));
    if (fresh_.has_stopped) stop();
    for (std::size_t i = 0; i < trials.size(); ++i) {
      const double value = trials[i].merit ? trials[i].merit->value : dropped_value;
      if (!agree(stored[i].merit().value, value)) refuse(stored[i], value);
    }
    return trials.size();
  }

  /// A compact record has its points in another order, which may change the last bits of a sum.
  static bool agree(double stored, double now) {
    constexpr double rounding = 1e-13;
    return stored == now ||
           std::abs(stored - now) < rounding * std::min(std::abs(stored), std::abs(now));
  }

  std::string in_words(double value) const {
    if (value == dropped_value) return "ruled out";
    return objective_name_.empty() ? "allowed" : fmt::format("given the value {}", value);
  }

  [[noreturn]] void refuse(const record& stored, double now) const {
    std::string parts = constraint_ ? "the constraint " + quote_input(constraint_.name()) : "";
    if (!objective_name_.empty())
      parts +=
          (constraint_ ? " or the objective " : "the objective ") + quote_input(objective_name_);
    throw input_error(
        "{} has changed: a stored graph of {} points was {}, and now it is {}. Resume with the "
        "earlier function, or begin a new search",
        parts, stored.vertices(), in_words(stored.merit().value), in_words(now));
  }

  [[noreturn]] static void stop() {
    throw recheck_stopped("the search was stopped before it had checked the stored records");
  }

  any_constraint constraint_;
  std::string objective_name_;
  bool asks_the_host_;
  std::function<bool()> must_stop_;
  assessor fresh_;                     // it knows only what this process has evaluated
  std::vector<any_lattice> lattices_;  // those that `fresh_` has met
};

}  // namespace udg::detail
