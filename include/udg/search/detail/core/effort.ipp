#pragma once

// Which sizes a run works at.

#include "udg/search/context.hpp"

#include <algorithm>
#include <numeric>

#include "udg/detail/order.hpp"
#include "udg/search/detail/core/session.hpp"

namespace udg {

UDG_DETAIL_ONCE std::vector<std::size_t> search_context::pick_sizes(std::size_t count,
                                                                    std::size_t largest) {
  const std::size_t top = std::max(std::min(turn_.band.second, largest), turn_.band.first);
  const std::span<const std::size_t> wanted = sizes_between(turn_.band.first, top);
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
    sizes.push_back(
        strayed(choices[std::upper_bound(total.begin(), total.end(), point) - total.begin()]));
  }
  detail::sort_by(sizes, [](std::size_t n) { return ~n; });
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

UDG_DETAIL_ONCE std::size_t search_context::overshoot(std::size_t top) const {
  if (!session_.keeps_all_sizes || top != max_vertices() || !detail::leader_board::is_small(top))
    return 0;
  return detail::largest_pick(top) - top;
}

UDG_DETAIL_ONCE std::size_t search_context::strayed(std::size_t n) {
  constexpr std::uint32_t stray_percent = 50;
  // Under a constraint a walker stays too near its size to come back.
  if (session_.keeps_all_sizes || !detail::leader_board::is_small(n) || constraint() ||
      !random_.percent(stray_percent))
    return n;
  const std::size_t reach = n / 12;  // within largest_pick(n)
  return n - reach + random_.below(2 * reach + 2);
}

UDG_DETAIL_ONCE std::uint64_t search_context::effort(std::size_t n) const {
  constexpr std::uint64_t new_size_factor = 8;
  constexpr std::uint64_t trailing_below_percent = 99;  // of the record, on another lattice
  constexpr std::uint64_t trailing_divisor = 16;
  // The second term gives a little more to the smallest sizes, which cost least.
  constexpr std::uint64_t scale = 1U << 24;
  const std::uint64_t usual =
      scale / std::max(n, detail::largest_cheap_size) + scale / 8 / std::max<std::size_t>(n, 8);
  const std::uint64_t high = usual * new_size_factor;
  const std::uint64_t low = usual / trailing_divisor + 1;
  if (!session_.table.contains(n)) return high;
  const record* own = leader(n);
  // In a race, a large graph that trails is not kept.
  if (own == nullptr)
    return detail::leader_board::is_small(n) || !session_.leaders.is_selective() ? high : low;
  return 100 * own->edges() >= trailing_below_percent * session_.table.edges(n) ? usual : low;
}

}  // namespace udg
