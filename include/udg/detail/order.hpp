#pragma once

// One sort for all the short lists, since each std::sort costs a build half a second. It is stable
// without std::stable_sort, which makes Clang warn inside libstdc++ 12.

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <type_traits>
#include <utility>
#include <vector>

namespace udg::detail {

using index_order = bool (*)(const void* context, std::size_t a, std::size_t b);

[[gnu::noinline]] inline std::vector<std::size_t> sorted_indices(std::size_t count,
                                                                 index_order less,
                                                                 const void* context) {
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::vector<std::size_t> merged(count);
  for (std::size_t run = 1; run < count; run *= 2, order.swap(merged)) {
    for (std::size_t first = 0; first < count; first += 2 * run) {
      const std::size_t* middle = order.data() + std::min(first + run, count);
      std::merge(std::as_const(order).data() + first, middle, middle,
                 std::as_const(order).data() + std::min(first + 2 * run, count),
                 merged.data() + first,
                 [&](std::size_t a, std::size_t b) { return less(context, a, b); });
    }
  }
  return order;
}

/// By rising key. Equal ones keep their order.
template <std::movable T, std::invocable<const T&> Key>
void sort_by(std::vector<T>& values, const Key& key) {
  const auto less = [&](std::size_t a, std::size_t b) { return key(values[a]) < key(values[b]); };
  const index_order call = [](const void* context, std::size_t a, std::size_t b) -> bool {
    return (*static_cast<decltype(&less)>(context))(a, b);
  };
  std::vector<std::size_t> sources = sorted_indices(values.size(), call, &less);
  // Each cycle of the permutation is closed by swaps.
  for (std::size_t first = 0; first < sources.size(); ++first) {
    std::size_t at = first;
    for (; sources[at] != first; at = std::exchange(sources[at], at))
      std::swap(values[at], values[sources[at]]);
    sources[at] = at;
  }
}

}  // namespace udg::detail
