// AUTO takes CUDA only if nvcc compiles both halves of this file, and the first one runs. The
// second is not linked, as a parent project's fmt may not have been built yet.

#ifdef UDG_PROBE_GPU

#include <cstdio>

__global__ void do_nothing() {}

int main() {
  do_nothing<<<1, 1>>>();
  cudaError_t status = cudaGetLastError();
  if (status == cudaSuccess) status = cudaDeviceSynchronize();
  std::fputs(cudaGetErrorString(status), stdout);
  return status == cudaSuccess ? 0 : 1;
}

#else

// One of our kernels, and the exact arithmetic of lattices, where versions of nvcc differ most.
#include "udg/lattice/candidates.hpp"
#include "udg/search/visitation.hpp"

int main() { udg::visitation_table(8).visit(thrust::device_vector<std::uint64_t>(1)); }

#endif
