#pragma once

// Which graphs can still grow to the goal, judging by their degrees alone. It is worked out
// backwards from the goal. The rules have the numbers of docs/proofs.md.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "udg/proof/detail/excess.hpp"

namespace udg::detail::proving {

/// What the least degree does when the best vertex of least degree is removed.
enum class trend : std::uint8_t { falls, stays, rises };

inline constexpr std::array all_trends{trend::falls, trend::stays, trend::rises};

inline trend trend_from(int least_degree, int least_degree_without) {
  return static_cast<trend>(1 + std::clamp(least_degree_without - least_degree, -1, 1));
}

struct profile {
  int vertices = 1;
  int edges = 0;
  int least_degree = 0;
  trend next = trend::rises;
};

/// Bit d is set if a new vertex of degree d may lead to the goal.
struct openings {
  std::uint64_t all = 0;
  std::uint64_t blocked = 0;  ///< those that may also make a blocked graph
};

class outlook {
 public:
  /// The goal has most.size() points and at least `goal_edges`. k points have at most most[k]
  /// edges.
  outlook(std::span<const std::size_t> most, std::size_t goal_edges, std::size_t unit_count)
      : most_(most.begin(), most.end()),
        goal_(static_cast<int>(most.size())),
        degree_count_(static_cast<int>(std::min(unit_count + 1, most.size()))) {
    most_.push_back(goal_ <= 2 ? goal_ - 1 : most_.back() * goal_ / (goal_ - 2));  // Schade's lemma
    for (int k = 0; k <= goal_; ++k) {
      first_row_.push_back(first_row_.back() + most_[k] + 1);
      least_count_ = std::max(least_count_, 2 * most_[k] / std::max(k, 1) + 1);
    }
    cells_.resize(first_row_.back() * least_count_ * all_trends.size());
    for (int k = goal_; k >= 1; --k) {
      for (int e = 0; e <= most_[k]; ++e) {
        for (int d = 0; d < degree_count_ && d * k <= 2 * e; ++d) {
          for (const trend next : all_trends) {
            if (k == goal_ && static_cast<std::size_t>(e) >= goal_edges)
              allow({k, e, d, next}, excess::without_limit(), {.all = 1});
            if (k > 1) look_back({k, e, d, next});
          }
        }
      }
    }
  }

  int goal() const { return goal_; }

  /// Of any vertex, when it joins.
  int highest_degree() const { return highest_degree_; }

  /// For the first graph, or for one that openings led to. At the goal, `all` is 1.
  openings after(const profile& own, excess x) const {
    openings open;
    for (const way& each : cells_[index_of(own)]) {
      const std::uint64_t fits = x.is_within(each.limit) ? UINT64_MAX : 0;
      open.all |= each.open.all & fits;
      open.blocked |= each.open.blocked & fits;
    }
    return open;
  }

 private:
  struct way {
    excess limit;
    openings open;

    bool covers(const way& other) const {
      return other.limit.is_within(limit) && (other.open.all & ~open.all) == 0 &&
             (other.open.blocked & ~open.blocked) == 0;
    }
  };

  std::size_t index_of(const profile& own) const {
    const std::size_t row = (first_row_[own.vertices] + own.edges) * least_count_;
    return (row + own.least_degree) * all_trends.size() + static_cast<std::size_t>(own.next);
  }

  /// The excess over d + 1, less the number of vertices of the least degree d.
  static int surplus(const profile& own) {
    return 2 * own.edges - (own.least_degree + 1) * own.vertices;
  }

  /// Rule 2: a limit on the excess holds for the parent too.
  void look_back(const profile& own) {
    const auto [k, e, d, next] = own;
    for (const way& onward : cells_[index_of(own)]) {
      for (int before = d - 1; before < least_count_; ++before) {
        for (const trend earlier : all_trends) {
          excess limit = onward.limit;
          const bool stays_twice = next == trend::stays && earlier != trend::falls;
          if (trend_from(d, before) == next && (!stays_twice || limit_level_steps(own, limit)))
            allow_step({k - 1, e - d, before, earlier}, limit, d, false);
        }
      }
      for (int added = d; added < degree_count_; ++added) {
        excess limit = onward.limit;
        if (!limit_blocked(own, added, limit)) continue;
        for (int before = 1; before <= d; ++before) {
          for (const trend earlier : all_trends)
            allow_step({k - 1, e - added, before, earlier}, limit, added, true);
        }
      }
    }
  }

  /// Rule 4: a vertex of degree d + 1 has at most one neighbour of degree d.
  static bool limit_level_steps(const profile& own, excess& limit) {
    const int d = own.least_degree;
    const int room = own.vertices + (d + 1) * surplus(own);
    return room >= 0 && limit.limit_to(d + 2, room / d);
  }

  /// Rule 5: whether such a graph can be blocked, if its first vertex to go has degree d.
  bool limit_blocked(const profile& own, int d, excess& limit) const {
    const auto [k, e, least, next] = own;
    if (least < 2) return false;
    const int cut_degree = least < d ? d - 1 : d;
    for (int side = d; 2 * side < k; ++side) {
      const int touching = std::min(most_[side] + cut_degree - 1, most_[side + 1]);
      const int least_degree_sum = least < d ? d * side : (d + 1) * side - touching / d;
      const int rest = k - 1 - side;
      const int in_rest = e - cut_degree - most_[side];
      if (most_[side] + touching < least_degree_sum || in_rest > most_[rest] ||
          !limit.admits(rest, in_rest))
        continue;
      const int between = k - 2 * side;
      return least < d ? limit.limit_to(d, 2 * e - d * k + (d - least) * between)
                       : limit.limit_to(d + 1, surplus(own) + e / d + between);
    }
    return false;
  }

  void allow_step(const profile& parent, excess limit, int degree, bool is_blocked) {
    const std::uint64_t bit = std::uint64_t{1} << degree;
    if (allow(parent, limit, {bit, is_blocked ? bit : 0}))
      highest_degree_ = std::max(highest_degree_, degree);
  }

  /// Rules 1 and 3. Returns whether there can be such a graph.
  bool allow(const profile& own, excess limit, openings open) {
    const auto [k, e, d, next] = own;
    if (e < k - 1 || e > most_[k] || (d == 0) != (k == 1)) return false;
    const int of_least_degree = next == trend::rises            ? 1
                                : next == trend::stays && d > 0 ? e / d
                                                                : k;
    if (!limit.limit_to(d, 2 * e - d * k) ||
        !limit.limit_to(d + 1, surplus(own) + of_least_degree) ||
        (next == trend::rises && surplus(own) + 1 < d) || !limit.admits(k, e))
      return false;
    const way added{limit, open};
    std::vector<way>& ways = cells_[index_of(own)];
    if (std::ranges::none_of(ways, [&](const way& each) { return each.covers(added); })) {
      std::erase_if(ways, [&](const way& each) { return added.covers(each); });
      ways.push_back(added);
    }
    return true;
  }

  std::vector<int> most_;
  int goal_;
  int degree_count_;
  int least_count_ = 1;  // of least degrees
  int highest_degree_ = 1;
  std::vector<std::size_t> first_row_{0};  // by the number of vertices
  std::vector<std::vector<way>> cells_;    // by profile
};

}  // namespace udg::detail::proving
