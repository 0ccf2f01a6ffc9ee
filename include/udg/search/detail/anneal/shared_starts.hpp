#pragma once

// Starts are made on the host, which must not keep a GPU waiting. So the walkers of a large batch
// share their starts. Walkers with the same start still differ, by their seeds.

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

#include "udg/backend/detail/instalments.hpp"
#include "udg/search/context.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// The starts of one launch have about `points` points in all, but there are at least `fewest`
/// starts.
struct start_allowance {
  std::size_t points;
  std::size_t fewest;
};

/// `sizes` has the size of the start that each walker needs, or 0. Calls make(i) for some walkers
/// i. Returns, for each walker, the walker whose start it takes. If the search must stop, the
/// result is empty.
template <std::invocable<std::size_t> Make>
std::vector<std::size_t> share_starts(search_context& context,
                                      const std::vector<std::size_t>& sizes,
                                      start_allowance allowed, const Make& make) {
  const std::size_t points = std::accumulate(sizes.begin(), sizes.end(), std::size_t{0});
  const std::size_t needed = sizes.size() - std::count(sizes.begin(), sizes.end(), 0);
  const std::size_t sharers = std::min(points / allowed.points, needed / allowed.fewest);
  // A walker may take a start of another size only if every size between the two is wanted.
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
