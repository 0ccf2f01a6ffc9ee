#pragma once

// The backend is what runs kernels: CUDA, OpenMP or one thread. "The device" means the GPU under
// CUDA, and the host itself otherwise. This header chooses the backend, and hides the differences.

// Thrust's own macro chooses the backend, and CMake sets that macro. Without CMake, the backend is
// the best that the compiler supports.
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
#include "udg/backend/detail/traffic.hpp"
#include "udg/backend/threads.hpp"
#include "udg/limits.hpp"

// Code that depends on the backend lives in a namespace named after it, so that objects built for
// different backends never share a definition of ours.
namespace udg::detail::inline UDG_DETAIL_BACKEND {

#ifdef UDG_DETAIL_CUDA
/// With this many warps on a multiprocessor, each lane can have 128 registers.
inline constexpr unsigned warps_per_multiprocessor = 16;

inline void check_cuda(cudaError_t status) {
  if (status == cudaSuccess) return;
  cudaGetLastError();  // clears the error, which the next launch would otherwise report again
  throw system_error("CUDA failed: {}", cudaGetErrorString(status));
}

/// Waits for the kernels launched so far. A launch returns at once, so most of a kernel's time is
/// spent, and measured, here.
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
  // Large tables are read at random, so with small pages the translation of addresses costs more
  // than the reads. This asks for huge pages, and the system is free to refuse.
  constexpr std::size_t page = 4096;
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(memory) % page;
  if (bytes >= 1024 * page) madvise(static_cast<char*>(memory) + lead, bytes - page, MADV_HUGEPAGE);
#endif
#endif
  device_memory_meter.note_allocation(bytes);
  return memory;
}

/// Frees memory that came from allocate_zeros(bytes).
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

/// The number of GPUs under CUDA, and 1 on the other backends. Throws system_error if a CUDA build
/// finds no usable GPU.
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

/// Makes this thread use GPU number `index` modulo device_count(). Call it before making a batch or
/// a search. It does nothing on the other backends.
inline void select_device([[maybe_unused]] std::size_t index) {
#ifdef UDG_DETAIL_CUDA
  detail::check_cuda(cudaSetDevice(static_cast<int>(index % device_count())));
#endif
}

/// Returns once every kernel launched so far has finished. Only code that measures time needs this,
/// as reading a result waits for the kernels anyway.
inline void wait_for_device() {
#ifdef UDG_DETAIL_CUDA
  detail::wait_for_gpu();
#endif
}

/// The number of teams (see team.hpp) that can work at once: warps on a GPU, or threads on the
/// host.
inline std::size_t team_count() {
#ifdef UDG_DETAIL_CUDA
  return detail::warps_per_multiprocessor * detail::gpu_attribute(cudaDevAttrMultiProcessorCount);
#elif defined(UDG_DETAIL_OPENMP)
  return thread_count();
#else
  return 1;
#endif
}

}  // namespace udg::inline UDG_DETAIL_BACKEND

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// The memory that kernels can work in. On a GPU this is the free memory. On the host it is all the
/// memory of the machine, or of the container that the process runs in.
inline std::size_t device_memory_bytes() {
#ifdef UDG_DETAIL_CUDA
  std::size_t free = 0;
  std::size_t total = 0;
  check_cuda(cudaMemGetInfo(&free, &total));
  return free;
#else
  return host_memory_bytes();
#endif
}

/// The PCI address of GPU number `index`, or "" on the host. Processes on one node can compare
/// addresses even if their MPI launcher has numbered the GPUs differently for each. This call does
/// not initialise the GPU.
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
