#pragma once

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

/// One run on one lattice. The functions of search_context explain the members of the same names.
struct turn {
  std::size_t lattice;  // an index into the lattices of the search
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

/// What a strategy sees of the search during one run on one lattice.
class search_context {
 public:
  search_context(detail::session& session, const detail::turn& turn);

  const any_lattice& lattice() const { return lattice_; }
  std::size_t max_vertices() const;
  const search_tuning& tuning() const;

  /// Every graph that is offered must obey this constraint. A stepper or an annealer obeys it if it
  /// was made from the context, or if its settings have the constraint.
  const any_constraint& constraint() const;

  /// The least and the greatest size that this run is for. In a race they are close together.
  std::pair<std::size_t, std::size_t> band() const { return turn_.band; }

  /// Whether other lattices race this one in the band.
  bool has_rivals() const { return turn_.has_rivals; }

  /// The number of runs started on this lattice before this one.
  std::uint64_t run_number() const { return turn_.run_number; }

  /// About how many earlier runs on this lattice worked at the sizes of this run. Later runs can
  /// afford to be longer.
  std::uint64_t experience() const { return turn_.experience; }

  /// The numbers depend only on the seed, the run's number and the lattice's place in the search.
  random_stream& random() { return random_; }

  /// The sizes from `low` to `high` that the search was asked for, in rising order.
  std::span<const std::size_t> sizes_between(std::size_t low, std::size_t high) const;

  /// Picks `count` sizes to work at, the largest first, from those of the band up to `largest`.
  /// Each size is picked in proportion to the effort that it deserves. A pick may also be a size
  /// near one that was asked for.
  std::vector<std::size_t> pick_sizes(std::size_t count, std::size_t largest = SIZE_MAX);

  /// Picks a size of the band at which several classes tie, in proportion to their number.
  std::optional<std::size_t> pick_tied_size(std::size_t largest = SIZE_MAX);

  /// Whether the search keeps several of the graphs that tie at n.
  bool counts_classes_at(std::size_t n) const;

  /// Whether the search was given a start graph, or has a record, on any lattice.
  bool has_any_graph() const;

  /// The latest of the best graphs of n points on this lattice, or null if there is none.
  const record* leader(std::size_t n) const;

  /// One of the classes that tie with the leader, where the search keeps several. The pointer is
  /// valid until the next offer.
  const record* random_leader(std::size_t n);

  /// Whether offer() would keep such a graph. A strategy need not build a graph that it would not.
  bool would_keep(std::size_t n, std::size_t edges) const;

  /// Counts the graph's edges, and keeps it if it is a record.
  void offer(graph candidate);

  /// These two trust the strategy's count of the edges along units() for now. If a wrong count
  /// reaches the results, the search throws check_error. Graphs with equal nonzero hashes must be
  /// isomorphic.
  void offer(graph candidate, std::size_t edges, std::uint64_t hash = 0);
  void offer(compact_graph candidate, std::size_t edges);

  /// Asks the constraint and the objective about each graph that they have not seen, and offers the
  /// graph. Under an objective, offer() does the same for one graph.
  void assess(std::span<graph_trial> trials);

  /// How many trials to give to one call of assess(). That many keep the threads busy, stay within
  /// the budget, and let the search stop soon.
  std::size_t trials_at_once() const;

  /// A strategy calls this often, and returns soon after the answer is false.
  bool keep_going();

  /// Whether the latest keep_going() returned false.
  bool interrupted() const { return interrupted_; }

  /// What is left of a budget in time. It is empty if the budget has no time, and also if it has a
  /// number of runs, since the results must then not depend on the clock.
  std::optional<double> seconds_left() const;

  /// The counters of the whole search, to which a strategy adds its own work.
  work_done& work();

  /// Whether report_kept() would pass graphs on to an observer's on_kept.
  bool wants_kept_graphs() const;
  void report_kept(const kept_graphs& graphs) const;

 private:
  detail::session& session_;
  detail::turn turn_;
  any_lattice lattice_;
  random_stream random_;
  bool interrupted_ = false;
};

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/core/context.ipp"
#include "udg/search/detail/core/effort.ipp"
#endif
