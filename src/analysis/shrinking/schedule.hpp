#pragma once

// Decides what each run of the search for small graphs does.
//
// Where a descent ends depends much on the graph that it grew, and shows within a few exchanges. So
// the schedule works on the smallest graph as long as that gains. For the work that gains nothing,
// it spends as much on other descents, and gives up those that lag behind.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "analysis/shrinking/descent.hpp"

namespace udg::detail {

struct colour_schedule {
  std::vector<descent> descents;
  std::uint64_t planned = 0;        ///< the number of the next run
  std::uint64_t stalled_work = 0;   ///< spent on the smallest graphs without a gain
  std::uint64_t explored_work = 0;  ///< spent on other descents
  /// The least size that any descent had after each number of exchanges.
  std::vector<std::uint64_t> least_sizes;

  /// `pending` are the runs that have been planned, and not yet applied.
  colour_run plan(std::size_t rank, const std::vector<colour_run>& pending) {
    const descent* leader = leading(pending);
    // The work of pending runs is not known yet, so only about half of them may explore.
    const bool may_explore =
        explored_work < stalled_work &&
        2 * std::ranges::count(pending, true, &colour_run::explores) <= std::ssize(pending);
    if (leader != nullptr && !may_explore) return {planned++, *leader, false};
    for (const descent& each : descents) {
      if (&each != leader && !each.is_retired && runs_on(each, pending) == 0)
        return {planned++, each, leader != nullptr};
    }
    descents.push_back({planned, keyed_points(rank)});
    return {planned++, descents.back(), leader != nullptr};
  }

  void apply(colour_run run) {
    if (run.explores) explored_work += run.work;
    const auto own = std::ranges::find(descents, run.state.id, &descent::id);
    if (own == descents.end()) return;
    if (!own->is_exchanging()) {
      *own = std::move(run.state);
      if (own->is_exchanging()) own->smallest = own->points.size();
      return;
    }
    ++own->exchanges;
    own->shrinking.conflicts = run.state.shrinking.conflicts;
    if (run.state.points.size() < own->smallest) {
      own->smallest = run.state.points.size();
      own->stalls = 0;
    } else {
      ++own->stalls;
      own->shrinking.least_batch *= 0.6;
      // A few failures in a row are usual, even while a graph still shrinks quickly.
      if (!run.explores && own->stalls > 3) stalled_work += run.work;
    }
    if (run.state.points.size() <= own->tolerated_size()) own->points = std::move(run.state.points);
    if (!own->is_retired) own->is_retired = lags_behind(*own);
    forget_a_retired_descent();
  }

  /// Goes on from a refuted graph that no finished run gave, if it is smaller than all of theirs.
  void adopt(const keyed_points& refuted) {
    descent adopted{mix(refuted.size(), planned), refuted, descent::stage::exchanging};
    adopted.smallest = refuted.size();
    for (const descent& each : descents) {
      if (each.smallest <= adopted.smallest) return;
      adopted.shrinking.conflicts = std::max(adopted.shrinking.conflicts, each.shrinking.conflicts);
    }
    adopted.is_retired = true;
    descents.push_back(std::move(adopted));
    forget_a_retired_descent();
  }

 private:
  static double runs_on(const descent& own, const std::vector<colour_run>& pending) {
    return static_cast<double>(
        std::ranges::count(pending, own.id, [](const colour_run& run) { return run.state.id; }));
  }

  /// The descent with the smallest graph, or null if none has reached its exchanges. A graph counts
  /// as larger if it has stalled for long, or if other threads are working on it.
  const descent* leading(const std::vector<colour_run>& pending) const {
    const auto cost = [&](const descent& each) {
      return static_cast<double>(each.smallest) *
             (1 + static_cast<double>(each.stalls) / 500 + runs_on(each, pending) / 20);
    };
    const auto best = std::ranges::min_element(descents, {}, cost);
    return best != descents.end() && best->is_exchanging() ? &*best : nullptr;
  }

  /// Sizes vary widely in the first exchanges, so the allowance is wider there.
  bool lags_behind(const descent& own) {
    if (least_sizes.size() < own.exchanges) least_sizes.resize(own.exchanges, own.smallest);
    std::uint64_t& least = least_sizes[own.exchanges - 1];
    least = std::min(least, own.smallest);
    const double allowance = 1.1 + 2 / static_cast<double>(own.exchanges);
    return own.stalls >= 8 ||
           static_cast<double>(own.smallest) > allowance * static_cast<double>(least);
  }

  void forget_a_retired_descent() {
    constexpr int most_retired = 8;
    if (std::ranges::count(descents, true, &descent::is_retired) <= most_retired) return;
    descents.erase(std::ranges::max_element(
        descents, {}, [](const descent& each) { return each.is_retired ? each.smallest : 0; }));
  }
};

}  // namespace udg::detail
