#pragma once

// Rule 6 of docs/proof-argument.md. A run is a stretch of a chain in which the new vertices have
// the degrees d, d + 1, and so on, and each has the least degree when it joins. The vertices of a
// run are adjacent to each other, and each has d neighbours in the graph before the run. So that
// graph's free sites show whether a run can follow, and where it can begin.

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

#include "udg/proof/detail/chain.hpp"
#include "udg/proof/detail/outlook.hpp"

namespace udg::detail::proving {

class run_finder {
 public:
  /// A list of sites, which is valid until the next call of first_sites().
  using sites = std::span<const site* const>;

  run_finder(const chain& graph, std::size_t vertices)
      : graph_(graph),
        first_sites_(vertices * graph.where().units().size()),
        anchors_(graph.where().units().size()),
        partners_(anchors_.size()) {}

  /// The free sites of degree d at which a run of this length can begin. The length 0 stands for a
  /// child that may be blocked. Such a child still has no vertex of degree 1.
  sites first_sites(int d, int length) {
    const vertex_set must_join = graph_.up_to_degree(length == 0 ? 1 : d - 1);
    if (length >= 2 && must_join == 0) {
      // A vertex whose degree the run must raise leaves far fewer sites to try.
      for (int degree = d; degree < d + length - 1; ++degree) {
        const vertex_set too_low = graph_.up_to_degree(degree);
        if (too_low != 0) return first_sites_of_runs_at(first_of(too_low), d, length);
      }
    }
    const auto nearby =
        must_join != 0 ? graph_.sites_round(first_of(must_join)) : graph_.sites_from_degree(d);
    const sites found = select(nearby, d, must_join, first_sites_);
    if (length < 2) return found;
    std::size_t count = 0;
    for (const site* each : found) {
      if (can_begin(*each, length)) first_sites_[count++] = each;
    }
    return found.first(count);
  }

  /// Whether a run of 2 or 3 vertices can begin at this site.
  bool can_begin(const site& first, int length) {
    return any_run_through(first, length, [&](sites run) { return can_lead(first, run); });
  }

 private:
  static_assert(longest_run == 3, "any_run_through() knows only pairs and triangles");

  /// Copies the free sites of degree d that are adjacent to all of `must_join` into `selected`.
  static sites select(std::span<site* const> from, int d, vertex_set must_join,
                      std::vector<const site*>& selected) {
    std::size_t count = 0;
    // Most sites fail, in no predictable order, so this loop has no branch.
    for (const site* each : from) {
      selected[count] = each;
      count += each->is_free_with(d, must_join);
    }
    return {selected.data(), count};
  }

  /// Like first_sites(), where one site of every run must be adjacent to `vertex`.
  sites first_sites_of_runs_at(int vertex, int d, int length) {
    auto end = first_sites_.begin();
    for (const site* anchor : select(graph_.sites_round(vertex), d, 0, anchors_)) {
      any_run_through(*anchor, length, [&](sites run) {
        for (const site* each : run) {
          if (std::find(first_sites_.begin(), end, each) == end && can_lead(*each, run))
            *end++ = each;
        }
        return false;
      });
    }
    return {first_sites_.begin(), end};
  }

  /// Calls `accepts` with each set of sites that includes `anchor` and could be those of a run,
  /// until it returns true. With all those sites taken, no degree may be below d + length − 1.
  template <std::predicate<sites> Accepts>
  bool any_run_through(const site& anchor, int length, Accepts accepts) {
    const int d = anchor.degree();
    const vertex_set all_must_join = graph_.up_to_degree_with(anchor, d);
    const vertex_set one_must_join = graph_.up_to_degree_with(anchor, d + 1);
    std::size_t count = 0;
    for (const point unit : graph_.where().units()) {
      partners_[count] = &graph_.site_at(anchor.place() + unit);
      count += partners_[count]->is_free_with(d, all_must_join);
    }
    for (std::size_t i = 0; i < count; ++i) {
      const site* second = partners_[i];
      if (length == 2 && accepts(std::array{&anchor, second})) return true;
      for (std::size_t j = 0; length == 3 && j < i; ++j) {
        const site* third = partners_[j];
        if ((one_must_join & ~second->neighbours() & ~third->neighbours()) == 0 &&
            graph_.where().is_unit(third->place() - second->place()) &&
            accepts(std::array{&anchor, second, third}))
          return true;
      }
    }
    return false;
  }

  /// Whether a run on these sites can take `first` before the others. The run's second vertex must
  /// be a first vertex when it joins, so its weight is at most that of the vertex before it.
  bool can_lead(const site& first, sites run) const {
    const int own = weight(first);
    return std::ranges::any_of(
        run, [&](const site* other) { return other != &first && weight(*other) <= own; });
  }

  /// The sum of the degrees of a free site's neighbours.
  int weight(const site& free) const {
    int sum = 0;
    for (vertex_set left = free.neighbours(); left != 0; left = without_first(left))
      sum += graph_.degree(first_of(left));
    return sum;
  }

  const chain& graph_;
  // These are buffers of a fixed size. Only their first entries are in use.
  std::vector<const site*> first_sites_;
  std::vector<const site*> anchors_;
  std::vector<const site*> partners_;
};

}  // namespace udg::detail::proving
