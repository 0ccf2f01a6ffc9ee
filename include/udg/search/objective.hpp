#pragma once

// The parts of a question that are plain functions on the host, and so need no kernel.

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

/// Ranks the graphs of one size: a higher value is better, and edges break ties. The value −∞ drops
/// a graph. Congruent graphs must have the same value, since a search evaluates only one of them.
struct graph_objective {
  std::string name{};  ///< goes into the records. Results of different names never mix.
  std::function<double(const graph&)> value{};  ///< is called on several threads at once

  /// An alternative to `value` that sets the values of many graphs in one call, on the thread that
  /// runs the search. If the function throws, the values that it has already set are kept.
  std::function<void(std::span<const graph>, std::span<std::optional<double>>)> values{};
  std::size_t least_batch = 1;  ///< the fewest graphs to give to `values`, if there are that many

  explicit operator bool() const { return value || values; }
};

/// Makes a constraint that sees the whole graph. A search calls `allows` on its own thread, and a
/// proof calls it on all threads. Such a constraint is far slower than one in a kernel, and only
/// the strategies `auto` and `climb` take it.
any_constraint graph_constraint(std::string name, std::function<bool(const graph&)> allows);

/// An objective or a graph_constraint throws this to end the search as request_stop() does.
struct stop_search {};

/// An objective has returned NaN or +∞, or an objective or a graph_constraint has thrown something
/// other than stop_search. That exception is nested in this one.
class evaluation_error : public error {
 public:
  using error::error;
};

/// A graph for search_context::assess(), which fills in the members after `edges`.
struct graph_trial {
  graph points;
  std::size_t edges;                   ///< the number of edges along units()
  bool is_done = false;                ///< false if the search stopped first
  bool is_new = false;                 ///< no congruent graph had been assessed before
  std::optional<graph_merit> merit{};  ///< empty if the graph was dropped
  std::uint64_t hash = 0;              ///< the same for congruent copies
};

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/constraint/graph_constraint.ipp"
#endif
