#pragma once

// Starts are made on the host, which must not keep a GPU waiting. So the walkers of a large batch
// share them, and part ways by their seeds.

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

#include "udg/backend/detail/instalments.hpp"
#include "udg/search/context.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// About so many points are made for a launch, but no fewer starts than `fewest`.
struct start_allowance {
  std::size_t points;
  std::size_t fewest;
};

/// `sizes` has the size of the start that each walker needs, or 0. Calls make(i) for some walkers,
/// and returns for each the one whose start it takes. If the search must stop, it returns none.
template <std::invocable<std::size_t> Make>
std::vector<std::size_t> share_starts(search_context& context,
                                      const std::vector<std::size_t>& sizes,
                                      start_allowance allowed, const Make& make) {
  const std::size_t points = std::accumulate(sizes.begin(), sizes.end(), std::size_t{0});
  const std::size_t needed = sizes.size() - std::count(sizes.begin(), sizes.end(), 0);
  const std::size_t sharers = std::min(points / allowed.points, needed / allowed.fewest);
  // A walker may move to another size only within a stretch that is wanted whole.
  const auto may_take = [&](std::size_t own, std::size_t other) {
    const auto [low, high] = std::minmax(own, other);
    return low == high || context.sizes_between(low, high).size() > high - low;
  };
  std::vector<std::size_t> owners(sizes.size());
  std::vector<std::size_t> makers;
  for (std::size_t i = 0, taken = 0; i < sizes.size(); ++i) {
    owners[i] = i;
    if (sizes[i] == 0) continue;
    if (makers.empty() || taken >= sharers || !may_take(sizes[i], sizes[makers.back()])) {
      makers.push_back(i);
      taken = 0;
    }
    owners[i] = makers.back();
    ++taken;
  }
  const auto go_on = [&] { return context.keep_going(); };
  if (!makers.empty() &&
      for_each_while(makers.size(), go_on, [&](std::size_t i) { make(makers[i]); }) < makers.size())
    return {};
  return owners;
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
