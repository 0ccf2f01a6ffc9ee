// The part of the CUDA runtime's interface that udg, Thrust and nvcc's stubs call.

#include <cuda_runtime_api.h>
#include <execinfo.h>

#include <chrono>
#include <csignal>
#include <map>
#include <mutex>
#include <thread>

#include "interpreter/machine/grid_runner.hpp"
#include "interpreter/ptx/decoder.hpp"
#include "interpreter/report.hpp"

namespace udg::interpreter {
namespace {

constexpr int most_shared_bytes = 48 << 10;
constexpr u32 most_parameter_bytes = 4096;

/// Work is done when it is asked for. The device only seems busy, so that waits can be counted.
struct runtime {
  std::mutex lock;
  std::map<const void*, kernel> kernels;
  bool is_busy = false;
};
runtime& state = *new runtime;

struct launch_configuration {
  dim3 grid;
  dim3 shape;
  std::size_t shared_bytes;
  void* stream;
};
thread_local launch_configuration pushed;
thread_local cudaError_t last_error = cudaSuccess;

void add(counts& total, const counts& launch) {
  total.launches += launch.launches;
  total.instructions += launch.instructions;
  total.on_longest_warps += launch.on_longest_warps;
  total.longest_launch = std::max(total.longest_launch, launch.longest_launch);
}

void wait_for_device() {
  if (!std::exchange(state.is_busy, false)) return;
  ++gpu.tally.waits;
  std::this_thread::sleep_for(std::chrono::milliseconds(gpu.settings.wait_ms));
  if (gpu.settings.trace) say("wait");
}

[[noreturn]] void die_on_host(word what) {
  void* frames[40];
  backtrace_symbols_fd(frames, backtrace(frames, std::size(frames)), STDERR_FILENO);
  die("FAULT {}", what);
}

void at_exit() {
  u64 instructions = 0;
  for (const auto& [handle, k] : state.kernels) instructions += k.tally.instructions;
  for (const auto& [handle, k] : state.kernels) {
    if (gpu.settings.profile && k.tally.launches > 0) print_profile(k, instructions);
  }
  print_findings();
  if (!gpu.findings.empty()) die("{} findings", gpu.findings.size());
}

[[maybe_unused]] const int handlers_are_set = [] {
  struct sigaction action{};
  action.sa_flags = SA_SIGINFO;
  action.sa_sigaction = [](int, siginfo_t* info, void*) {
    die_on_host(heap.contains(reinterpret_cast<u64>(info->si_addr))
                    ? "the host touched device memory"
                    : "segmentation fault on the host");
  };
  sigaction(SIGSEGV, &action, nullptr);
  return std::atexit(at_exit);
}();

kernel& kernel_for(const void* handle) {
  if (!state.kernels.contains(handle)) die("an unregistered kernel");
  kernel& k = state.kernels[handle];
  if (k.code.empty()) decoder::decode(k);
  return k;
}

bool is_on_device(const void* pointer) { return heap.contains(reinterpret_cast<u64>(pointer)); }

u8* bytes_at(const void* pointer, std::size_t size) {
  if (!is_on_device(pointer)) return static_cast<u8*>(const_cast<void*>(pointer));
  const auto address = reinterpret_cast<u64>(pointer);
  const allocation* own = heap.at(address);
  if (own == nullptr || !own->holds(address, size))
    die_on_host(fmt::format("a copy or fill of {} bytes leaves its allocation", size));
  return own->bytes + (address - own->start);
}

cudaError_t launch(const void* handle, dim3 grid, dim3 shape, void** arguments,
                   std::size_t shared_bytes, cudaStream_t stream) {
  const std::lock_guard guard(state.lock);
  kernel& k = kernel_for(handle);
  if (reinterpret_cast<u64>(stream) > reinterpret_cast<u64>(cudaStreamPerThread))
    die("UNSUPPORTED stream");
  const u64 threads = u64{shape.x} * shape.y * shape.z;
  if (u64{grid.x} * grid.y * grid.z * threads == 0 || std::max(grid.y, grid.z) > 65535 ||
      threads > k.most_threads)
    die("FAULT a bad shape for the launch of {}", k.label);
  if (shared_bytes + k.shared_bytes > most_shared_bytes)
    die("FAULT too much shared memory for {}", k.label);
  if (k.parameter_bytes > most_parameter_bytes) die("FAULT too many parameters for {}", k.label);
  gpu.parameters.resize(k.parameter_bytes);
  for (std::size_t n = 0; n < k.parameters.size(); ++n)
    std::memcpy(&gpu.parameters[k.parameters[n].offset], arguments[n], k.parameters[n].size);
  const counts done = grid_runner(k, grid, shape, shared_bytes).run();
  add(k.tally, done);
  add(gpu.tally, done);
  state.is_busy = true;
  if (gpu.settings.trace) {
    say("{} on {} blocks: {} instructions, {} on the longest warp", k.label, grid.x,
        done.instructions, done.longest_launch);
  }
  return cudaSuccess;
}

int attribute_of_sm_80(cudaDeviceAttr attribute) {
  const std::map<cudaDeviceAttr, int> values{
      {cudaDevAttrMultiProcessorCount, gpu.settings.multiprocessors},
      {cudaDevAttrComputeCapabilityMajor, 8},
      {cudaDevAttrComputeCapabilityMinor, 0},
      {cudaDevAttrMaxGridDimX, INT32_MAX},
      {cudaDevAttrMaxSharedMemoryPerBlock, most_shared_bytes},
      {cudaDevAttrMaxSharedMemoryPerMultiprocessor, 164 << 10},
      {cudaDevAttrMaxThreadsPerBlock, 1024},
      {cudaDevAttrMaxThreadsPerMultiProcessor, 2048},
      {cudaDevAttrPciBusId, 1},
      {cudaDevAttrPciDeviceId, 0},
      {cudaDevAttrPciDomainId, 0},
      {cudaDevAttrWarpSize, warp_size},
      {cudaDevAttrUnifiedAddressing, 1}};
  if (!values.contains(attribute)) die("UNSUPPORTED attribute {}", static_cast<int>(attribute));
  return values.at(attribute);
}

template <std::copyable T>
cudaError_t answer(T* place, std::type_identity_t<T> value) {
  *place = value;
  return cudaSuccess;
}

}  // namespace

options& settings() { return gpu.settings; }
counts take_counts() { return std::exchange(gpu.tally, {}); }

}  // namespace udg::interpreter

