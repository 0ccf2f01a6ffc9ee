#pragma once

// Under a constraint a walker stays close to its size, so a good pattern would take long to reach
// other sizes. Growing and peeling a new leader greedily gives those sizes a start that annealing
// can finish.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "udg/search/context.hpp"
#include "udg/search/detail/constraint/starts.hpp"
#include "udg/search/detail/core/leaders.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

class leader_spreader {
 public:
  leader_spreader(search_context& context, host_test test)
      : context_(context), starts_(context.lattice(), std::move(test)) {
    for (const std::size_t n : context.sizes_between(1, context.max_vertices()))
      before_.emplace_back(n, edges_to_beat(context.leader(n)));
  }

  /// Finds each stretch of sizes whose leaders have improved since the constructor ran. Peels the
  /// smallest leader of the stretch, and grows the largest.
  void spread() {
    std::vector<std::size_t> improved;
    for (const auto& [n, edges] : before_) {
      if (edges_to_beat(context_.leader(n)) > edges) improved.push_back(n);
    }
    if (before_.size() == 1) return;
    // In a first run, also grow a graph from nothing. It is as round as can be, and annealing
    // seldom finds such a shape.
    if (std::ranges::all_of(before_, [](const auto& each) { return each.second < 1; })) {
      constrained_growth fresh = starts_.empty();
      fresh.grow_round();
      grow(std::move(fresh), leader_board::largest_small_size);
    }
    for (std::size_t i = 0; i < improved.size(); ++i) {
      const std::size_t n = improved[i];
      const bool is_first = i == 0 || improved[i - 1] != n - 1;
      const bool is_last = i + 1 == improved.size() || improved[i + 1] != n + 1;
      if (!is_first && !is_last) continue;
      if (!context_.keep_going()) return;
      if (context_.leader(n) == nullptr) continue;  // A race has dropped it meanwhile.
      constrained_growth leader = starts_.holding(context_.leader(n)->expanded());
      if (is_first) peel(leader);
      if (is_last) grow(std::move(leader), usual_patience);
    }
  }

 private:
  /// Growing or peeling ends after this many sizes in a row at which the graph does not lead.
  static constexpr std::size_t usual_patience = 30;

  /// Offers the graph if it leads. Returns whether it is worth going on.
  bool offer(std::span<const packed_point> points, std::size_t edges) {
    const std::size_t n = points.size();
    const record* leader = context_.leader(n);
    // A large size without a leader is left to the walkers, as each copy costs much.
    const bool leads = leader != nullptr ? edges > leader->edges() : leader_board::is_small(n);
    if (!leads || context_.sizes_between(n, n).empty()) return --patience_ > 0;
    patience_ = std::max(patience_, usual_patience);
    context_.offer(starts_.lattice().unpack(points), edges);
    return context_.keep_going();
  }

  void grow(constrained_growth growth, std::size_t patience) {
    patience_ = patience;
    while (growth.size() < context_.max_vertices() && growth.grow_to(growth.size() + 1) &&
           offer(growth.points(), growth.edges())) {
    }
  }

  void peel(const constrained_growth& whole) {
    patience_ = usual_patience;
    const auto [points, edges] = whole.peeled();
    for (std::size_t n = points.size(); n > 1 && offer({points.data(), n - 1}, edges[n - 1]);) --n;
  }

  search_context& context_;
  constrained_starts starts_;
  std::vector<std::pair<std::size_t, std::int64_t>> before_;  // Each size, with its leader's edges.
  std::size_t patience_ = 0;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
