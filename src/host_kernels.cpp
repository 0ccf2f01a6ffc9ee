// Beside the CUDA backend, udg::compiled holds the host's. It serves the jobs that cannot fill a
// GPU, and the user's files that nvcc is not given.

#undef THRUST_DEVICE_SYSTEM  // so that backend.hpp takes OpenMP if there is any

#include "kernels.cpp"  // NOLINT(bugprone-suspicious-include)

const udg::detail::engine& udg::detail::engine_of_host_kernels() { return this_engine(); }
