// Beside the CUDA backend, udg::run also holds an engine for the host's kernels.

#undef THRUST_DEVICE_SYSTEM  // so that backend.hpp takes OpenMP if there is any

#include "engine.cpp"

const udg::detail::engine& udg::detail::engine_of_host_kernels() { return this_engine(); }
