#pragma once

// Thrust's sort on a GPU. Its OpenMP sort ends in a serial merge, and waits at barriers, so the
// host deals the values into buckets by a sample, and sorts each bucket on a thread.

#include "udg/backend/backend.hpp"

#ifdef UDG_DETAIL_CUDA
#include <thrust/execution_policy.h>
#include <thrust/sort.h>
#endif

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "udg/backend/detail/crew.hpp"
#include "udg/backend/detail/lease.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

template <std::copyable T>
void sort_in_buckets(T* values, std::size_t count, std::size_t parts) {
  constexpr std::size_t samples_per_part = 8;
  std::vector<T> sample(parts * samples_per_part);
  for (std::size_t i = 0; i < sample.size(); ++i) sample[i] = values[i * count / sample.size()];
  std::sort(sample.data(), sample.data() + sample.size());

  std::vector<T> bounds;
  for (std::size_t part = 1; part < parts; ++part)
    bounds.push_back(sample[part * samples_per_part]);

  // Each part of the values is walked twice: to count for each bucket, and to deal.
  std::vector<std::size_t> places(parts * parts);
  const lease dealt(count * (sizeof(T) + sizeof(std::uint16_t)));
  auto* buckets = reinterpret_cast<std::uint16_t*>(dealt.data<T>() + count);
  const auto walk = [&](T* out) {
    for_each_on_host(parts, [&](std::size_t part) {
      std::vector<std::size_t> own(&places[part * parts], &places[part * parts] + parts);
      for (std::size_t i = count * part / parts, end = count * (part + 1) / parts; i < end; ++i) {
        if (out == nullptr)
          buckets[i] = std::upper_bound(bounds.begin(), bounds.end(), values[i]) - bounds.begin();
        const std::size_t place = own[buckets[i]]++;
        if (out != nullptr) out[place] = values[i];
      }
      std::copy(own.begin(), own.end(), &places[part * parts]);
    });
  };
  walk(nullptr);
  for (std::size_t i = 0, total = 0; i < places.size(); ++i)
    total += std::exchange(places[i % parts * parts + i / parts], total);
  walk(dealt.data<T>());

  const std::size_t* ends = &places[(parts - 1) * parts];
  for_each_on_host(parts, [&](std::size_t bucket) {
    const std::size_t first = bucket == 0 ? 0 : ends[bucket - 1];
    std::copy(dealt.data<T>() + first, dealt.data<T>() + ends[bucket], values + first);
    std::sort(values + first, values + ends[bucket]);
  });
}

/// Sorts device memory by operator<.
template <std::copyable T>
void sort_on_device(T* values, std::size_t count) {
  meter().note_launch();
#ifdef UDG_DETAIL_CUDA
  thrust::sort(thrust::device, values, values + count);
#else
  constexpr std::size_t least_per_part = 128;
  const std::size_t parts = std::min(4 * host_threads(), count / least_per_part);
  if (parts < 2 || host_threads() == 1) return std::sort(values, values + count);
  sort_in_buckets(values, count, parts);
#endif
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
