#pragma once

// Thrust's own macro picks the backend. CMake sets it; a bare compiler gets the best it can run.
#ifndef THRUST_DEVICE_SYSTEM
#if defined(__CUDACC__)
#define THRUST_DEVICE_SYSTEM THRUST_DEVICE_SYSTEM_CUDA
#elif defined(_OPENMP)
#define THRUST_DEVICE_SYSTEM THRUST_DEVICE_SYSTEM_OMP
#else
#define THRUST_DEVICE_SYSTEM THRUST_DEVICE_SYSTEM_CPP
#endif
#endif

#include <thrust/detail/config.h>

#if THRUST_DEVICE_SYSTEM == THRUST_DEVICE_SYSTEM_CUDA
#ifndef __CUDACC__
#error "udg's CUDA backend needs nvcc: call udg_kernel_sources() on this file in CMake"
#endif
#include <cuda_runtime.h>
#define UDG_DETAIL_CUDA 1
#define UDG_DETAIL_BACKEND on_cuda
#elif THRUST_DEVICE_SYSTEM == THRUST_DEVICE_SYSTEM_OMP
#include <omp.h>
#define UDG_DETAIL_OPENMP 1
#define UDG_DETAIL_BACKEND on_openmp
#else
#define UDG_DETAIL_BACKEND on_serial
#endif

#ifdef __linux__
#include <sys/mman.h>
#endif

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
#include <string>
#include <string_view>
#include <utility>

#include "udg/backend/detail/quota.hpp"
#include "udg/backend/threads.hpp"
#include "udg/backend/traffic.hpp"
#include "udg/limits.hpp"

// Code that depends on the backend lives in a namespace named after it, so that objects built for
// different backends never share a definition of ours.
namespace udg::detail::inline UDG_DETAIL_BACKEND {

#ifdef UDG_DETAIL_CUDA
/// This leaves each lane 128 registers.
inline constexpr unsigned warps_per_multiprocessor = 16;

inline void check_cuda(cudaError_t status) {
  if (status == cudaSuccess) return;
  cudaGetLastError();  // clears it, or else the next launch would report it again
  throw system_error("CUDA failed: {}", cudaGetErrorString(status));
}

/// A launch returns at once, so most of a kernel's time passes here.
inline void wait_for_gpu() {
  const auto start = std::chrono::steady_clock::now();
  check_cuda(cudaDeviceSynchronize());
  meter().note_time_since(start, std::exchange(meter().awaits_parallel_work, false));
}

inline std::size_t gpu_attribute(cudaDeviceAttr attribute, int device) {
  int value = 0;
  check_cuda(cudaDeviceGetAttribute(&value, attribute, device));
  return value;
}

inline std::size_t gpu_attribute(cudaDeviceAttr attribute) {
  int device = 0;
  check_cuda(cudaGetDevice(&device));
  return gpu_attribute(attribute, device);
}
#endif

/// Copies in either direction between the host and the device.
inline void copy_bytes(void* to, const void* from, std::size_t bytes) {
  if (bytes == 0) return;
#ifdef UDG_DETAIL_CUDA
  if (meter().device_is_busy) wait_for_gpu();
  check_cuda(cudaMemcpy(to, from, bytes, cudaMemcpyDefault));
#else
  std::memcpy(to, from, bytes);
#endif
  meter().note_copy();
}

/// Copies from the device to the host.
inline void fetch_bytes(void* to, const void* from, std::size_t bytes) {
  copy_bytes(to, from, bytes);
  meter().counts.bytes_to_host += bytes;
}

inline void zero_bytes(void* device_memory, std::size_t bytes) {
  if (bytes == 0) return;
  meter().note_launch();
#ifdef UDG_DETAIL_CUDA
  check_cuda(cudaMemset(device_memory, 0, bytes));
#else
  std::memset(device_memory, 0, bytes);
#endif
}

inline void* allocate_zeros(std::size_t bytes) {
  void* memory = nullptr;
#ifdef UDG_DETAIL_CUDA
  check_cuda(cudaMalloc(&memory, bytes));
  check_cuda(cudaMemset(memory, 0, bytes));
#else
  memory = std::calloc(bytes, 1);
  if (memory == nullptr) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  // Large tables are read at random, where small pages cost more than the reads. Only a hint.
  constexpr std::size_t page = 4096;
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(memory) % page;
  if (bytes >= 1024 * page) madvise(static_cast<char*>(memory) + lead, bytes - page, MADV_HUGEPAGE);
#endif
#endif
  device_memory_meter.note_allocation(bytes);
  return memory;
}

inline void release(void* memory, std::size_t bytes) noexcept {
  if (memory == nullptr) return;
  device_memory_meter.held -= bytes;
#ifdef UDG_DETAIL_CUDA
  cudaFree(memory);
#else
  std::free(memory);
#endif
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND

namespace udg::inline UDG_DETAIL_BACKEND {

#ifdef UDG_DETAIL_CUDA
inline constexpr std::string_view backend_name = "cuda";
#elif defined(UDG_DETAIL_OPENMP)
inline constexpr std::string_view backend_name = "openmp";
#else
inline constexpr std::string_view backend_name = "serial";
#endif

/// The number of GPUs, or 1 on the host. Throws system_error for a CUDA build without a GPU.
inline std::size_t device_count() {
  int count = 1;
#ifdef UDG_DETAIL_CUDA
  const cudaError_t status = cudaGetDeviceCount(&count);
  if (status != cudaSuccess || count == 0) {
    cudaGetLastError();
    throw system_error("there is no usable GPU ({})", cudaGetErrorString(status));
  }
#endif
  return count;
}

/// Picks GPU number `index` modulo device_count(). Call it before making a batch or a search.
inline void select_device([[maybe_unused]] std::size_t index) {
#ifdef UDG_DETAIL_CUDA
  detail::check_cuda(cudaSetDevice(static_cast<int>(index % device_count())));
#endif
}

/// Returns once every kernel launched so far has finished. Only timing needs it.
inline void wait_for_device() {
#ifdef UDG_DETAIL_CUDA
  detail::wait_for_gpu();
#endif
}

/// How many teams can work at once: warps on a GPU, and threads on the host.
inline std::size_t team_count() {
#ifdef UDG_DETAIL_CUDA
  return detail::warps_per_multiprocessor * detail::gpu_attribute(cudaDevAttrMultiProcessorCount);
#elif defined(UDG_DETAIL_OPENMP)
  return thread_count();
#else
  return 1;
#endif
}

/// The memory that kernels can work in: what is free on a GPU, or what the host or its container
/// has.
inline std::size_t device_memory_bytes() {
#ifdef UDG_DETAIL_CUDA
  std::size_t free = 0;
  std::size_t total = 0;
  detail::check_cuda(cudaMemGetInfo(&free, &total));
  return free;
#else
  return detail::host_memory_bytes();
#endif
}

}  // namespace udg::inline UDG_DETAIL_BACKEND

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// Tells the GPUs of a node apart, whatever numbers a launcher has given them. It starts none.
inline std::string device_address([[maybe_unused]] std::size_t index) {
#ifdef UDG_DETAIL_CUDA
  const auto device = static_cast<int>(index % device_count());
  return fmt::format("{}:{}:{}", gpu_attribute(cudaDevAttrPciDomainId, device),
                     gpu_attribute(cudaDevAttrPciBusId, device),
                     gpu_attribute(cudaDevAttrPciDeviceId, device));
#else
  return "";
#endif
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
