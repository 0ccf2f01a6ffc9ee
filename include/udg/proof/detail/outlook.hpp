#pragma once

// The table of docs/proof-argument.md. It says which graphs can still grow to the goal, judging by
// their degrees alone, and is worked out backwards from the goal. The rules have the numbers that
// they have on that page.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "udg/proof/detail/excess.hpp"

namespace udg::detail::proving {

/// What the least degree of a graph does when a vertex of least degree and delay is removed.
enum class trend : std::uint8_t { falls, stays, rises };

inline constexpr std::array all_trends{trend::falls, trend::stays, trend::rises};

/// The trend of a graph that is not blocked, from its own least degree and its parent's.
inline trend trend_from(int least_degree, int least_degree_of_parent) {
  return static_cast<trend>(1 + std::clamp(least_degree_of_parent - least_degree, -1, 1));
}

/// The key under which the table looks a graph up. The default is that of a single point.
struct profile {
  int vertices = 1;
  int edges = 0;
  int least_degree = 0;
  trend next = trend::rises;
};

/// Rule 6 looks at most this many vertices ahead. A longer run counts as one of this length.
inline constexpr int longest_run = 3;

/// The least degree of an empty set of vertices. It is above every degree.
inline constexpr int no_degree = 63;

/// The degrees that a graph's next vertex may have on the way to the goal, with a bit for each.
struct openings {
  std::uint64_t all = 0;
  /// The same degrees, by the length of the run that the next vertex would begin. The length 0
  /// means that the next graph is blocked.
  std::array<std::uint64_t, longest_run + 1> by_run{};

  bool may_block(int degree) const { return (by_run[0] >> degree & 1) != 0; }

