#pragma once

// Parts of a question that are plain functions on the host. They need no kernel.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "udg/search/any_constraint.hpp"

namespace udg {

/// Ranks the graphs of one size: higher is better, and edges break ties. −∞ drops a graph. It must
/// give the same for congruent graphs, of which only one is asked about.
struct graph_objective {
  std::string name{};  ///< for the records. Results of different names never mix.
  std::function<double(const graph&)> value{};  ///< is called on several threads at once

  /// Instead of `value`, on the thread that runs the search: sets a value for each graph. Those
  /// that it has set are kept even if it then throws.
  std::function<void(std::span<const graph>, std::span<std::optional<double>>)> values{};
  std::size_t least_batch = 1;  ///< for `values`, where there are so many to evaluate

  explicit operator bool() const { return value || values; }
};

/// A constraint that sees the whole graph. A search calls it on its own thread, and a proof on all.
/// It is far slower than one in a kernel, and only the strategies `auto` and `climb` take it.
any_constraint graph_constraint(std::string name, std::function<bool(const graph&)> allows);

/// An objective or a graph_constraint throws this to end the search as request_stop() does.
struct stop_search {};

/// One of them has thrown anything else, which is nested in this, or has given NaN or +∞.
class evaluation_error : public error {
 public:
  using error::error;
};

/// A graph for search_context::assess().
struct graph_trial {
  graph points;
  std::size_t edges;                   ///< those along units()
  bool is_done = false;                ///< unless the search stopped first
  bool is_new = false;                 ///< neither it nor a congruent copy had been assessed
  std::optional<graph_merit> merit{};  ///< unless the constraint or the objective dropped it
  std::uint64_t hash = 0;              ///< the same for congruent copies
};

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/constraint/graph_constraint.ipp"
#endif
