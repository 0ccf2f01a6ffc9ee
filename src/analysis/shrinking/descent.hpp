#pragma once

// A *descent* grows one graph, shrinks it, and then exchanges its vertices again and again. A *run*
// is one of those steps.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <unordered_set>
#include <utility>
#include <vector>

#include "analysis/shrinking/exchange.hpp"
#include "analysis/shrinking/grow.hpp"

namespace udg::detail {

struct descent {
  enum class stage : std::uint8_t { unstarted, growing, grown, exchanging };

  std::uint64_t id;
  keyed_points points;
  stage reached = stage::unstarted;
  growth_limits growth{};
  shrink_limits shrinking{.least_batch = 0.008};
  std::uint64_t smallest = UINT32_MAX;  ///< `points` may be a little larger than this
  std::uint64_t exchanges = 0;
  std::uint64_t stalls = 0;  ///< the exchanges since `smallest` last fell
  bool is_retired = false;   ///< It gets work only by having the smallest graph.

  bool is_exchanging() const { return reached == stage::exchanging; }

  /// An exchange may give a graph of up to this size, so that a descent can leave a local minimum.
  std::size_t tolerated_size() const { return smallest + smallest / 18 + 1; }
};

/// One step of one descent. It works on a copy, so that runs share nothing.
struct colour_run {
  std::uint64_t number;
  descent state;
  bool explores;
  std::uint64_t work = 0;
};

/// Where descents begin: at a user's points if they are refuted, and else at those points together
/// with the lattice's short cycles. A user's points alone might never grow out of a sublattice.
class descent_start {
 public:
  explicit descent_start(std::optional<keyed_points> points = {}) : given(std::move(points)) {}

  /// Threads may call this together. The result does not depend on which of them computes it.
  keyed_points with_short_cycles(const step_context& context) {
    const std::lock_guard lock(mutex_);
    if (with_cycles_) return *with_cycles_;
    step_context fixed{context.goal, random_stream(0), context.go_on, {}};
    const keyed_points cycles = points_on_short_cycles(fixed);
    if (!given || given->empty()) return with_cycles_.emplace(cycles);
    keyed_points all = *given;
    std::unordered_set<std::uint64_t> keys;
    for (std::uint32_t v = 0; v < all.size(); ++v) keys.insert(all.key(v));
    for (std::uint32_t v = 0; v < cycles.size() && all.size() < limits::colouring_vertices; ++v) {
      if (!keys.contains(all.key(0) + cycles.key(v))) all.push_sum(0, cycles, v);
    }
    return with_cycles_.emplace(std::move(all));
  }

  const std::optional<keyed_points> given;

 private:
  std::mutex mutex_;
  std::optional<keyed_points> with_cycles_;
};

/// A run ends after a number of rounds, so that a long growth is saved from time to time.
inline void grow_descent(descent& state, descent_start& start, step_context& context) {
  constexpr int most_rounds = 30;
  const bool is_new = state.reached == descent::stage::unstarted;
  if (is_new && start.given &&
      graph_growth(*start.given, state.growth, context).solve_to_the_end()) {
    state.points = *start.given;
    state.reached = descent::stage::grown;
  } else {
    graph_growth growth(is_new ? start.with_short_cycles(context) : state.points, state.growth,
                        context);
    bool is_refuted = false;
    for (int round = 0; round < most_rounds && !is_refuted; ++round) is_refuted = growth.advance();
    state.points = growth.points();
    state.reached = is_refuted ? descent::stage::grown : descent::stage::growing;
  }
  state.shrinking.conflicts = state.growth.conflicts;
}

inline void execute(colour_run& run, descent_start& start, step_context& context) {
  descent& state = run.state;
  if (state.is_exchanging()) {
    state.shrinking.most_needed = state.tolerated_size();
    state.points = exchange_vertices(state.points, state.shrinking, context);
  } else if (state.reached == descent::stage::grown) {
    state.points = shrink_points(state.points, state.shrinking, context);
    state.reached = descent::stage::exchanging;
  } else {
    grow_descent(state, start, context);
  }
  run.work = context.work;
}

}  // namespace udg::detail
