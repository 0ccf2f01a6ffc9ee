// AUTO takes CUDA only if nvcc compiles this, and it runs. It has a kernel, and the exact
// arithmetic of lattices, where versions of nvcc differ most.

#include <cstdio>
#include <exception>

#include "udg/lattice/candidates.hpp"
#include "udg/search/visitation.hpp"

int main() try {
  udg::select_device(0);
  udg::visitation_table table(8);
  table.visit(thrust::device_vector<std::uint64_t>(1));
} catch (const std::exception& failure) {
  std::fputs(failure.what(), stdout);
  return 1;
}