using namespace udg::interpreter;

#pragma GCC visibility push(default)
extern "C" {

void** __cudaRegisterFatBinary(void* wrapper) {
  constexpr std::size_t header_bytes = 16;
  const char* image = static_cast<const char**>(wrapper)[1];
  const word all(image, header_bytes + *reinterpret_cast<const u64*>(image + 8));
  const word ptx = all.substr(std::min(all.find(".version "), all.size()));
  return reinterpret_cast<void**>(new ptx_module(ptx.substr(0, ptx.find('\0'))));
}
void __cudaRegisterFatBinaryEnd(void**) {}
void __cudaUnregisterFatBinary(void**) {}
char __cudaInitModule(void**) { return 1; }
void __cudaRegisterVar(void**, char*, char*, const char*, int, size_t, int, int) {}
void __cudaRegisterFunction(void** module, const char* handle, char*, const char* name, int, uint3*,
                            uint3*, dim3*, dim3*, int*) {
  state.kernels.try_emplace(handle,
                            kernel{name, label_for(name), reinterpret_cast<ptx_module*>(module),
                                   word(name).starts_with("_ZN3cub")});
}

unsigned __cudaPushCallConfiguration(dim3 grid, dim3 shape, size_t shared_bytes, void* stream) {
  pushed = {grid, shape, shared_bytes, stream};
  return 0;
}
cudaError_t __cudaPopCallConfiguration(dim3* grid, dim3* shape, size_t* bytes, void* stream) {
  *grid = pushed.grid;
  *shape = pushed.shape;
  *bytes = pushed.shared_bytes;
  return answer(static_cast<void**>(stream), pushed.stream);
}
cudaError_t __cudaGetKernel(cudaKernel_t* k, const void* handle) {
  return answer(k, static_cast<cudaKernel_t>(const_cast<void*>(handle)));
}
cudaError_t __cudaLaunchKernel(cudaKernel_t k, dim3 grid, dim3 shape, void** arguments,
                               size_t bytes, cudaStream_t stream) {
  return launch(k, grid, shape, arguments, bytes, stream);
}
cudaError_t cudaLaunchKernel(const void* k, dim3 grid, dim3 shape, void** arguments, size_t bytes,
                             cudaStream_t stream) {
  return launch(k, grid, shape, arguments, bytes, stream);
}
cudaError_t cudaLaunchKernelExC(const cudaLaunchConfig_t* how, const void* k, void** arguments) {
  return launch(k, how->gridDim, how->blockDim, arguments, how->dynamicSmemBytes, how->stream);
}

cudaError_t cudaMalloc(void** memory, size_t bytes) {
  const std::lock_guard guard(state.lock);
  ++gpu.tally.allocations;
  if (gpu.settings.trace) say("allocate {} bytes", bytes);
  if (bytes > (gpu.settings.memory_mb << 20) - heap.used())
    return last_error = cudaErrorMemoryAllocation;
  return answer(memory, reinterpret_cast<void*>(bytes == 0 ? 0 : heap.allocate(bytes).start));
}

cudaError_t cudaFree(void* memory) {
  const std::lock_guard guard(state.lock);
  if (memory == nullptr) return cudaSuccess;
  allocation* own = heap.at(reinterpret_cast<u64>(memory));
  if (own == nullptr || own->bytes == nullptr || own->start != reinterpret_cast<u64>(memory))
    die_on_host("cudaFree of what is not allocated");
  wait_for_device();
  heap.release(*own);
  return cudaSuccess;
}

cudaError_t cudaMemcpy(void* to, const void* from, size_t bytes, cudaMemcpyKind kind) {
  const std::lock_guard guard(state.lock);
  if (bytes == 0) return cudaSuccess;
  const int true_kind = 2 * is_on_device(from) + is_on_device(to);
  if (kind != cudaMemcpyDefault && kind != true_kind) die_on_host("cudaMemcpy of the wrong kind");
  u8* target = bytes_at(to, bytes);
  const u8* source = bytes_at(from, bytes);
  if (target < source + bytes && source < target + bytes) die_on_host("cudaMemcpy that overlaps");
  std::memcpy(target, source, bytes);
  if (true_kind == cudaMemcpyDeviceToDevice) {
    state.is_busy = true;
  } else {
    wait_for_device();
  }
  return cudaSuccess;
}
cudaError_t cudaMemcpyAsync(void* to, const void* from, size_t bytes, cudaMemcpyKind kind,
                            cudaStream_t) {
  return cudaMemcpy(to, from, bytes, kind);
}

cudaError_t cudaMemset(void* to, int value, size_t bytes) {
  constexpr std::size_t page = 4096;
  const std::lock_guard guard(state.lock);
  if (bytes == 0) return cudaSuccess;
  if (!is_on_device(to)) die_on_host("cudaMemset of host memory");
  u8* target = bytes_at(to, bytes);
  // Giving whole pages back zeroes them, and a large table then costs only what is used of it.
  const bool gives_back = value == 0 && reinterpret_cast<u64>(target) % page == 0;
  const std::size_t given = gives_back ? bytes / page * page : 0;
  if (given > 0) madvise(target, given, MADV_DONTNEED);
  std::memset(target + given, value, bytes - given);
  state.is_busy = true;
  return cudaSuccess;
}
cudaError_t cudaMemsetAsync(void* to, int value, size_t bytes, cudaStream_t) {
  return cudaMemset(to, value, bytes);
}

cudaError_t cudaDeviceSynchronize() {
  const std::lock_guard guard(state.lock);
  wait_for_device();
  return cudaSuccess;
}
cudaError_t cudaStreamSynchronize(cudaStream_t) { return cudaDeviceSynchronize(); }

cudaError_t cudaMemGetInfo(size_t* free, size_t* total) {
  *total = gpu.settings.memory_mb << 20;
  return answer(free, *total - heap.used());
}
cudaError_t cudaGetDeviceCount(int* count) {
  return gpu.settings.multiprocessors == 0 ? last_error = cudaErrorNoDevice : answer(count, 1);
}
cudaError_t cudaGetDevice(int* number) { return answer(number, 0); }
cudaError_t cudaSetDevice(int number) {
  return number == 0 ? cudaSuccess : last_error = cudaErrorInvalidDevice;
}
cudaError_t cudaDeviceGetAttribute(int* value, cudaDeviceAttr attribute, int) {
  return answer(value, attribute_of_sm_80(attribute));
}
cudaError_t cudaFuncGetAttributes(cudaFuncAttributes* attributes, const void* handle) {
  const std::lock_guard guard(state.lock);
  const kernel& k = kernel_for(handle);
  *attributes = {};
  attributes->ptxVersion = attributes->binaryVersion = k.module->architecture;
  attributes->maxThreadsPerBlock = k.most_threads;
  attributes->sharedSizeBytes = k.shared_bytes;
  return cudaSuccess;
}
cudaError_t cudaOccupancyMaxActiveBlocksPerMultiprocessorWithFlags(int* blocks, const void*,
                                                                   int threads, size_t, unsigned) {
  return answer(blocks, std::max(1024 / threads, 1));
}

cudaError_t cudaGetLastError() { return std::exchange(last_error, cudaSuccess); }
cudaError_t cudaPeekAtLastError() { return last_error; }
const char* cudaGetErrorString(cudaError_t error) {
  if (error == cudaErrorMemoryAllocation) return "out of memory";
  if (error == cudaErrorNoDevice) return "no CUDA-capable device is detected";
  return error == cudaSuccess ? "no error" : "invalid argument";
}
const char* cudaGetErrorName(cudaError_t error) { return cudaGetErrorString(error); }

}  // extern "C"
#pragma GCC visibility pop
