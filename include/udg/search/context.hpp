#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "udg/search/session.hpp"

namespace udg {

/// What a strategy sees of the search during one run on one lattice.
class search_context {
 public:
  search_context(detail::session& session, std::size_t lattice)
      : session_(session),
        lattice_(lattice),
        random_(mix(mix(session.seed, session.runs_started), lattice)) {}

  const any_lattice& lattice() const { return session_.lattices[lattice_]; }
  std::size_t max_vertices() const { return session_.max_vertices; }

  /// The number of runs started before this one.
  std::uint64_t run_number() const { return session_.runs_started; }

  /// Depends only on the seed, the run's number and the lattice's place.
  random_stream& random() { return random_; }

  /// The latest graph with the best count at n on this lattice; null if there is none.
  const record* leader(std::size_t n) const {
    if (n > max_vertices()) return nullptr;
    const std::optional<record>& found = session_.leader(lattice_, n);
    return found ? &*found : nullptr;
  }

  /// Counts the graph's edges, and keeps it if it is a record.
  void offer(graph candidate) { session_.offer(record(std::move(candidate))); }

  /// Takes the strategy's count of the edges along units() for now. A wrong count that reaches
  /// the results throws check_error there. Equal nonzero hashes promise isomorphic graphs.
  void offer(graph candidate, std::size_t edges, std::uint64_t hash = 0) {
    session_.offer(lattice().units_complete() ? record(std::move(candidate), edges)
                                              : record(std::move(candidate)),
                   hash);
  }

  /// A strategy asks this often, and returns soon after it says no.
  bool keep_going() {
    interrupted_ = !session_.keep_going();
    return !interrupted_;
  }

  bool interrupted() const { return interrupted_; }

  work_done& work() { return session_.work; }

  bool wants_kept_graphs() const { return static_cast<bool>(session_.observer.on_kept); }
  void report_kept(const kept_graphs& graphs) const {
    if (wants_kept_graphs()) session_.observer.on_kept(graphs);
  }

  /// Sizes to work at, the largest first, spread evenly over the effort that each deserves. Large n
  /// cost more, so they come less often, and so do n at which another lattice is well ahead.
  /// They go a tenth past max_vertices(), so that the last sizes are also reached from above.
  std::vector<std::size_t> pick_sizes(std::size_t count) {
    std::vector<std::uint64_t> total(max_vertices() + max_vertices() / 10 + 2);
    for (std::size_t n = 1; n < total.size(); ++n) {
      total[n] = total[n - 1] + effort(std::min(n, max_vertices()));
    }
    std::vector<std::size_t> sizes;
    for (std::size_t i = count; i-- > 0;) {
      const std::uint64_t point = (i * total.back() + random_.next() % total.back()) / count;
      sizes.push_back(std::ranges::upper_bound(total, point) - total.begin());
    }
    return sizes;
  }

 private:
  std::uint64_t effort(std::size_t n) const {
    const std::uint64_t base =
        (1U << 24) / std::max<std::size_t>(n, 128) + (1U << 21) / std::max<std::size_t>(n, 8);
    const record* own = leader(n);
    if (own == nullptr) return 8 * base;
    return 100 * own->edges() >= 99 * session_.table.edges(n) ? base : base / 16;
  }

  detail::session& session_;
  std::size_t lattice_;
  random_stream random_;
  bool interrupted_ = false;
};

}  // namespace udg
