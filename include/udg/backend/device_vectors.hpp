#pragma once

// Makes and copies thrust::device_vectors without starting Thrust's own threads. Thrust's OpenMP
// regions ignore a container's quota of cores, and wait for every core. They also hang in a forked
// child if the parent process has already run one.

#include "udg/backend/backend.hpp"

#include <thrust/device_vector.h>
#include <thrust/scan.h>

#include <concepts>
#include <cstddef>
#include <span>
#include <type_traits>
#include <vector>

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// While an object of this class exists, Thrust's calls on the host run only on the calling thread.
class single_threaded_thrust {
#ifdef UDG_DETAIL_OPENMP
 public:
  single_threaded_thrust() { omp_set_num_threads(1); }
  single_threaded_thrust(const single_threaded_thrust&) = delete;
  single_threaded_thrust& operator=(const single_threaded_thrust&) = delete;
  ~single_threaded_thrust() { omp_set_num_threads(threads_); }

 private:
  int threads_ = omp_get_max_threads();
#endif
};

template <class T>
  requires std::is_trivially_copyable_v<T>
thrust::device_vector<T> device_zeros(std::size_t count) {
  [[maybe_unused]] const single_threaded_thrust one_thread;
  return thrust::device_vector<T>(count);
}

/// Replaces each count by the sum of the counts before it, and returns the last of these sums. That
/// is the total if the vector ends with a spare entry.
template <std::integral T>
T counts_to_offsets(thrust::device_vector<T>& counts) {
  [[maybe_unused]] const single_threaded_thrust one_thread;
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
