#pragma once

// A *site* is a point of the lattice that is next to a graph, and is not in it.

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "analysis/shrinking/admission.hpp"
#include "analysis/shrinking/context.hpp"

namespace udg::detail {

struct colouring_site {
  std::uint64_t key = 0;
  std::uint32_t neighbour = 0;     ///< The site is this vertex plus the unit vector `unit`.
  std::uint32_t colours_seen = 0;  ///< has a bit for the colour of each neighbour
  std::uint16_t unit = 0;
  std::uint16_t degree = 0;
};

/// Lists sites. There are as many sums as points times unit vectors, which is too many for one
/// table in the processor's cache. So the range of the keys is cut into slices, and each slice is
/// counted alone. If the points are sorted by key, the sums with one unit vector pass through the
/// slices in order.
class site_finder {
 public:
  /// `colouring` may be empty.
  site_finder(const keyed_points& points, std::span<const std::uint8_t> colouring,
              const step_context& context)
      : context_(context) {
    for (std::uint32_t v = 0; v < points.size(); ++v)
      sorted_.push_back({points.key(v), v, colouring.empty() ? 0 : 1U << colouring[v]});
    std::ranges::sort(sorted_, {}, [](const source& each) { return each.key; });
    const keyed_points& units = context.goal.units;
    for (std::uint32_t u = 0; u < units.size(); ++u) add_cursor(units.key(u));
    add_cursor(0);
    // The sums wrap round at 2⁶⁴, so a cursor may go on into a second copy of the list.
    sorted_.resize(2 * std::size_t{points.size()});
    std::copy_n(sorted_.begin(), points.size(), sorted_.begin() + points.size());
    const std::size_t sums = points.size() * cursors_.size();
    while ((sums >> slice_bits_) > std::max<std::size_t>(2000, 20 * cursors_.size())) ++slice_bits_;
    resize_table(static_cast<int>(std::bit_width(sums >> slice_bits_)) + 1);
  }

  /// Visits each site that has at least `least_degree` neighbours. This may be called only once.
  template <std::invocable<const colouring_site&> Visit>
  void for_each(std::uint32_t least_degree, Visit visit) {
    std::vector<std::size_t> ends(cursors_.size());
    for (std::uint64_t slice = 0; slice >> slice_bits_ == 0; ++slice) {
      context_.poll();
      std::size_t sums = 0;
      for (std::size_t u = 0; u < cursors_.size(); ++u) {
        ends[u] = end_of_slice(cursors_[u], slice);
        sums += ends[u] - cursors_[u].next;
      }
      while (5 * sums > 3 * table_.size()) resize_table(table_bits_ + 1);
      for (std::size_t u = 0; u < cursors_.size(); ++u) count_sums(u, ends[u]);
      for (const std::uint32_t slot : used_slots_) {
        colouring_site& site = table_[slot];
        if (site.degree >= least_degree && site.degree != taken) visit(site);
        site.degree = 0;
      }
      used_slots_.clear();
    }
  }

 private:
  /// The degree that marks a point of the graph.
  static constexpr std::uint16_t taken = UINT16_MAX;

  struct source {
    std::uint64_t key;
    std::uint32_t vertex;
    std::uint32_t colour_bit;
  };

  /// Runs through the sums with one vector. The last cursor has the vector 0.
  struct cursor {
    std::uint64_t step;
    std::size_t next;
    std::size_t end;
  };

  void add_cursor(std::uint64_t step) {
    const auto first = std::ranges::partition_point(
        sorted_, [&](const source& each) { return each.key < 0 - step; });
    const auto place = static_cast<std::size_t>(first - sorted_.begin());
    cursors_.push_back({step, place, place + sorted_.size()});
  }

  void resize_table(int bits) {
    table_bits_ = bits;
    table_.resize(std::size_t{1} << bits);
  }

  std::size_t end_of_slice(const cursor& at, std::uint64_t slice) const {
    std::size_t end = at.next;
    while (end < at.end && (sorted_[end].key + at.step) >> (64 - slice_bits_) == slice) ++end;
    return end;
  }

  void count_sums(std::size_t u, std::size_t end) {
    const std::uint64_t step = cursors_[u].step;
    const std::size_t last_slot = table_.size() - 1;
    for (std::size_t i = std::exchange(cursors_[u].next, end); i < end; ++i) {
      const std::uint64_t key = sorted_[i].key + step;
      std::size_t slot = slot_of_key(key, table_bits_);
      while (table_[slot].degree != 0 && table_[slot].key != key) slot = (slot + 1) & last_slot;
      colouring_site& site = table_[slot];
      if (site.degree == 0) {
        site = {key, sorted_[i].vertex, 0, static_cast<std::uint16_t>(u)};
        used_slots_.push_back(static_cast<std::uint32_t>(slot));
      }
      site.colours_seen |= sorted_[i].colour_bit;
      site.degree = u + 1 == cursors_.size() ? taken : site.degree + 1;
    }
  }

  const step_context& context_;
  std::vector<source> sorted_;
  std::vector<cursor> cursors_;
  int slice_bits_ = 1;
  int table_bits_ = 0;
  std::vector<colouring_site> table_;
  std::vector<std::uint32_t> used_slots_;
};

struct site_choice {
  std::size_t count;
  std::uint32_t least_degree;
  /// If a colouring is given, the sites whose neighbours have the most colours come first.
  std::span<const std::uint8_t> colouring{};
};

/// Appends the sites of highest degree, with some noise, whatever the constraints say.
inline void append_sites(keyed_points& points, const site_choice& choice, step_context& context) {
  using ranked_site = std::pair<double, colouring_site>;
  const auto best_first = [](const ranked_site& each) {
    return std::pair(-each.first, each.second.key);
  };
  std::vector<ranked_site> best;
  const auto keep_the_best = [&] {
    if (best.size() <= choice.count) return;
    std::ranges::nth_element(best, best.begin() + choice.count, {}, best_first);
    best.resize(choice.count);
  };
  site_finder(points, choice.colouring, context)
      .for_each(std::max(choice.least_degree, 1U), [&](const colouring_site& site) {
        const double noise = 2 * context.random.uniform();
        best.emplace_back(100 * std::popcount(site.colours_seen) + site.degree + noise, site);
        if (best.size() > 2 * choice.count + 1000) keep_the_best();
      });
  keep_the_best();
  std::ranges::sort(best, {}, best_first);
  for (const auto& [rank, site] : best)
    points.push_sum(site.neighbour, context.goal.units, site.unit);
}

/// Appends those of the chosen sites that the constraints admit. Returns whether there were any.
inline bool add_sites(keyed_points& points, site_choice choice, step_context& context) {
  const std::size_t before = points.size();
  choice.count = std::min(choice.count, limits::colouring_vertices - before);
  append_sites(points, choice, context);
  points = admitted(std::move(points), context);
  return points.size() > before;
}

}  // namespace udg::detail
