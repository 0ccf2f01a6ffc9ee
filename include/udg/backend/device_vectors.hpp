#pragma once

// Thrust's vectors without Thrust's threads. Its OpenMP regions ignore a container's quota, wait
// for every core, and hang in the child of a process that has opened one.

#include "udg/backend/backend.hpp"

#include <thrust/device_vector.h>
#include <thrust/scan.h>

#include <concepts>
#include <cstddef>
#include <span>
#include <type_traits>
#include <vector>

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// While it lives, Thrust's calls on the host stay on this thread.
class thrust_alone {
#ifdef UDG_DETAIL_OPENMP
 public:
  thrust_alone() { omp_set_num_threads(1); }
  thrust_alone(const thrust_alone&) = delete;
  thrust_alone& operator=(const thrust_alone&) = delete;
  ~thrust_alone() { omp_set_num_threads(threads_); }

 private:
  int threads_ = omp_get_max_threads();
#endif
};

template <class T>
  requires std::is_trivially_copyable_v<T>
thrust::device_vector<T> device_zeros(std::size_t count) {
  [[maybe_unused]] const thrust_alone alone;
  return thrust::device_vector<T>(count);
}

/// Replaces each count by the sum of those before it, and returns the last such sum.
template <std::integral T>
T counts_to_offsets(thrust::device_vector<T>& counts) {
  [[maybe_unused]] const thrust_alone alone;
  thrust::exclusive_scan(counts.begin(), counts.end(), counts.begin());
  return counts.back();
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND

namespace udg::inline UDG_DETAIL_BACKEND {

template <class T>
  requires std::is_trivially_copyable_v<T>
thrust::device_vector<T> copy_to_device(std::span<const T> values) {
  thrust::device_vector<T> copy = detail::device_zeros<T>(values.size());
  detail::copy_bytes(thrust::raw_pointer_cast(copy.data()), values.data(), values.size_bytes());
  return copy;
}

template <class T>
  requires std::is_trivially_copyable_v<T>
thrust::device_vector<T> copy_to_device(const std::vector<T>& values) {
  return copy_to_device(std::span<const T>(values));
}

template <class T>
  requires std::is_trivially_copyable_v<T>
std::vector<T> copy_to_host(const thrust::device_vector<T>& values) {
  std::vector<T> copy(values.size());
  detail::fetch_bytes(copy.data(), thrust::raw_pointer_cast(values.data()),
                      copy.size() * sizeof(T));
  return copy;
}

}  // namespace udg::inline UDG_DETAIL_BACKEND
