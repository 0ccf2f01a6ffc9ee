#pragma once

// Stored results name their constraint and their objective, but a name does not say what a function
// does. So the functions are asked again, before a search believes what was stored.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "udg/backend/detail/instalments.hpp"
#include "udg/search/detail/core/evaluator.hpp"
#include "udg/search/options.hpp"

namespace udg::detail {

/// A request to stop came before all stored results had been checked.
class recheck_stopped : public error {
 public:
  using error::error;
};

class rechecker {
 public:
  /// Both arguments must outlive the rechecker.
  rechecker(const search_options& options, const stop_request& stop)
      : options_(options), stop_(stop), evaluator_(options, stop) {}

  /// Throws input_error unless the question gives each graph the value that it was stored with.
  /// A built-in constraint is not tested here: it is what its name says, and the reader of a file
  /// tests it.
  void require_agreement(std::span<const record> stored) {
    if (evaluates_on_host(options_)) {
      while (!stored.empty()) stored = stored.subspan(evaluate_some(stored));
    } else if (!options_.constraint.list().own_names().empty()) {
      test_kernel_constraint(stored);
    }
  }

 private:
  void test_kernel_constraint(std::span<const record> stored) const {
    const auto test = [&](std::size_t i) {
      if (!options_.constraint.violation(stored[i].expanded()).empty())
        refuse(stored[i], dropped_value);
    };
    const auto go_on = [&] { return !stop_.is_pending(); };
    if (for_each_while(stored.size(), go_on, test) < stored.size()) throw_stopped();
  }

  /// Evaluates one batch from the front of `stored`, and returns the size of the batch.
  std::size_t evaluate_some(std::span<const record> stored) {
    const any_lattice& lattice = stored[0].lattice();
    std::vector<graph_trial> trials;
    for (const record& each : stored.first(std::min(stored.size(), evaluator_.batch_size()))) {
      if (each.lattice() != lattice) break;
      trials.push_back({each.expanded(), each.edges()});
    }
    if (std::ranges::count(lattices_, lattice) == 0) lattices_.push_back(lattice);
    evaluator_.has_stopped = false;
    evaluator_.assess(std::ranges::find(lattices_, lattice) - lattices_.begin(), trials);
    evaluator_.rethrow_failure();
    if (evaluator_.has_stopped) throw_stopped();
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
    return options_.objective ? fmt::format("given the value {}", value) : "allowed";
  }

  [[noreturn]] void refuse(const record& stored, double now) const {
    std::string parts;
    if (options_.constraint) parts = "the constraint " + quote_input(options_.constraint.name());
    if (options_.constraint && options_.objective) parts += " or ";
    if (options_.objective) parts += "the objective " + quote_input(options_.objective.name);
    throw input_error(
        "{} has changed: a stored graph of {} points was {}, and now it is {}. Resume with the "
        "earlier function, or begin a new search",
        parts, stored.vertices(), in_words(stored.merit().value), in_words(now));
  }

  [[noreturn]] static void throw_stopped() {
    throw recheck_stopped("the search was stopped before it had checked the stored records");
  }

  const search_options& options_;
  const stop_request& stop_;
  host_evaluator evaluator_;           // Its cache has no stored value, unlike the session's.
  std::vector<any_lattice> lattices_;  // The lattices that evaluator_ has met.
};

}  // namespace udg::detail
