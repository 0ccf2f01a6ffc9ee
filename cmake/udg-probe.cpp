// AUTO takes CUDA only if nvcc compiles this.

#include "udg/search/visitation.hpp"

int main() {
  udg::visitation_table table(8);
  table.visit(thrust::device_vector<std::uint64_t>(1));
}
