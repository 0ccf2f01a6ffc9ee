#pragma once

// Which sizes a run works at.

#include "udg/search/context.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "udg/search/detail/core/session.hpp"

namespace udg {
namespace detail {

/// The weight with which a run on this lattice picks the size n. The weight falls like 1/n, since a
/// larger graph costs more. It is higher at a size without a graph, and lower where the lattice
/// trails another.
inline std::uint64_t effort_at(const session& search, std::size_t lattice, std::size_t n) {
  constexpr std::uint64_t scale = 1U << 24;
  constexpr std::uint64_t new_size_factor = 8;
  constexpr std::uint64_t trailing_divisor = 16;
  constexpr std::uint64_t trailing_below_percent = 99;  // of the record's edges
  // The second term gives a little more to the smallest sizes, which cost least.
  const std::uint64_t usual =
      scale / std::max(n, largest_cheap_size) + scale / 8 / std::max<std::size_t>(n, 8);
  const std::uint64_t high = usual * new_size_factor;
  const std::uint64_t low = usual / trailing_divisor + 1;
  if (!search.table.contains(n)) return high;
  const record* own = search.leaders.leader(lattice, n);
  // A race does not keep a large graph that trails, so a missing leader may mean either case.
  if (own == nullptr) return leader_board::is_small(n) || !search.is_race() ? high : low;
  return 100 * own->edges() >= trailing_below_percent * search.table.edges(n) ? usual : low;
}

/// In a search for a list of sizes, half of the picks move to a size nearby, so that the sizes of
/// the list are reached from both sides too.
inline std::size_t perhaps_nearby(const session& search, std::size_t n, random_stream& random) {
  // Under a constraint, a walker stays too near its first size to come back to n.
  if (search.leaders.wants_all_sizes() || !leader_board::is_small(n) || search.options.constraint ||
      !random.percent(50))
    return n;
  const std::size_t reach = n / 12;  // This stays within largest_pick(n).
  return n - reach + random.below(2 * reach + 2);
}

}  // namespace detail

UDG_DETAIL_ONCE std::vector<std::size_t> search_context::pick_sizes(std::size_t count,
                                                                    std::size_t largest) {
  const std::size_t top = std::max(std::min(turn_.band.second, largest), turn_.band.first);
  const std::span<const std::size_t> wanted = sizes_between(turn_.band.first, top);
  std::vector<std::size_t> choices(wanted.begin(), wanted.end());
  if (choices.empty()) choices.push_back(top);
  std::vector<std::uint64_t> total;
  for (const std::size_t n : choices)
    total.push_back(detail::effort_at(session_, turn_.lattice, n));
  const bool goes_past_top = session_.leaders.wants_all_sizes() && top == max_vertices() &&
                             detail::leader_board::is_small(top);
  for (std::size_t n = top + 1; goes_past_top && n <= detail::largest_pick(top); ++n) {
    choices.push_back(n);
    total.push_back(total.back());
  }
  std::partial_sum(total.begin(), total.end(), total.begin());
  // The total effort is cut into `count` equal parts, and one size is drawn from each.
  std::vector<std::size_t> sizes;
  for (std::size_t i = count; i-- > 0;) {
    const std::uint64_t point = (i * total.back() + random_.next() % total.back()) / count;
    const std::size_t n = choices[std::ranges::upper_bound(total, point) - total.begin()];
    sizes.push_back(detail::perhaps_nearby(session_, n, random_));
  }
  std::ranges::sort(sizes, std::greater{});
  return sizes;
}

UDG_DETAIL_ONCE std::optional<std::size_t> search_context::pick_tied_size(std::size_t largest) {
  std::optional<std::size_t> picked;
  std::uint32_t total = 0;
  for (const std::size_t n :
       sizes_between(turn_.band.first, std::min(turn_.band.second, largest))) {
    if (!counts_classes_at(n) || leader(n) == nullptr || !session_.table.contains(n)) continue;
    const std::uint32_t classes = session_.table.classes(n).size();
    if (classes < 2 || classes >= session_.table.cap(n)) continue;
    total += classes;
    if (random_.below(total) < classes) picked = n;
  }
  return picked;
}

}  // namespace udg
