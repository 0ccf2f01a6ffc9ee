#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "udg/search/detail/session.hpp"

namespace udg {

/// The most that pick_sizes() returns in a search up to this size.
inline std::size_t largest_pick(std::size_t max_vertices, const effort_tuning& tuning) {
  return max_vertices + 1 +
         std::max(max_vertices * tuning.overshoot_percent / 100,
                  max_vertices / tuning.stray_divisor);
}

/// What a strategy sees of the search during one run on one lattice.
class search_context {
 public:
  /// A run over all the sizes.
  search_context(detail::session& session, std::size_t lattice)
      : search_context(session, lattice, {session.leaders.sizes().front(), session.max_vertices},
                       session.runs_started / detail::bands_of(session.leaders.sizes()).size()) {}

  search_context(detail::session& session, std::size_t lattice,
                 std::pair<std::size_t, std::size_t> band, std::uint64_t experience)
      : session_(session),
        lattice_(lattice),
        own_lattice_(session.lattices[lattice]),
        band_(band),
        run_number_(session.runs_on(lattice)),
        experience_(experience),
        random_(mix(mix(session.seed, session.runs_started), lattice)) {}

  const any_lattice& lattice() const { return own_lattice_; }
  std::size_t max_vertices() const { return session_.max_vertices; }

  /// The least and the greatest size that this run is for. In a race they are close together.
  std::pair<std::size_t, std::size_t> band() const { return band_; }

  /// The number of runs started on this lattice before this one.
  std::uint64_t run_number() const { return run_number_; }

  /// About how many of those worked at the sizes of this one. Later runs can afford to be longer.
  std::uint64_t experience() const { return experience_; }

  /// Depends only on the seed, the run's number and the lattice's place.
  random_stream& random() { return random_; }

  /// The latest graph with the best count at n on this lattice; null if there is none.
  const record* leader(std::size_t n) const { return session_.leaders.leader(lattice_, n); }

  /// One of the classes that tie with the leader, where the search keeps several. It is valid until
  /// the next offer.
  const record* random_leader(std::size_t n) {
    const record* latest = leader(n);
    if (latest == nullptr || !session_.table.contains(n) || !counts_classes_at(n)) return latest;
    const std::vector<record>& classes = session_.table.classes(n);
    const record& drawn = classes[random_.below(classes.size())];
    return drawn.lattice() == lattice() && drawn.edges() == latest->edges() ? &drawn : latest;
  }

  /// Whether offer() would keep such a graph, so that a strategy can spare itself making it.
  bool would_keep(std::size_t n, std::size_t edges) const {
    return session_.leaders.would_keep(lattice_, n, edges, session_.table);
  }

  /// The sizes from `low` to `high` that the search was asked for, rising.
  std::span<const std::size_t> sizes_between(std::size_t low, std::size_t high) const {
    const std::vector<std::size_t>& all = session_.leaders.sizes();
    const auto first = std::ranges::lower_bound(all, low);
    return {first, std::upper_bound(first, all.end(), high)};
  }

  /// Counts the graph's edges, and keeps it if it is a record.
  void offer(graph candidate) { session_.offer(record(std::move(candidate))); }

  /// Takes the strategy's count of the edges along units() for now. A wrong count that reaches
  /// the results throws check_error there. Equal nonzero hashes promise isomorphic graphs.
  void offer(graph candidate, std::size_t edges, std::uint64_t hash = 0) {
    session_.offer(claim(std::move(candidate), edges), hash);
  }
  void offer(compact_graph candidate, std::size_t edges) {
    session_.offer(claim(std::move(candidate), edges));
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

  /// Whether the search keeps several of the graphs that tie at n.
  bool counts_classes_at(std::size_t n) const { return session_.table.cap(n) > 1; }

  const search_tuning& tuning() const { return session_.tuning; }

  /// Sizes of the band to work at, up to `largest`, the largest first, spread evenly over the
  /// effort that each deserves. See effort_tuning.
  std::vector<std::size_t> pick_sizes(std::size_t count, std::size_t largest = SIZE_MAX) {
    const std::size_t top = std::max(std::min(band_.second, largest), band_.first);
    const std::span<const std::size_t> wanted = sizes_between(band_.first, top);
    std::vector<std::size_t> choices(wanted.begin(), wanted.end());
    if (choices.empty()) choices.push_back(top);
    std::vector<std::uint64_t> total;
    for (const std::size_t n : choices) total.push_back(effort(n));
    for (std::size_t n = top + 1; n <= top + overshoot(top); ++n) {
      choices.push_back(n);
      total.push_back(total.back());
    }
    std::partial_sum(total.begin(), total.end(), total.begin());
    std::vector<std::size_t> sizes;
    for (std::size_t i = count; i-- > 0;) {
      const std::uint64_t point = (i * total.back() + random_.next() % total.back()) / count;
      sizes.push_back(strayed(choices[std::ranges::upper_bound(total, point) - total.begin()]));
    }
    std::ranges::sort(sizes, std::ranges::greater{});
    return sizes;
  }

  /// A size of the band at which several classes tie, each class being as likely as any other.
  std::optional<std::size_t> pick_tied_size(std::size_t largest = SIZE_MAX) {
    std::optional<std::size_t> picked;
    std::uint32_t total = 0;
    for (const std::size_t n : sizes_between(band_.first, std::min(band_.second, largest))) {
      if (!counts_classes_at(n) || leader(n) == nullptr || !session_.table.contains(n)) continue;
      const std::uint32_t classes = session_.table.classes(n).size();
      if (classes < 2 || classes >= session_.table.cap(n)) continue;
      total += classes;
      if (random_.below(total) < classes) picked = n;
    }
    return picked;
  }

 private:
  static bool is_small(std::size_t n) { return n <= detail::leader_board::always_kept; }

  std::size_t overshoot(std::size_t top) const {
    if (!session_.keeps_all_sizes || top != max_vertices() || !is_small(top)) return 0;
    return top * tuning().effort.overshoot_percent / 100 + 1;
  }

  std::size_t strayed(std::size_t n) {
    if (session_.keeps_all_sizes || !is_small(n) || !random_.percent(tuning().effort.stray_percent))
      return n;
    const std::size_t reach = n / tuning().effort.stray_divisor;
    return n - reach + random_.below(2 * reach + 2);
  }

  template <class Points>
    requires std::constructible_from<record, Points>
  record claim(Points points, std::size_t edges) const {
    return lattice().units_complete() ? record(std::move(points), edges)
                                      : record(std::move(points));
  }

  std::uint64_t effort(std::size_t n) const {
    const effort_tuning& rule = tuning().effort;
    // The second term gives a little more to the smallest sizes, which cost least.
    constexpr std::uint64_t scale = 1U << 24;
    const std::uint64_t usual =
        scale / std::max(n, rule.level_up_to) + scale / 8 / std::max<std::size_t>(n, 8);
    const std::uint64_t high = usual * rule.new_size_factor;
    const std::uint64_t low = usual / rule.trailing_divisor + 1;
    if (!session_.table.contains(n)) return high;
    const record* own = leader(n);
    // In a race, a large graph that trails is not kept.
    if (own == nullptr) return is_small(n) || !session_.races() ? high : low;
    return 100 * own->edges() >= rule.trailing_below_percent * session_.table.edges(n) ? usual
                                                                                       : low;
  }

  detail::session& session_;
  std::size_t lattice_;
  any_lattice own_lattice_;
  std::pair<std::size_t, std::size_t> band_;
  std::uint64_t run_number_;
  std::uint64_t experience_;
  random_stream random_;
  bool interrupted_ = false;
};

}  // namespace udg
