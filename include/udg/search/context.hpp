#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "udg/random.hpp"
#include "udg/records/standing.hpp"
#include "udg/search/race.hpp"
#include "udg/search/state.hpp"

namespace udg {
namespace detail {

class session;

/// One run on one lattice. The members of search_context explain it.
struct turn {
  std::size_t lattice;
  std::pair<std::size_t, std::size_t> band;
  std::uint64_t run_number;
  std::uint64_t experience;
  bool has_rivals = false;
};

/// The greatest size that pick_sizes() returns in a search up to `max_vertices`. It goes a tenth
/// further, so that the largest size is reached from above too.
inline std::size_t largest_pick(std::size_t max_vertices) {
  return max_vertices + max_vertices / 10 + 1;
}

}  // namespace detail

inline std::size_t largest_pick(std::size_t max_vertices, const effort_tuning&) {
  return detail::largest_pick(max_vertices);
}

/// What a strategy sees of the search during one run on one lattice.
class search_context {
 public:
  search_context(detail::session& session, const detail::turn& turn);

  const any_lattice& lattice() const { return own_lattice_; }
  std::size_t max_vertices() const;

  /// The least and the greatest size that this run is for. In a race they are close together.
  std::pair<std::size_t, std::size_t> band() const { return turn_.band; }

  /// The number of runs started on this lattice before this one.
  std::uint64_t run_number() const { return turn_.run_number; }

  /// About how many of those worked at the sizes of this one. Later runs can afford to be longer.
  std::uint64_t experience() const { return turn_.experience; }

  /// The library's own: whether other lattices race this one.
  bool has_rivals_() const { return turn_.has_rivals; }

  /// The library's own: what is left of a budget in time, unless there is one in runs too.
  std::optional<double> seconds_left_() const;

  /// Depends only on the seed, the run's number and the lattice's place.
  random_stream& random() { return random_; }

  /// The latest graph with the best count at n on this lattice; null if there is none.
  const record* leader(std::size_t n) const;

  /// One of the classes that tie with the leader, where the search keeps several. It is valid until
  /// the next offer.
  const record* random_leader(std::size_t n);

  /// Whether offer() would keep such a graph, so that a strategy can spare itself making it.
  bool would_keep(std::size_t n, std::size_t edges) const;

  /// The sizes from `low` to `high` that the search was asked for, rising.
  std::span<const std::size_t> sizes_between(std::size_t low, std::size_t high) const;

  /// Counts the graph's edges, and keeps it if it is a record.
  void offer(graph candidate);

  /// Takes the strategy's count of the edges along units() for now. A wrong count that reaches
  /// the results throws check_error there. Equal nonzero hashes promise isomorphic graphs.
  void offer(graph candidate, std::size_t edges, std::uint64_t hash = 0);
  void offer(compact_graph candidate, std::size_t edges);

  /// Asks the constraint and the objective about each graph, unless they have seen it, and offers
  /// it. Under an objective, offer() does the same for one graph.
  void assess(std::span<graph_trial> trials);

  /// So many keep the threads busy, stay within the budget, and let the search stop soon.
  std::size_t trials_at_once() const;

  /// A strategy asks this often, and returns soon after it says no.
  bool keep_going();

  bool interrupted() const { return interrupted_; }

  work_done& work();

  bool wants_kept_graphs() const;
  void report_kept(const kept_graphs& graphs) const;

  /// Whether the search keeps several of the graphs that tie at n.
  bool counts_classes_at(std::size_t n) const;

  /// A graph that is offered must obey it. The library's moves do, if their settings have it.
  const any_constraint& constraint() const;

  /// The library's own: a move that was not given the constraint is about to offer graphs.
  void note_unconstrained_move_();

  /// The library's own: whether the search was given a start, or has a record, on any lattice.
  bool has_any_graph_() const;

  const search_tuning& tuning() const;

  /// Sizes of the band to work at, up to `largest`, the largest first, spread evenly over the
  /// effort that each deserves.
  std::vector<std::size_t> pick_sizes(std::size_t count, std::size_t largest = SIZE_MAX);

  /// A size of the band at which several classes tie, each class being as likely as any other.
  std::optional<std::size_t> pick_tied_size(std::size_t largest = SIZE_MAX);

 private:
  std::size_t overshoot(std::size_t top) const;
  std::size_t strayed(std::size_t n);
  std::uint64_t effort(std::size_t n) const;

  template <class Points>
    requires std::constructible_from<record, Points>
  record claim(Points points, std::size_t edges) const {
    return lattice().units_complete() ? record(std::move(points), edges)
                                      : record(std::move(points));
  }

  detail::session& session_;
  detail::turn turn_;
  any_lattice own_lattice_;
  random_stream random_;
  bool interrupted_ = false;
};

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/core/context.ipp"
#include "udg/search/detail/core/effort.ipp"
#endif