  /// `degree` must be one of `all`.
  int shortest_run(int degree) const {
    int run = 0;
    while ((by_run[run] >> degree & 1) == 0) ++run;
    return run;
  }
};

class outlook {
 public:
  /// The goal is most.size() points with at least `goal_edges` edges. For each smaller size k,
  /// most[k] is the most edges that k points can have.
  outlook(std::span<const std::size_t> most, std::size_t goal_edges, std::size_t unit_count)
      : most_(most.begin(), most.end()),
        goal_(static_cast<int>(most.size())),
        degree_count_(static_cast<int>(std::min(unit_count + 1, most.size()))) {
    // Rule 1 bounds the edges at the goal by averaging, which is Schade's lemma.
    most_.push_back(goal_ <= 2 ? goal_ - 1 : most_.back() * goal_ / (goal_ - 2));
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
              allow({k, e, d, next}, {.limit = excess::without_limit()});
            if (k > 1) look_back({k, e, d, next});
          }
        }
      }
    }
  }

  int goal() const { return goal_; }

  /// The highest degree that any vertex may have when it joins.
  int highest_degree() const { return highest_degree_; }

  /// The openings of a graph, which must be the single point or one that openings led to.
  /// `cut_degree` is the least degree of its cut vertices. At the goal, `all` is 1.
  openings after(const profile& own, excess x, int cut_degree = no_degree) const {
    openings open;
    for (const entry& each : cells_[index_of(own)])
      open.by_run[each.run] |= std::uint64_t{x.is_within(each.limit)} << each.degree;
    // Rule 5: a new vertex of degree d makes a blocked graph only if a cut vertex has degree ≤ d.
    open.by_run[0] &= UINT64_MAX << cut_degree;
    for (const std::uint64_t degrees : open.by_run) open.all |= degrees;
    return open;
  }

 private:
  /// A graph whose excess is within `limit` may get a next vertex of this degree, which begins a
  /// run of this length. At the goal there is no next vertex, and the degree is 0.
  struct entry {
    excess limit;
    int degree = 0;
    int run = 1;

    bool covers(const entry& other) const {
      return degree == other.degree && run == other.run && other.limit.is_within(limit);
    }
  };

  std::size_t index_of(const profile& own) const {
    const std::size_t row = (first_row_[own.vertices] + own.edges) * least_count_;
    return (row + own.least_degree) * all_trends.size() + static_cast<std::size_t>(own.next);
  }

  /// The number s of the argument: the excess over d + 1, less the number of vertices of the least
  /// degree d.
  static int surplus(const profile& own) {
    return 2 * own.edges - (own.least_degree + 1) * own.vertices;
  }

  /// Makes the entries for the parents of the graphs that have this profile. By Rule 2, a limit on
  /// the excess of a graph holds for its parent too.
  void look_back(const profile& own) {
    for (const entry& onward : cells_[index_of(own)]) {
      look_back_if_unblocked(own, onward);
      look_back_if_blocked(own, onward);
    }
  }

  void look_back_if_unblocked(const profile& own, const entry& onward) {
    const auto [k, e, d, next] = own;
    const int run = onward.degree == d + 1 ? std::min(onward.run + 1, longest_run) : 1;
    for (int before = d - 1; before < least_count_; ++before) {
      if (trend_from(d, before) != next) continue;
      for (const trend earlier : all_trends) {
        excess limit = onward.limit;
        const bool has_delay_two = next == trend::stays && earlier != trend::falls;
        if (!has_delay_two || limit_delay_two(own, limit))
          allow({k - 1, e - d, before, earlier}, {limit, d, run});
      }
    }
  }

  void look_back_if_blocked(const profile& own, const entry& onward) {
    for (int d = own.least_degree; d < degree_count_; ++d) {
      excess limit = onward.limit;
      if (!limit_blocked(own, d, limit)) continue;
      for (int before = 1; before <= own.least_degree; ++before) {
        for (const trend earlier : all_trends)
          allow({own.vertices - 1, own.edges - d, before, earlier}, {limit, d, 0});
      }
    }
  }

  /// Rule 4: where all the vertices of the least degree d have delay 2, no vertex of degree d + 1
  /// is adjacent to two of them. Tightens `limit`, and returns whether there can be such a graph.
  static bool limit_delay_two(const profile& own, excess& limit) {
    const int d = own.least_degree;
    const int room = own.vertices + (d + 1) * surplus(own);
    return room >= 0 && limit.limit_to(d + 2, room / d);
  }

  /// Rule 5: whether a graph can be blocked, with this profile and a first vertex of degree d. If
  /// so, tightens `limit`. Lemma 9 writes g for `cut_degree`, a for `side` and j for `touching`.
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

  /// Adds an entry, with its limits tightened by Rule 3, unless Rule 1 or 3 refutes it.
  void allow(const profile& own, entry added) {
    const auto [k, e, d, next] = own;
    if (e < k - 1 || e > most_[k] || (d == 0) != (k == 1)) return;
    excess& limit = added.limit;
    const int most_of_least_degree = next == trend::rises            ? 1
                                     : next == trend::stays && d > 0 ? e / d
                                                                     : k;
    if (!limit.limit_to(d, 2 * e - d * k) ||
        !limit.limit_to(d + 1, surplus(own) + most_of_least_degree) ||
        (next == trend::rises && surplus(own) + 1 < d) || !limit.admits(k, e))
      return;
    highest_degree_ = std::max(highest_degree_, added.degree);
    std::vector<entry>& cell = cells_[index_of(own)];
    if (std::ranges::any_of(cell, [&](const entry& each) { return each.covers(added); })) return;
    std::erase_if(cell, [&](const entry& each) { return added.covers(each); });
    cell.push_back(added);
  }

  std::vector<int> most_;  // the most edges, by the number of vertices
  int goal_;
  int degree_count_;     // every degree is below this
  int least_count_ = 1;  // every least degree is below this
  int highest_degree_ = 1;
  std::vector<std::size_t> first_row_{0};  // by the number of vertices; a row is one edge count
  std::vector<std::vector<entry>> cells_;  // by index_of() a profile
};

}  // namespace udg::detail::proving
