// Beside the CUDA backend, udg::compiled also holds the host's kernels. They serve the jobs that
// cannot fill a GPU, and the user's files that nvcc does not compile.

#undef THRUST_DEVICE_SYSTEM  // so that backend.hpp takes OpenMP if there is any

#include "kernels.cpp"
