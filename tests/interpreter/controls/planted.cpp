// usage: planted FAULT
// Commits one fault, which the interpreter must report. With any other word it commits none.

#include <cuda_runtime.h>

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <string_view>

namespace {

constexpr int threads = 64;
constexpr int blocks = 2;

enum planted_fault : std::uint8_t {
  global_overrun,
  host_pointer,
  misaligned,
  lane_race,
  warp_race,
  block_race,
  unwritten_shared,
  divergent_barrier,
  shared_overrun,
  host_access,
  too_much_shared,
  none
};
constexpr std::string_view names[] = {"global_overrun",   "host_pointer",      "misaligned",
                                      "lane_race",        "warp_race",         "block_race",
                                      "unwritten_shared", "divergent_barrier", "shared_overrun",
                                      "host_access",      "too_much_shared"};

__global__ void commit(planted_fault fault, int* zeros, int* on_host) {
  __shared__ int shared[threads];
  const int t = threadIdx.x;
  int& own = zeros[blockIdx.x * threads + t];
  if (fault == global_overrun) zeros[(blocks - 1) * threads + t + 1] = 1;
  if (fault == host_pointer) on_host[t] = 1;
  if (fault == misaligned) *reinterpret_cast<long*>(zeros + 1) = 1;
  if (fault == block_race && t == 0) zeros[0] += 1;
  if (fault == unwritten_shared) own = static_cast<volatile int*>(shared)[t];
  if (fault == shared_overrun) shared[t + own + 1] = 1;
  if (fault == divergent_barrier && t % 2 == 0) __syncthreads();
  if (fault == divergent_barrier && t % 2 == 1) own = __ballot_sync(~0U, 1);
  if (fault == lane_race || fault == warp_race || fault == none) {
    shared[t] = t;
    if (fault == warp_race) __syncwarp();
    if (fault == none) __syncthreads();
    own = shared[t ^ (fault == lane_race ? 1 : 32)];
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  const auto fault = static_cast<planted_fault>(std::find(names, names + none, argv[1]) - names);
  int* zeros = nullptr;
  int on_host[threads];
  cudaMalloc(&zeros, blocks * threads * sizeof(int));
  cudaMemset(zeros, 0, blocks * threads * sizeof(int));
  if (fault == host_access) return *static_cast<volatile int*>(zeros);
  commit<<<blocks, threads, fault == too_much_shared ? 50'000 : 0>>>(fault, zeros, on_host);
  return cudaGetLastError();
}
