#pragma once

// Thrust's sort on a GPU. Its OpenMP sort ends in a serial merge, and waits at barriers, so the
// host splits the values at pivots until each thread has a range to sort.

#include "udg/backend/backend.hpp"

#ifdef UDG_DETAIL_CUDA
#include <thrust/sort.h>
#include <thrust/system/cuda/execution_policy.h>
#endif

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "udg/backend/detail/buffer.hpp"
#include "udg/backend/team.hpp"

namespace udg::detail {

/// For one lane. It needs no memory.
template <std::copyable T>
UDG_KERNEL void shell_sort(T* values, std::uint32_t count) {
  for (std::uint32_t gap = count; gap > 1;) {
    gap = gap < 12 ? 1 : gap * 5 / 11;
    for (std::uint32_t i = gap; i < count; ++i) {
      const T value = values[i];
      std::uint32_t j = i;
      for (; j >= gap && value < values[j - gap]; j -= gap) values[j] = values[j - gap];
      values[j] = value;
    }
  }
}

/// Lanes run a bitonic network. All its comparisons point one way, so it takes any count.
template <kernel_team Team, std::copyable T>
UDG_INLINE void team_sort(const Team& team, T* values, std::uint32_t count) {
  if constexpr (Team::width == 1) {
    shell_sort(values, count);
  } else {
    for (std::uint32_t sorted = 1; sorted < count; sorted *= 2) {
      for (std::uint32_t half = sorted; half > 0; half /= 2) {
        const std::uint32_t to_partner = half == sorted ? 2 * half - 1 : half;
        team.for_each((count + half) / 2, [&](std::uint32_t pair) {
          const std::uint32_t low = pair + (pair & -half);
          const std::uint32_t high = low ^ to_partner;
          if (high >= count || !(values[high] < values[low])) return;
          const T moved = values[low];
          values[low] = values[high];
          values[high] = moved;
        });
      }
    }
  }
}

/// Moves the values below the median of a sample to the front, and returns their end.
template <std::copyable T>
T* split_at_pivot(T* first, T* end) {
  constexpr std::size_t samples = 31;
  if (first == end) return first;
  T sample[samples];
  for (std::size_t i = 0; i < samples; ++i) sample[i] = first[i * (end - first) / samples];
  shell_sort(sample, samples);
  return std::partition(first, end, [&](const T& value) { return value < sample[samples / 2]; });
}

inline namespace UDG_DETAIL_BACKEND {

/// Gives Thrust the one block that a sort needs, from memory that the caller keeps.
struct lender {
  using value_type = char;

  buffer<char>* memory;

  char* allocate(std::size_t bytes) const { return memory->reserve(bytes); }
  void deallocate(char*, std::size_t) const {}
};

/// Sorts device memory by operator<, without waiting for a GPU.
template <std::copyable T>
void sort_on_device(T* values, std::size_t count, [[maybe_unused]] buffer<char>& scratch) {
  meter().note_launch();
#ifdef UDG_DETAIL_CUDA
  thrust::sort(thrust::cuda::par_nosync(lender{&scratch}), values, values + count);
#else
  constexpr std::size_t least_per_thread = 128;
  std::vector<std::size_t> bounds{0, count};
  while (bounds.size() <= team_count() && count / bounds.size() >= least_per_thread) {
    std::vector<std::size_t> finer(2 * bounds.size() - 1, count);
    for_each_on_host(bounds.size() - 1, [&](std::size_t i) {
      finer[2 * i] = bounds[i];
      finer[2 * i + 1] = split_at_pivot(values + bounds[i], values + bounds[i + 1]) - values;
    });
    bounds = std::move(finer);
  }
  for_each_on_host(bounds.size() - 1,
                   [&](std::size_t i) { std::sort(values + bounds[i], values + bounds[i + 1]); });
#endif
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail
